package org.rheobase.cli;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class CommandTreeTest {
    @Test
    void onlyTheNamedCommandIsBuilt() {
        var commands =
                CommandTree.of(new Main(), "analyze", "ignition", "bold.csv").getSubcommands();
        assertThat(commands).containsOnlyKeys("analyze");
        assertThat(commands.get("analyze").getSubcommands()).containsOnlyKeys("ignition");
    }

    @Test
    void helpAndMistakesStillKnowEveryCommand() {
        assertThat(Cli.run("analyze", "ignition", "--help").out()).contains("rheobase analyze ignition", "--theta");
        assertThat(Cli.run("analyze", "ignition").err()).contains("See 'rheobase analyze ignition --help'");
        assertThat(Cli.run("analyze", "ignitoin").err()).contains("Did you mean", "ignition");
        assertThat(Cli.run("analyse").err()).contains("Did you mean", "analyze");
        assertThat(Cli.run("analyze").exitCode()).isEqualTo(2);
    }
}
