package org.rheobase.cli;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import org.rheobase.planning.Choice;
import org.rheobase.planning.Plan;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "plan",
        description = "Show the waveform chosen for each demand, and why.",
        footerHeading = "%nExample:%n",
        footer = "  rheobase plan examples/coupling-clamp.yaml --set target.minimise=energy")
final class PlanCommand implements Callable<Integer> {
    @Mixin
    private final ExperimentFile file = new ExperimentFile();

    @Option(names = "--all", description = "Show the runners-up for every demand, not just for a few.")
    private boolean all;

    @Mixin
    private final Output output = new Output();

    @Override
    public Integer call() {
        Map<Integer, Plan> plans = file.read().plans();
        List<Object> fields = new ArrayList<>();
        List<String> texts = new ArrayList<>();
        plans.forEach((rule, plan) -> {
            Map<String, Object> entry = new LinkedHashMap<>(Map.of("rule", rule));
            entry.putAll(PlanView.fields(plan));
            fields.add(entry);
            texts.add("Rule " + rule + ". " + PlanView.text(plan, all));
        });
        String text =
                plans.isEmpty() ? "No rule uses 'recruit', so there is nothing to plan." : String.join("\n", texts);
        output.result(Map.of("plans", fields), text);
        boolean reached =
                plans.values().stream().flatMap(plan -> plan.choices().stream()).allMatch(Choice::reached);
        return reached ? Main.DONE : Main.FAULT;
    }
}
