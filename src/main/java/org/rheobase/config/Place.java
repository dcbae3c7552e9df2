package org.rheobase.config;

/** Where a value was written. The line counts from 1, and is 0 for text that came from no file. */
record Place(String file, int line, String path) {
    Place child(String key, int childLine) {
        return new Place(file, childLine, path.isEmpty() ? key : path + "." + key);
    }

    InputException error(String problem) {
        String end = problem.endsWith(".") || problem.endsWith("?") ? "" : ".";
        return new InputException(
                file + (line > 0 ? ", line " + line : "") + (path.isEmpty() ? "" : ", " + path) + ": " + problem + end);
    }
}
