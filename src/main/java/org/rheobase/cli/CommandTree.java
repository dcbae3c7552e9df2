package org.rheobase.cli;

import java.util.Collections;
import java.util.List;
import java.util.Optional;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;

/** Builds only the command that is being run, since reflecting on every flag of every command is most of the start. */
final class CommandTree {
    private static final List<String> NEED_EVERY_COMMAND = List.of("-h", "--help", "-V", "--version");

    private CommandTree() {}

    static CommandLine of(Object root, String... args) {
        List<String> words = List.of(args);
        return Collections.disjoint(words, NEED_EVERY_COMMAND)
                ? branch(root.getClass(), words).orElseGet(() -> new CommandLine(root))
                : new CommandLine(root);
    }

    /** A bare parent with the one subcommand that the first word names; empty if it names none. */
    private static Optional<CommandLine> branch(Class<?> parent, List<String> words) {
        Command declared = parent.getAnnotation(Command.class);
        for (Class<?> child : declared.subcommands()) {
            if (!words.isEmpty() && child.getAnnotation(Command.class).name().equals(words.get(0))) {
                CommandLine chosen =
                        branch(child, words.subList(1, words.size())).orElseGet(() -> new CommandLine(child));
                return Optional.of(new CommandLine(CommandSpec.create().name(declared.name())).addSubcommand(chosen));
            }
        }
        return Optional.empty();
    }
}
