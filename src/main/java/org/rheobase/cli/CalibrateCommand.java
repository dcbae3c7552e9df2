package org.rheobase.cli;

import picocli.CommandLine.Command;

@Command(
        name = "calibrate",
        description = "Turn measurements into the calibrations that the planner and the safety gate use.",
        subcommands = {CalibrateElectrodeCommand.class, CalibrateShowCommand.class},
        footerHeading = "%nExamples:%n",
        footer = {
            "  rheobase calibrate electrode spectrum.DTA",
            "  rheobase calibrate show calibration/example-cuff.yaml"
        })
final class CalibrateCommand {}
