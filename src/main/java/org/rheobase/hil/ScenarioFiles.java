package org.rheobase.hil;

import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.CodeSource;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.rheobase.config.InputException;

/** Finds scenario files. */
public final class ScenarioFiles {
    private static final String USUAL_FOLDER = "hil-tests";

    private ScenarioFiles() {}

    /** The files named, and the YAML files that lie directly in the folders named; with no path, in hil-tests. */
    public static List<Path> find(List<Path> paths) {
        return (paths.isEmpty() ? List.of(usualFolder()) : paths)
                .stream()
                        .flatMap(path -> Files.isDirectory(path) ? list(path).stream() : Stream.of(path))
                        .distinct()
                        .toList();
    }

    /** The working folder's own, else that of the checkout that the program was built in. */
    private static Path usualFolder() {
        Path own = Path.of(USUAL_FOLDER);
        return Stream.concat(
                        Stream.of(own),
                        program().map(jar -> jar.resolve("../..").resolve(own).normalize()).stream())
                .filter(Files::isDirectory)
                .findFirst()
                .orElseThrow(() -> new InputException(
                        "There is no folder " + USUAL_FOLDER + " here. Name the scenario files or their folder."));
    }

    private static Optional<Path> program() {
        CodeSource source = ScenarioFiles.class.getProtectionDomain().getCodeSource();
        try {
            return source == null
                    ? Optional.empty()
                    : Optional.of(Path.of(source.getLocation().toURI()));
        } catch (URISyntaxException e) {
            return Optional.empty();
        }
    }

    private static List<Path> list(Path folder) {
        try (Stream<Path> entries = Files.list(folder)) {
            List<Path> files = entries.filter(
                            file -> String.valueOf(file.getFileName()).matches("(?i)[^.].*\\.ya?ml"))
                    .sorted()
                    .toList();
            if (files.isEmpty()) {
                throw new InputException(folder + ": no .yaml file lies directly in this folder. Name another.");
            }
            return files;
        } catch (IOException e) {
            throw new InputException(folder + ": cannot be listed (" + e.getMessage() + "). Check its permissions.", e);
        }
    }
}
