package org.rheobase.device.board;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayOutputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.rheobase.config.InputException;
import org.rheobase.config.Section;
import org.rheobase.config.Yaml;
import org.rheobase.device.DeviceException;
import org.rheobase.device.Handshake;
import org.rheobase.device.Heard;
import org.rheobase.device.Setup;
import org.rheobase.device.SourceDriver;
import org.rheobase.device.Wire;

/** The binary frames were made with Python's struct, binascii and zlib; the check values are the published ones. */
class BoardTest {
    private static final String FRAMES =
            "A5 5A FE 00 02 01 00 91 E7 A5 5A FF 5A 02 FF 03 FD 50 A5 5A 00 A5 00 00 00 0D 1C";
    private static final String COUNTED =
            "fields: [{role: counter, type: u8}, {name: a, type: i16}, {name: b, type: i16}]";

    private static Setup board(String keys) {
        Section profile = Yaml.parse(
                "mine.yaml",
                "format: 1\ndevice: board\ntitle: my board\nbaud: 115200\nrate: 500 Hz\n" + keys.replace(" & ", "\n"));
        return new Setup("board", Yaml.parse("experiment.yaml", "{}"), profile);
    }

    private static Heard lines(String keys, String text) {
        return Heard.from(board(keys).source(), Handshake.bytes(text));
    }

    /** Frame n holds 3n and -n. */
    private static byte[] ramp(Setup setup, int from, int to) {
        FrameFormat format = BoardSetup.read(setup.profile()).format();
        ByteArrayOutputStream stream = new ByteArrayOutputStream();
        byte[] frame = new byte[format.maxBytes()];
        for (int n = from; n < to; n++) {
            stream.write(frame, 0, format.encode(n, new double[] {3 * n, -n}, frame));
        }
        return stream.toByteArray();
    }

