package org.rheobase.formats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.rheobase.TestData;
import org.rheobase.config.InputException;
import org.rheobase.config.Yaml;
import org.rheobase.signal.Channel;
import org.rheobase.signal.StreamInfo;

class RecordingsTest {
    private static final double NAN = Double.NaN;

    @TempDir
    Path folder;

    private record Read(StreamInfo info, List<double[]> frames) {
        double[] channel(int index) {
            return frames.stream().mapToDouble(frame -> frame[index]).toArray();
        }

        double mean(int index) {
            return DoubleStream.of(channel(index)).average().orElseThrow()
                    * info.channels().get(index).scale();
        }

        int[] risingEdges(int index) {
            double[] levels = channel(index);
            return IntStream.range(1, levels.length)
                    .filter(i -> levels[i] > levels[i - 1])
                    .toArray();
        }
    }

    private static Read read(Path file, String options) {
        try (Recording recording = Recordings.open(file, Yaml.parse("e.yaml", "{" + options + "}"))) {
            List<double[]> frames = new ArrayList<>();
            double[] frame = new double[recording.info().width()];
            while (recording.next(frame)) {
                frames.add(frame.clone());
            }
            return new Read(recording.info(), frames);
        }
    }

    private Read read(String text, String options) throws IOException {
        return read(Files.writeString(folder.resolve("r.csv"), text.replace('/', '\n')), options);
    }

    private Path ppd(String settings, int... words) throws IOException {
        byte[] header =
                ("{\"volts_per_division\": [0.0001, 0.0002], " + settings + "}").getBytes(StandardCharsets.UTF_8);
        ByteBuffer bytes =
                ByteBuffer.allocate(2 + header.length + 2 * words.length).order(ByteOrder.LITTLE_ENDIAN);
        bytes.putShort((short) header.length).put(header);
        IntStream.of(words).forEach(word -> bytes.putShort((short) word));
        return Files.write(folder.resolve("r.bin"), bytes.array());
    }

    @Test
    void readsARealPhotometryFileAsTheVendorDoes() {
        Read read = read(TestData.file("data/recordings/pyphotometry-m17-R-2018-12-12-090409.ppd"), "");
        assertThat(read.info.rateHz()).isEqualTo(130);
        assertThat(read.channel(0)).hasSize(474_192).startsWith(11453, 11377, 11381);
        assertThat(read.mean(0)).isCloseTo(1.13552894, within(1e-8));
        assertThat(read.mean(1)).isCloseTo(1.04368545, within(1e-8));
        assertThat(read.risingEdges(2)).hasSize(127).startsWith(5527, 9354, 11777);
        assertThat(read.risingEdges(3)).hasSize(722).startsWith(1051, 1224, 1789);
    }

    @Test
    void readsARealOpenBciFile() {
        Read read = read(TestData.file("data/recordings/openbci-cyton-8ch-blinks-jaw-alpha-60s.txt"), "");
        assertThat(read.info.rateHz()).isEqualTo(250);
        assertThat(read.info.channels()).hasSize(8).startsWith(Channel.of("1", "uV"));
        assertThat(read.channel(0)).hasSize(15_000).startsWith(61379.36).endsWith(61090.31);
        assertThat(read.mean(2)).isCloseTo(-16364.70, within(0.005));
        assertThat(read.mean(7)).isCloseTo(-2427.83, within(0.005));
    }

    @Test
    void readsRealSpikeTimesAndFmri() {
        Read spikes = read(TestData.file("data/brain/cells/hippocampus-spikes.csv"), "dt: 10 ms");
        assertThat(spikes.info.channels()).hasSize(16).endsWith(Channel.of("15", Channel.SPIKES));
        assertThat(spikes.frames.stream().flatMapToDouble(DoubleStream::of).sum())
                .isEqualTo(35_112);
        assertThat(spikes.frames.size() / spikes.info.rateHz()).isCloseTo(998.18, within(0.02));
        Read bold = read(TestData.file("data/brain/fmri/gw-nap001-bold.csv"), "rate: 0.5 Hz");
        assertThat(bold.info.channels()).hasSize(94).startsWith(Channel.of("Precentral_L", ""));
        assertThat(bold.frames).hasSize(355);
    }

