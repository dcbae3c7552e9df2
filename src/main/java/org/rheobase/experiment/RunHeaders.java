package org.rheobase.experiment;

import java.time.Instant;
import org.rheobase.journal.RunHeader;
import org.rheobase.loop.Wiring;

/** Describes a run for its journal. */
final class RunHeaders {
    private RunHeaders() {}

    static RunHeader of(Run run, Rig rig) {
        Wiring wiring = run.wiring();
        Experiment experiment = run.experiment();
        return new RunHeader(
                run.options().version(),
                Instant.now().toString(),
                experiment.fileName,
                experiment.documents.all(),
                experiment.overrides,
                run.seed(),
                run.options().emulated(),
                run.options().sham(),
                wiring.sources().stream()
                        .map(source -> new RunHeader.Source(
                                source.name(),
                                rig.identity(source.name()),
                                source.stream().info()))
                        .toList(),
                wiring.stimulatorNames().stream()
                        .map(name -> new RunHeader.Stimulator(name, rig.identity(name)))
                        .toList(),
                wiring.signals().entrySet().stream()
                        .map(signal -> new RunHeader.Column(
                                signal.getKey(), signal.getValue().unit()))
                        .toList(),
                wiring.offers());
    }
}