    @Test
    void readsTheBinaryExampleAcrossItsCountersWrap() {
        Heard heard = Heard.from(Setup.of("board", "").source(), Heard.hex("5A A5 " + FRAMES));
        assertThat(heard.frames)
                .containsExactly(new double[] {512, 1}, new double[] {602, Double.NaN}, new double[] {165, Double.NaN});
        assertThat(heard.events).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({
        "little, AA C8 9C 60 EA D0 8A 00 28 6B EE 00 6C CA 88 00 00 C0 BF 00 00 00 00 00 00 02 40 00 24 F4 00 EE 85 3C 5A C0 0B 0D",
        "big, AA C8 9C EA 60 8A D0 EE 6B 28 00 88 CA 6C 00 BF C0 00 00 40 02 00 00 00 00 00 00 F4 24 00 85 EE 00 77 9D D0 3E 0D"
    })
    void readsAndWritesEveryTypeInEitherOrder(String order, String frame) {
        String fields = Stream.of("u8", "i8", "u16", "i16", "u32", "i32", "f32", "f64", "u24", "i24")
                .map(type -> "{name: " + type + ", type: " + type + "}")
                .collect(Collectors.joining(", ", "fields: [", "]"));
        Setup setup = board("binary: {sync: 0xAA, footer: 0d, byte_order: " + order
                + "} & checksum: {type: crc32, from: 1} & " + fields);
        double[] values = {200, -100, 60_000, -30_000, 4e9, -2e9, -1.5, 2.25, 16e6, -8e6};
        assertThat(Heard.from(setup.source(), Heard.hex(frame), Heard.hex(frame)).frames)
                .containsExactly(values, values);
        byte[] written = new byte[38];
        BoardSetup.read(setup.profile()).format().encode(0, values, written);
        assertThat(written).isEqualTo(Heard.hex(frame));
    }

    @ParameterizedTest
    @CsvSource({
        "sum8, DD",
        "sum8-negated, 23",
        "sum8-inverted, 22",
        "sum16, 1DD",
        "xor8, 31",
        "crc8, F4",
        "crc8-maxim, a1",
        "crc16-xmodem, 31C3",
        "crc16-ccitt-false, 29B1",
        "crc16-kermit, 2189",
        "crc16-modbus, 4B37",
        "crc16-arc, BB3D",
        "crc32, CBF43926"
    })
    void knowsTheUsualChecksums(String type, String check) {
        String keys = "text: {prefix: $} & fields: [{name: a, type: u32}] & checksum: {from: 1, type: " + type + "}";
        assertThat(lines(keys, "$123456789*" + check + "\n$123456788*" + check + "\n$123456789\n")
                        .channel(0))
                .containsExactly(123_456_789);
    }

    @Test
    void readsTheTextExampleAndNeverALineThatItJoinedLate() {
        Heard heard = Heard.from(
                Setup.of("board", "model: board-text").source(),
                Handshake.bytes("7,512,0\r\n18,5,0\r\n19,513,1\r\n20,1023,0\r\n"));
        assertThat(heard.frames).containsExactly(new double[] {513, 1}, new double[] {Double.NaN, 0});
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {"-1.25,3|-1.25", "' +0.1 , 3 ,'|0.1", "1.5e-3,3|0.0015", "nan,3|NaN", "ovf,3|NaN", "12,3|12"})
    void readsNumbersAsSketchesPrintThem(String line, double value) {
        assertThat(lines("text: {} & fields: [{name: a, type: f32}, {name: b, type: u8}]", "\n" + line + "\r")
                        .channel(0))
                .containsExactly(value);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "1", "1,2,3", "1,", ",2", "1,2.5", "1,256", "1,-1", "1x,2", "1 1,2", "-,2", "1e,2", "1e99,2", "1,nan",
                "ready", "1.2.3,4", "1,2\0"
            })
    void aLineThatDoesNotFitIsAGap(String line) {
        Heard heard = lines(
                "text: {} & fields: [{name: a, type: f32}, {name: b, type: u8}]",
                "\n5,5\n" + line + "\n" + "9".repeat(500) + ",1\n6,6\n");
        assertThat(heard.channel(0)).containsExactly(5, 6);
        assertThat(heard.events).containsExactly("lost 0");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "text: {separator: ' '}",
                "text: {prefix: D} & checksum: {type: xor8}",
                "binary: {sync: A5}",
                "binary: {sync: A5} & checksum: {type: sum8}"
            })
    void countsLostFramesAndDropsRepeatedOnes(String format) {
        Setup setup = board(format + " & " + COUNTED);
        Heard heard = Heard.from(
                setup.source(),
                ramp(setup, 240, 250),
                ramp(setup, 270, 280),
                ramp(setup, 279, 290),
                ramp(setup, 285, 300));
        double[] numbers = Arrays.stream(heard.channel(1)).map(value -> -value).toArray();
        assertThat(numbers).isSorted().doesNotHaveDuplicates().hasSizeGreaterThan(35);
        long lost = heard.events.stream()
                .mapToLong(event -> Long.parseLong(event.substring("lost ".length())))
                .sum();
        assertThat(numbers[numbers.length - 1] - numbers[0] + 1).isEqualTo((double) (numbers.length + lost));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "binary: {sync: A5 5A} & checksum: {type: crc16-modbus} | true",
                "text: {} & checksum: {type: crc16-xmodem} | true",
                "binary: {sync: A5 5A} & checksum: {type: xor8} | false",
                "binary: {sync: A5 5A} | false"
            })
    void damageNeverBecomesASample(String format, boolean alsoGarbles) {
        Setup setup = board(format + " & " + COUNTED);
        Random random = new Random(4);
        SourceDriver driver = setup.source();
        List<double[]> frames = new ArrayList<>();
        for (int n = 0; n < 10_000; n += 10) {
            byte[] bytes = ramp(setup, n, n + 10);
            int at = random.nextInt(bytes.length / 2);
            int cut = random.nextInt(1, 4);
            if (alsoGarbles && random.nextBoolean()) {
                bytes[at] ^= (byte) random.nextInt(1, 256);
                cut = 0;
            }
            frames.addAll(
                    Heard.from(driver, Arrays.copyOf(bytes, at), Arrays.copyOfRange(bytes, at + cut, bytes.length))
                            .frames);
        }
        assertThat(frames).hasSizeGreaterThan(7000).allMatch(frame -> frame[0] == -3 * frame[1]);
    }

    @Test
    void aCounterThatRestartsIsAGapOfUnknownLength() {
        Setup setup = board("text: {} & checksum: {type: xor8} & " + COUNTED.replace("u8", "u32"));
        assertThat(Heard.from(setup.source(), ramp(setup, 5000, 5010), ramp(setup, 0, 10)).events)
                .containsExactly("lost 0");
    }

    @Test
    void aStreamThatStopsFittingIsOneFault() {
        assertThat(Heard.from(Setup.of("board", "").source(), new byte[10_000]).events)
                .singleElement()
                .asString()
                .contains("no longer fits");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "board-text | rate=500 Hz | about 250 Hz, not 500 Hz",
                "board-text | text.separator=; | ,512,0\\r\\n', which does not fit",
                "board-binary | checksum.type=crc16-arc | A5 5A",
                "board-binary | start=g | sends no samples",
                "board-binary | identity=other | 'identity'"
            })
    void saysHowTheBoardDiffersFromItsProfile(String model, String change, String advice) {
        Setup real = Setup.of("board", "model: " + model);
        assertThatThrownBy(() -> real.withProfile(change).source().connect(new Wire(real.emulator(Setup.steady()))))
                .isInstanceOf(DeviceException.class)
                .hasMessageContaining(advice);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "identity: hello",
                "start: g & stop: h",
                "start: g & boot_delay: 5 s",
                "stop: h",
                "boot_delay: 0 s"
            })
    void connectsWithWhateverCommandsTheBoardHas(String keys) {
        Setup setup = board("text: {} & fields: [{name: a, type: f32, unit: \u00b5V}] & " + keys);
        SourceDriver driver = setup.source();
        Wire wire = new Wire(setup.emulator(Setup.steady(-12.0625)));
        driver.connect(wire);
        driver.start(wire);
        assertThat(Heard.from(driver, wire.listen(0.1)).channel(0))
                .hasSizeBetween(49, 50)
                .containsOnly(-12.0625);
        driver.stop(wire);
        assertThat(wire.listen(1).length == 0).isEqualTo(keys.contains("stop"));
        assertThat(driver.stream().channels().get(0).unit()).isEqualTo("uV");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '`',
            value = {
                "text: {} & fields: [{name: a, type: u15}] | fields.1.type | u16",
                "text: {} & fields: [{name: a, type: u8, range: [0, 1023]}] | fields.1.range | can hold",
                "text: {} & fields: [{name: a, type: u8}, {name: a, type: u8}] | fields.2 | its own",
                "text: {} & fields: [{name: a.b, type: u8}] | fields.1.name | letters",
                "text: {} & fields: [{name: a, type: u8, unit: 4.9 mV}] | fields.1.unit | scale",
                "text: {} & fields: [{role: counter, type: f32}] | fields.1 | whole-number",
                "text: {} & fields: [] | fields | Add one",
                "fields: [{name: a, type: u8}] & binary: {sync: A55} | binary.sync | A5 5A",
                "fields: [{name: a, type: u8}] & text: {separator: .} | text.separator | one of",
                "text: {} & start: T1 | start | swapped ports",
                "text: {} & start: go\\n | start | double quotes",
                "text: {} & identify: who | identify | identity"
            })
    void aMistakeNamesTheFileTheLineTheKeyAndTheFix(String keys, String key, String fix) {
        String complete = keys.contains("fields") ? keys : keys + " & " + COUNTED;
        assertThatThrownBy(() -> board(complete).source())
                .isInstanceOf(InputException.class)
                .hasMessageContainingAll(key, fix)
                .hasMessageMatching("mine.yaml\\D+7\\D.*");
    }

    @Test
    void aModelIsANameAndNotAPath() {
        assertThatThrownBy(() -> Setup.of("board", "model: ../mine")).hasMessageContaining("use 'profile'");
    }
}
