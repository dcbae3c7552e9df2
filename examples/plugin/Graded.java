package mylab;

import java.util.Map;
import org.rheobase.api.Input;
import org.rheobase.api.RulePlugin;
import org.rheobase.api.Settings;

/** Stimulates one step harder for each increment by which the signal exceeds a level. */
public final class Graded implements RulePlugin {
    @Override
    public String type() {
        return "mylab.graded";
    }

    @Override
    public Map<String, String> keys() {
        return Map.of("above", "the level at which it starts", "increment", "the excess that adds one step");
    }

    @Override
    public Decider create(Settings settings, Input input, int steps) {
        double level = settings.quantity("above", input.unit(), 0, 1e6);
        double increment = settings.quantity("increment", input.unit(), 0.001, 1e6);
        return (timeNs, value) -> value <= level ? NO_STIMULUS : (int) Math.min(steps, 1 + (value - level) / increment);
    }
}
