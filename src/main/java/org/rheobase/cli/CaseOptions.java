package org.rheobase.cli;

import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags that {@code threshold} and {@code recruit} share. */
final class CaseOptions {
    @Option(names = "--geometry", paramLabel = "KIND", description = "MRG geometry: table or interpolated.")
    private @Nullable String geometry;

    @Option(
            names = "--nodes",
            paramLabel = "N",
            description = "Nodes of Ranvier, odd. Default: 21, more for a far source.")
    private @Nullable String nodes;

    @Option(names = "--distance", paramLabel = "LENGTH", description = "From the source to the fibre, as in 0.5mm.")
    private @Nullable String distance;

    @Option(names = "--conductivity", paramLabel = "SIGMA", description = "Of the tissue. Default: 0.3S/m.")
    private @Nullable String conductivity;

    @Option(
            names = "--bipolar-spacing",
            paramLabel = "LENGTH",
            description = "Puts the return this far along the fibre.")
    private @Nullable String bipolarSpacing;

    @Option(names = "--phase", paramLabel = "TIME", description = "The first phase's length, as in 100us.")
    private @Nullable String phase;

    @Option(names = "--gap", paramLabel = "TIME", description = "Between the phases. Default: 0us.")
    private @Nullable String gap;

    @Option(
            names = "--phase-ratio",
            paramLabel = "R",
            description = "Makes the second phase R times as long and as weak. Default: 1.")
    private @Nullable String phaseRatio;

    @Option(names = "--rs", paramLabel = "OHMS", description = "The electrode's series resistance, as in 1kohm.")
    private @Nullable String rs;

    @Option(names = "--cdl", paramLabel = "FARADS", description = "Its double-layer capacitance, as in 100nF.")
    private @Nullable String cdl;

    @Option(names = "--rct", paramLabel = "OHMS", description = "Its charge-transfer resistance, as in 100kohm.")
    private @Nullable String rct;

    @Option(
            names = "--device",
            paramLabel = "NAME",
            description = "Simulate this stimulator's steps, range, compliance and idle output, as in stimjim.")
    private @Nullable String device;

    @Option(names = "--dt", paramLabel = "TIME", description = "The time step. Default: 1us.")
    private @Nullable String step;

    @Option(names = "--threads", paramLabel = "N", description = "Default: all cores.")
    private int threads = Runtime.getRuntime().availableProcessors();

    CaseSource.Flags flags() {
        return new CaseSource.Flags(Map.of())
                .with(CaseField.GEOMETRY, geometry)
                .with(CaseField.NODES, nodes)
                .with(CaseField.DISTANCE, distance)
                .with(CaseField.CONDUCTIVITY, conductivity)
                .with(CaseField.BIPOLAR_SPACING, bipolarSpacing)
                .with(CaseField.PHASE, phase)
                .with(CaseField.GAP, gap)
                .with(CaseField.PHASE_RATIO, phaseRatio)
                .with(CaseField.RS, rs)
                .with(CaseField.CDL, cdl)
                .with(CaseField.RCT, rct)
                .with(CaseField.DEVICE, device)
                .with(CaseField.STEP, step);
    }

    Batch batch() {
        return new Batch(threads);
    }
}
