package org.rheobase.experiment;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.rheobase.config.Suggestion;
import org.rheobase.experiment.plugins.Jar;
import org.rheobase.journal.JournalReader;
import org.rheobase.journal.RunHeader;
import org.rheobase.loop.Replay;
import org.rheobase.signal.StreamInfo;

/** Decides a recorded run again. */
public final class Replays {
    private Replays() {}

    /** A run that this program has just made, so that the plug-ins in its folder are the user's own. */
    public static Replay.Result own(JournalReader journal, Path run) {
        return same(
                journal,
                PluginJars.names(journal.header()).stream()
                        .map(run.resolve(Jar.FOLDER)::resolve)
                        .toList());
    }

    /** With the experiment and the waveforms that the run recorded, and the very jars if it used plug-ins. */
    public static Replay.Result same(JournalReader journal, List<Path> jars) {
        RunHeader header = journal.header();
        Experiment experiment = Experiment.recorded(header, PluginJars.match(header, jars));
        Assembly assembly = Assembly.of(
                experiment,
                experiment.protocol.recorded(header.blocks(), header.seed()),
                source -> stream(header, source),
                Optional.of(header.offers()));
        return Replay.of(journal, assembly.wiring(), false);
    }

    /** With another experiment, whose sources are matched to the recorded ones by name. */
    public static Replay.Result with(JournalReader journal, Experiment other) {
        Assembly assembly = Assembly.of(
                other,
                other.protocol.draw(journal.header().seed(), false),
                source -> stream(journal.header(), source),
                Optional.empty());
        return Replay.of(journal, assembly.wiring(), true);
    }

    private static StreamInfo stream(RunHeader header, SourceSpec source) {
        List<String> names =
                header.sources().stream().map(RunHeader.Source::name).toList();
        if (!names.contains(source.name())) {
            throw source.settings()
                    .error("the run recorded no source of this name. " + Suggestion.among(source.name(), names));
        }
        return header.sources().get(names.indexOf(source.name())).stream();
    }
}
