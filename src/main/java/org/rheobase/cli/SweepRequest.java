package org.rheobase.cli;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.rheobase.axon.StrengthDuration;
import org.rheobase.axon.ThresholdCase;
import org.rheobase.electrode.OutputStage;

/** The cases of one {@link Sweep}, checked and waiting to be run. */
final class SweepRequest {
    private static final List<Double> WIDTHS_US =
            List.of(10., 20., 35., 50., 75., 100., 150., 200., 300., 500., 1000., 2000., 5000.);

    private final CaseSource.Flags flags;
    private final List<Double> diametersUm;
    private final List<String> waveforms;
    private final List<Double> widthsUs;
    private final List<String> names;
    private final List<ThresholdCase> cases = new ArrayList<>();

    /** {@code waveforms} names the CC one and then the CV one. */
    SweepRequest(CaseSource.Flags flags, List<Double> diametersUm, List<String> waveforms) {
        this.flags = flags;
        this.diametersUm = diametersUm;
        this.waveforms = waveforms;
        CaseReader reader = reader(waveforms.get(0), diametersUm.get(0), flags.text(CaseField.PHASE));
        ThresholdCase first = reader.thresholdCase();
        names = Stream.of(CaseField.MODEL, CaseField.MODE, CaseField.POLARITY)
                .map(field -> String.valueOf(reader.used().get(field)))
                .toList();
        double shorterShare = first.pulse().secondUs() == 0
                ? 1
                : Math.min(1, first.pulse().secondUs() / first.pulse().firstUs());
        double shortestUs = first.device().map(OutputStage::shortestStageUs).orElse(0.0) / shorterShare;
        widthsUs = WIDTHS_US.stream()
                .filter(widthUs -> widthUs >= Math.max(shortestUs, first.stepUs()))
                .toList();
        for (String waveform : waveforms) {
            for (double diameterUm : diametersUm) {
                cases.add(reader(waveform, diameterUm, flags.text(CaseField.PHASE))
                        .thresholdCase());
            }
            for (double diameterUm : spanningDiameters()) {
                widthsUs.forEach(widthUs ->
                        cases.add(reader(waveform, diameterUm, widthUs + " us").thresholdCase()));
            }
        }
    }

    List<ThresholdCase> cases() {
        return cases;
    }

    /** Takes this sweep's results, in the order of its cases. */
    Sweep collect(Iterator<ThresholdCase.Result> results) {
        return new Sweep(names, diametersUm, side(waveforms.get(0), results), side(waveforms.get(1), results));
    }

    private Sweep.Side side(String waveform, Iterator<ThresholdCase.Result> results) {
        List<ThresholdCase.Result> byDiameter = take(diametersUm.size(), results);
        Map<Double, StrengthDuration> curves = new TreeMap<>();
        for (double diameterUm : spanningDiameters()) {
            List<Double> microamps = take(widthsUs.size(), results).stream()
                    .map(ThresholdCase.Result::microamps)
                    .toList();
            curves.put(diameterUm, new StrengthDuration(widthsUs, microamps));
        }
        return new Sweep.Side(waveform, byDiameter, curves);
    }

    private static List<ThresholdCase.Result> take(int count, Iterator<ThresholdCase.Result> results) {
        return Stream.generate(results::next).limit(count).toList();
    }

    private List<Double> spanningDiameters() {
        int last = diametersUm.size() - 1;
        return Stream.of(0, last / 2, last).map(diametersUm::get).distinct().toList();
    }

    private CaseReader reader(String waveform, double diameterUm, String phase) {
        return new CaseReader(flags.with(CaseField.WAVEFORM, waveform)
                .with(CaseField.DIAMETER, diameterUm + " um")
                .with(CaseField.PHASE, phase));
    }
}
