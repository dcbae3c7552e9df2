package org.rheobase.device.cyton;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.rheobase.config.InputException;
import org.rheobase.device.DeviceException;
import org.rheobase.device.Heard;
import org.rheobase.device.Setup;
import org.rheobase.device.SourceDriver;
import org.rheobase.device.Wire;

class CytonDriverTest {
    private static Wire board(String keys, double... microvolts) {
        return new Wire(Setup.of("cyton", keys).emulator(Setup.steady(microvolts)));
    }

    private static Heard record(SourceDriver driver, Wire wire) {
        driver.connect(wire);
        driver.start(wire);
        return Heard.from(driver, wire.listen(1));
    }

    @Test
    void takesOverABoardLeftStreamingWithOtherSettings() {
        Wire wire = board("", 100);
        wire.exchange("x1000000X/2<b", 1);
        Heard heard = record(Setup.of("cyton", "").source(), wire);
        assertThat(heard.channel(0)).hasSize(250).containsOnly(4474);
        assertThat(heard.events).isEmpty();
    }

    @Test
    void setsTheGainOfAllSixteenChannelsAndReadsThePins() {
        String keys = "daisy: true, gain: 4, digital: true";
        double[] values = new double[21];
        Arrays.setAll(values, i -> i < 16 ? 50_000.0 * i : (i + 1) % 2);
        SourceDriver driver = Setup.of("cyton", keys).source();
        Heard heard = record(driver, board(keys, values));
        assertThat(heard.frames).hasSize(124);
        for (int i = 0; i < values.length; i++) {
            double scale = driver.stream().channels().get(i).scale();
            assertThat(heard.frames.get(9)[i] * scale).isCloseTo(values[i], within(0.07));
        }
    }

    @Test
    void switchesOffADaisyThatIsNotWanted() {
        assertThat(record(Setup.of("cyton", "").source(), board("daisy: true", 100))
                        .channel(0))
                .hasSize(250)
                .containsOnly(4474);
    }

    @Test
    void sendsNothingDuringTheStreamButTheStopAndNeverWakesTheSdLogger() {
        SourceDriver driver = Setup.of("cyton", "daisy: true, gain: 1").source();
        Wire wire = board("daisy: true");
        record(driver, wire);
        driver.stop(wire);
        assertThat(wire.listen(1)).isEmpty();
        assertThat(wire.written.toString()).endsWith("bs").doesNotContainPattern("[ASFGHJKLaj~]");
    }

    @Test
    void refusesAMissingDaisy() {
        assertThatThrownBy(() -> Setup.of("cyton", "daisy: true").source().connect(board("")))
                .hasMessageContainingAll("/dev/ttyACM7", "no Daisy");
    }

    @ParameterizedTest
    @CsvSource({
        "(?s)OpenBCI.*, Failure: Communications timeout - Device failed to poll Host\\$\\$\\$, check its battery",
        "v3.1.2, v2.0.1, Update the board's firmware",
        "Success: Channel set for 3, Failure: too few chars, too few chars"
    })
    void explainsWhatTheBoardAnswers(String reply, String replacement, String advice) {
        Wire wire = board("");
        wire.toHost = text -> text.replaceAll(reply, replacement);
        assertThatThrownBy(() -> Setup.of("cyton", "gain: 8").source().connect(wire))
                .isInstanceOf(DeviceException.class)
                .hasMessageContaining(advice);
    }

    @Test
    void refusesAGainThatTheBoardLacks() {
        assertThatThrownBy(() -> Setup.of("cyton", "gain: 10").source())
                .isInstanceOf(InputException.class)
                .hasMessageContainingAll("gain = 10", "1, 2, 4, 6, 8, 12, 24");
    }
}
