package org.rheobase.hil;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.rheobase.config.InputException;
import org.rheobase.experiment.Replays;
import org.rheobase.journal.JournalReader;
import org.rheobase.loop.Replay;
import org.rheobase.loop.Tally;

/**
 * What one run of a scenario left behind.
 *
 * @param tally the controller's own account, unless the experiment was refused
 * @param breaches what the accountant and the bench found wrong, whatever the scenario expects
 * @param folder where the journal is, if one was written
 */
record Outcome(
        List<Received> pulses,
        Optional<Tally> tally,
        Optional<String> refusal,
        PinLog pins,
        List<String> breaches,
        Optional<Path> folder) {

    List<Tally.Notice> notices(boolean faults) {
        return tally.stream()
                .flatMap(totals -> totals.notices().stream())
                .filter(notice -> notice.fault() == faults)
                .toList();
    }

    Optional<String> replayProblem() {
        if (folder.isEmpty()) {
            return Optional.of("the run left no journal");
        }
        try (JournalReader journal = new JournalReader(folder.get())) {
            Replay.Result replay = Replays.own(journal, folder.get());
            if (replay.firstDifferenceNs().isPresent()) {
                return Optional.of("it differs at "
                        + Span.moment(replay.firstDifferenceNs().getAsLong()) + ", with " + replay.replayed()
                        + " stimuli for the recording's " + replay.recorded());
            }
            return replay.integrity().losses().stream().findFirst().map(loss -> "the journal is damaged: " + loss);
        } catch (InputException e) {
            return Optional.of("the journal does not open: " + e.getMessage());
        }
    }

    static String describe(List<Tally.Notice> notices) {
        return notices.stream()
                .limit(3)
                .map(notice -> "'" + notice.text() + "' at " + Span.moment(notice.timeNs()))
                .collect(Collectors.joining("; "));
    }
}
