package org.rheobase.units;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A kind of quantity and the units it may be written in. Values are held in SI units; a fraction runs from 0 to 1. */
public enum Dimension {
    TIME("a time", "200 us", "ns=1e-9 us=1e-6 ms=1e-3 s=1 min=60 h=3600"),
    FREQUENCY("a frequency", "20 Hz", "mHz=1e-3 Hz=1 kHz=1e3 MHz=1e6"),
    VOLTAGE("a voltage", "500 mV", "nV=1e-9 uV=1e-6 mV=1e-3 V=1"),
    CURRENT("a current", "100 uA", "pA=1e-12 nA=1e-9 uA=1e-6 mA=1e-3 A=1"),
    CHARGE("a charge", "20 nC", "pC=1e-12 nC=1e-9 uC=1e-6 mC=1e-3 C=1"),
    CHARGE_DENSITY("a charge density", "30 uC/cm2", "uC/cm2=1e-2 mC/cm2=10"),
    ENERGY("an energy", "5 nJ", "pJ=1e-12 nJ=1e-9 uJ=1e-6 mJ=1e-3 J=1"),
    RESISTANCE("a resistance", "1 kohm", "ohm=1 kohm=1e3 Mohm=1e6 Gohm=1e9"),
    CAPACITANCE("a capacitance", "100 nF", "pF=1e-12 nF=1e-9 uF=1e-6 mF=1e-3 F=1"),
    CONDUCTIVITY("a conductivity", "0.3 S/m", "S/m=1"),
    LENGTH("a length", "0.5 mm", "um=1e-6 mm=1e-3 cm=1e-2 m=1"),
    AREA("an area", "0.5 mm2", "um2=1e-12 mm2=1e-6 cm2=1e-4"),
    FRACTION("a percentage", "50 %", "%=1e-2");

    private static final Pattern QUANTITY =
            Pattern.compile("([-+]?(?:\\d+\\.?\\d*|\\.\\d+)(?:[eE][-+]?\\d{1,2})?) ?(.*)");
    private static final Pattern RANGE = Pattern.compile("(.*?[^eE ]) ?(?:-|\\.\\.| to ) ?(.+)");
    private static final Pattern COMMA_IN_NUMBER = Pattern.compile("\\d,\\d");
    private static final int MAX_LENGTH = 80;

    private final String noun;
    private final String example;

    @SuppressWarnings("ImmutableEnumChecker") // filled once here and never handed out
    private final Map<String, BigDecimal> factors = new LinkedHashMap<>();

    Dimension(String noun, String example, String units) {
        this.noun = noun;
        this.example = example;
        for (String unit : units.split(" ", -1)) {
            int equals = unit.indexOf('=');
            factors.put(unit.substring(0, equals), new BigDecimal(unit.substring(equals + 1)));
        }
    }

    /** Reads text such as {@code 0.2ms}, or throws an IllegalArgumentException whose message gives the fix. */
    public double parse(String text) {
        String clean = normalise(text);
        if (COMMA_IN_NUMBER.matcher(clean).find()) {
            throw new IllegalArgumentException(
                    "a comma in a number is ambiguous. Write decimals with a point, and thousands with no separator");
        }
        Matcher parts = QUANTITY.matcher(clean);
        if (clean.length() > MAX_LENGTH || !parts.matches()) {
            throw new IllegalArgumentException("expected " + noun + " such as " + example);
        }
        BigDecimal factor = factors.get(parts.group(2));
        if (factor == null) {
            String problem = parts.group(2).isEmpty()
                    ? "the number needs a unit"
                    : "'" + parts.group(2) + "' is not a unit of " + noun;
            throw new IllegalArgumentException(
                    problem + ". Use " + String.join(", ", factors.keySet()) + ", as in " + example);
        }
        // Decimal arithmetic, so that 200 us and 0.2 ms are the same double.
        return new BigDecimal(parts.group(1)).multiply(factor).doubleValue();
    }

    /** Reads {@code 5.7-16 um} or {@code 500 ms to 2 s}; a single quantity is a range of no width. */
    public Range parseRange(String text) {
        String clean = normalise(text);
        Matcher ends = RANGE.matcher(clean);
        if (clean.length() > MAX_LENGTH || !ends.matches()) {
            double only = parse(clean);
            return new Range(only, only);
        }
        double high = parse(ends.group(2));
        String low = ends.group(1);
        return new Range(parse(unitOf(low).isEmpty() ? low + " " + unitOf(ends.group(2)) : low), high);
    }

    /** Writes four significant digits in the largest unit that keeps the number at 1 or more. */
    public String format(double value) {
        if (!Double.isFinite(value)) {
            return String.valueOf(value);
        }
        BigDecimal rounded = new BigDecimal(value, new MathContext(4));
        Map.Entry<String, BigDecimal> best = factors.entrySet().iterator().next();
        for (Map.Entry<String, BigDecimal> unit : factors.entrySet()) {
            BigDecimal size = value == 0 ? BigDecimal.ONE : rounded.abs();
            if (size.compareTo(unit.getValue()) >= 0) {
                best = unit;
            }
        }
        BigDecimal number = rounded.divide(best.getValue(), new MathContext(4));
        return number.stripTrailingZeros().toPlainString() + " " + best.getKey();
    }

    public List<String> units() {
        return List.copyOf(factors.keySet());
    }

    private static String unitOf(String quantity) {
        Matcher parts = QUANTITY.matcher(quantity);
        return parts.matches() ? parts.group(2) : "";
    }

    /** Folds the spellings that word processors and other keyboards produce. */
    private static String normalise(String text) {
        return java.text.Normalizer.normalize(text, java.text.Normalizer.Form.NFKC)
                .replace('\u03bc', 'u')
                .replace('\u2212', '-')
                .replace('\u2013', '-')
                .replace("\u03a9", "ohm")
                .replace("Ohm", "ohm")
                .replace("^2", "2")
                .replaceAll("\\s+", " ")
                .strip();
    }
}
