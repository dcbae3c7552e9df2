package org.rheobase.experiment.plans;

import java.util.List;
import org.rheobase.planning.Plan;
import org.rheobase.planning.Planner;
import org.rheobase.planning.Target;
import org.rheobase.safety.Outlet;

/** Makes plans. */
public final class Plans {
    private Plans() {}

    /** See {@link Planner#plan}. */
    public static Plan plan(Target target, List<Outlet> outlets, List<Double> demands) {
        return Planner.plan(target, outlets, demands);
    }
}
