package org.rheobase.config;

/** Where a value was written. The line counts from 1, and is 0 for text that came from no file. */
record Place(String file, int line, String path) {
    /** The file of a value that was a command-line flag. */
    static final String FLAGS = "";

    Place child(String key, int childLine) {
        return new Place(file, childLine, path.isEmpty() ? key : path + "." + key);
    }

    InputException error(String problem) {
        String end = problem.endsWith(".") || problem.endsWith("?") ? "" : ".";
        String where = file.equals(FLAGS)
                ? path.replaceFirst(" = ", " ")
                : file + (line > 0 ? ", line " + line : "") + (path.isEmpty() ? "" : ", " + path);
        return new InputException((where.isEmpty() ? "" : where + ": ") + problem + end);
    }
}
