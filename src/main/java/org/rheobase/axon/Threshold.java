package org.rheobase.axon;

import java.util.function.DoubleFunction;

/**
 * The least amplitude that fires a fibre.
 *
 * @param response FIRED if there is one; else SILENT or BLOCKED, for the most that any amplitude tried achieved
 * @param amplitude NaN unless the fibre fired
 */
public record Threshold(Response response, double amplitude) {
    private static final double FINE_FACTOR = StrictMath.pow(2, 0.25);

    /** A current near which to start looking, low enough not to block the spike that it starts. */
    public static double startMicroamps(Coupling coupling) {
        if (coupling instanceof Coupling.Extracellular source) {
            // Thresholds follow the conductivity. Whole powers of two keep the amplitudes that NEURON would try.
            return Math.scalb(source.distanceUm() / 20, Math.getExponent(source.siemensPerM() / 0.2));
        }
        return 0.001;
    }

    /**
     * Halves to silence, doubles to a spike, then bisects until the bracket is within {@code tolerance} of its top,
     * which is returned. No amplitude above {@code most} is tried.
     */
    public static Threshold search(DoubleFunction<Response> run, double start, double most, double tolerance) {
        double low = Math.min(start, most);
        double fired = Double.NaN;
        for (Response response = run.apply(low); response != Response.SILENT; response = run.apply(low)) {
            fired = response == Response.FIRED ? low : fired;
            low /= 2;
        }
        while (low < most) {
            double high = Math.min(2 * low, most);
            Response response = high == fired ? Response.FIRED : run.apply(high);
            if (response == Response.FIRED) {
                return bisect(run, low, high, tolerance);
            }
            if (response == Response.BLOCKED) {
                return searchAroundBlock(run, low, high, most, tolerance);
            }
            low = high;
        }
        return new Threshold(Response.SILENT, Double.NaN);
    }

    /** The same from a guess thought to be within the fraction {@code doubt}, which takes fewer runs. */
    public static Threshold near(
            DoubleFunction<Response> run, double guess, double doubt, double most, double tolerance) {
        double amplitude = Math.min(guess, most);
        Response first = run.apply(amplitude);
        for (double widen = doubt; first != Response.BLOCKED && widen < 2; widen *= 2) {
            double next = first == Response.FIRED ? amplitude / (1 + widen) : Math.min(most, amplitude * (1 + widen));
            Response response = run.apply(next);
            if (response == Response.BLOCKED) {
                break;
            }
            if (response != first) {
                return bisect(run, Math.min(amplitude, next), Math.max(amplitude, next), tolerance);
            }
            amplitude = next;
        }
        return search(run, amplitude, most, tolerance);
    }

    /** A spike may get through only just above silence, or only well above a stretch where it is cut short. */
    private static Threshold searchAroundBlock(
            DoubleFunction<Response> run, double silent, double blocked, double most, double tolerance) {
        double low = silent;
        double high = blocked;
        while (high - low > tolerance * high) {
            double middle = (low + high) / 2;
            Response response = run.apply(middle);
            if (response == Response.FIRED) {
                return bisect(run, low, middle, tolerance);
            }
            low = response == Response.SILENT ? middle : low;
            high = response == Response.SILENT ? high : middle;
        }
        while (high < most) {
            low = high;
            high = Math.min(most, low * FINE_FACTOR);
            if (run.apply(high) == Response.FIRED) {
                return bisect(run, low, high, tolerance);
            }
        }
        return new Threshold(Response.BLOCKED, Double.NaN);
    }

    private static Threshold bisect(DoubleFunction<Response> run, double quiet, double fired, double tolerance) {
        double low = quiet;
        double high = fired;
        while (high - low > tolerance * high) {
            double middle = (low + high) / 2;
            if (run.apply(middle) == Response.FIRED) {
                high = middle;
            } else {
                low = middle;
            }
        }
        return new Threshold(Response.FIRED, high);
    }
}
