package org.rheobase.experiment.signals;

import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.rheobase.config.Value;
import org.rheobase.units.Dimension;

/** A level as written: a number of SDs, or a level converted to the channels' unit. */
record WrittenLevel(double level, boolean inSds) {
    private static final Pattern NUMBER_AND_UNIT =
            Pattern.compile("([-+]?(?:\\d{1,12}(?:\\.\\d{0,20})?|\\.\\d{1,20})(?:[eE][-+]?\\d{1,2})?)\\h*(\\S{0,20})");

    /** Empty if it is in neither unit. */
    static Optional<WrittenLevel> read(Value written, String channelUnit) {
        Matcher parts = NUMBER_AND_UNIT.matcher(written.text().strip().replace('\u2212', '-'));
        if (!parts.matches()) {
            return Optional.empty();
        }
        String unit = parts.group(2);
        boolean inSds = unit.equalsIgnoreCase("sd");
        if (inSds || unit.equals(channelUnit)) {
            return Optional.of(new WrittenLevel(Double.parseDouble(parts.group(1)), inSds));
        }
        if (Dimension.VOLTAGE.units().contains(channelUnit) && unit.endsWith("V")) {
            double level = written.quantity(Dimension.VOLTAGE) / Dimension.VOLTAGE.parse("1 " + channelUnit);
            return Optional.of(new WrittenLevel(level, false));
        }
        return Optional.empty();
    }
}
