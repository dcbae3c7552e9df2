package org.rheobase.cli;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags that say which rows and columns of a manifest make the study. */
final class ManifestFlags {
    @Option(
            names = "--by",
            paramLabel = "COL",
            description = "The column of groups. Default: the one named group, condition or state.")
    @Nullable
    String by;

    @Option(
            names = "--groups",
            paramLabel = "A,B",
            split = ",",
            description = "The groups to compare, in order. Default: all, in the manifest's order.")
    List<String> groups = new ArrayList<>();

    @Option(names = "--paired", description = "Every subject is in every group.")
    boolean paired;

    @Option(names = "--unpaired", description = "The groups hold different subjects, although names repeat.")
    boolean unpaired;

    @Option(
            names = {"--covariates", "--covariate"},
            paramLabel = "COL",
            split = ",",
            description = "Columns that the permutation tests adjust for, as in age,sex.")
    List<String> covariates = new ArrayList<>();

    @Option(names = "--score", paramLabel = "COL", description = "A column to correlate each measure with.")
    @Nullable
    String score;
}
