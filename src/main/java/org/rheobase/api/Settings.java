package org.rheobase.api;

/**
 * A plug-in's entry in the experiment file. A value that is missing or wrong stops the command with a message that
 * names the file, the line and the fix. Rheobase implements this, and may add methods.
 */
public interface Settings {
    /** Whether the key was written. Ask first, to give it a default. */
    boolean has(String key);

    /** A number with no unit, from {@code min} to {@code max}. */
    double number(String key, double min, double max);

    /** A whole number from {@code min} to {@code max}. */
    int integer(String key, int min, int max);

    /**
     * A number with a unit. With {@code unit} "ms", both {@code 200 ms} and {@code 0.2 s} give 200.
     *
     * @param unit that of the result, of {@code min} and of {@code max}; {@link Input#unit} gives a level of the input
     */
    double quantity(String key, String unit, double min, double max);

    /** One of the given words. */
    String choice(String key, String... choices);

    /** An error at this key, for the caller to throw. The problem should end with its fix. */
    RuntimeException error(String key, String problem);
}