    @Test
    void subtractsTheOffReadingOnlyInNewPulsedFilesAndMarksZeroFillAndClipping() throws IOException {
        String pulsed = "\"sampling_rate\": 130, \"mode\": \"2EX_1EM_pulsed\", \"version\": ";
        int[] words = {30001, 2000, 24000, 1800, 0, 0, 0, 0, 65000, 2000, 1000, 1800, 7};
        assertThat(read(ppd(pulsed + "\"1.1.0\"", words), "").frames)
                .containsExactly(new double[] {14000, 11100, 1, 0}, new double[] {NAN, NAN, NAN, NAN}, new double[] {
                    NAN, -400, 0, 0
                });
        assertThat(read(ppd(pulsed + "\"1.0.2\"", words), "").frames)
                .hasSize(6)
                .startsWith(new double[] {15000, 1000, 1, 0});
        assertThatThrownBy(() -> read(ppd(pulsed + "1.1, \"n_analog_signals\": 2000000000"), ""))
                .hasMessageContaining("n_analog_signals");
        assertThatThrownBy(() -> read(ppd(pulsed), "")).hasMessageContaining("damaged");
    }

    @Test
    void takesTheRateAndUnitsFromATableAndMarksItsHoles() throws IOException {
        Read read = read("Time (ms),ch1 (\u00b5V),note,ch2_mV,F/0,1,a,2,3/4,,b,5,6/16,7,c,8,9/20,1,d,1,1", "");
        assertThat(read.info)
                .isEqualTo(new StreamInfo(
                        250, List.of(Channel.of("ch1", "uV"), Channel.of("ch2", "mV"), Channel.of("F", ""))));
        assertThat(Arrays.toString(read.channel(0))).isEqualTo("[1.0, NaN, NaN, NaN, 7.0, 1.0]");
    }

    @Test
    void seesThroughRoundedTimesAndChoosesColumns() throws IOException {
        String rows = IntStream.range(0, 1000)
                .mapToObj(i -> String.format(Locale.ROOT, "%.3f,%d,0", i / 130.0, i))
                .collect(Collectors.joining("/"));
        Read read = read("time,a,b/" + rows, "channels: [A], unit: mV");
        assertThat(read.info).isEqualTo(new StreamInfo(130, List.of(Channel.of("a", "mV"))));
        assertThat(read.frames).hasSize(1000);
    }

    @Test
    void marksPacketsThatTheOpenBciCounterSkips() throws IOException {
        String head = "%OpenBCI Raw EEG Data/%Number of channels = 1/%Sample Rate = 250.0 Hz/";
        assertThat(Arrays.toString(
                        read(head + "254, 1.5, 0/255, 2.5, 0/2, 3.5, 0", "").channel(0)))
                .isEqualTo("[1.5, 2.5, NaN, NaN, 3.5]");
        assertThat(Arrays.toString(read(head + "250, 1.5/252, 2.5/254, 3.5/0, 4.5/4, 5.5", "")
                        .channel(0)))
                .isEqualTo("[1.5, 2.5, 3.5, 4.5, NaN, 5.5]");
    }

    @Test
    void binsUnsortedSpikesFromTimeZero() throws IOException {
        Read read = read("time_s,unit/0.003,10/0.0031,10.0/0.0005,2", "");
        assertThat(read.info)
                .isEqualTo(new StreamInfo(1000, List.of(Channel.of("2", "spikes"), Channel.of("10", "spikes"))));
        assertThat(read.channel(0)).containsExactly(1, 0, 0, 0);
        assertThat(read.channel(1)).containsExactly(0, 0, 0, 2);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '>',
            value = {
                "a,b/1,2/3,4 > '' > sampling interval is unknown",
                "time,a/0,1/4,2 > '' > whole numbers with no unit",
                "time_s,a/0,1/0.1,2/0.1,3 > '' > line 4, time_s = 0.1: not one sample later",
                "time_s,a/0,1/0.1,2/0.25,3/0.26,1/0.4,1 > '' > not evenly spaced",
                "time_s,a/0,1/0.1,2/0.2,3/9000.2,1 > '' > more than an hour",
                "time_s,a/0,1/0.1,2 > rate: 1 kHz > the file itself says 10 Hz",
                "time_s,ch1/0,1/0.1,2 > channels: ch2 > Did you mean 'ch1'",
                "time_s,a,a/0,1,1/0.1,2,2 > '' > two channels are named",
                "time_s,a/0,1/0.1,2 > variable: x > does not apply",
                "time_s,unit/1700000000.5,1 > '' > 0 to 7 days",
                "time_s,a > '' > no data"
            })
    void refusesWhatItWouldHaveToGuess(String text, String options, String message) {
        assertThatThrownBy(() -> read(text, options))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(message);
    }
}
