package org.rheobase.device.board;

import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.rheobase.config.Key;
import org.rheobase.config.Section;

/**
 * A frame's check value.
 *
 * @param from how many of the frame's first bytes it leaves out
 */
record Checksum(Type type, int from, Optional<BinaryFormat.Order> order) {
    /** The polynomial of a reflected CRC is written reflected. */
    enum Type {
        SUM8(8, 0, 0, false),
        SUM8_NEGATED(8, 0, 0, false),
        SUM8_INVERTED(8, 0, 0, false),
        SUM16(16, 0, 0, false),
        XOR8(8, 0, 0, false),
        CRC8(8, 0x07, 0, false),
        CRC8_MAXIM(8, 0x8C, 0, true),
        CRC16_XMODEM(16, 0x1021, 0, false),
        CRC16_CCITT_FALSE(16, 0x1021, 0xFFFF, false),
        CRC16_KERMIT(16, 0x8408, 0, true),
        CRC16_MODBUS(16, 0xA001, 0xFFFF, true),
        CRC16_ARC(16, 0xA001, 0, true),
        CRC32(32, 0xEDB88320L, 0xFFFFFFFFL, true);

        private final int bits;
        private final long polynomial;
        private final long initial;
        private final boolean reflected;

        Type(int bits, long polynomial, long initial, boolean reflected) {
            this.bits = bits;
            this.polynomial = polynomial;
            this.initial = initial;
            this.reflected = reflected;
        }

        private long add(long sum, int value) {
            if (polynomial == 0) {
                return this == XOR8 ? sum ^ value : sum + value;
            }
            long crc = sum ^ (reflected ? value : (long) value << (bits - Byte.SIZE));
            for (int bit = 0; bit < Byte.SIZE; bit++) {
                long carry = (reflected ? crc : crc >> (bits - 1)) & 1;
                crc = (reflected ? crc >> 1 : crc << 1) ^ (carry * polynomial);
            }
            return crc;
        }

        private long finish(long sum) {
            long value = switch (this) {
                case SUM8_NEGATED -> -sum;
                case SUM8_INVERTED, CRC32 -> ~sum;
                default -> sum;
            };
            return value & ((1L << bits) - 1);
        }
    }

    static final Key<Integer> FROM = Key.integer("from", 0, 1000, "how many of the frame's first bytes are left out")
            .orElse("0");

    private static final Key<Type> TYPE = Key.choice("type", Type.class, "how it is worked out, such as xor8");

    static final Key<Checksum> KEY = Key.section(
                    "checksum", List.of(TYPE, FROM, BinaryFormat.ORDER), "the check value that ends a frame")
            .map(entry -> new Checksum(entry.get(TYPE), entry.get(FROM), entry.find(BinaryFormat.ORDER)))
            .optional();

    /** Refuses one that leaves out more than a frame's header. */
    static @Nullable Checksum read(Section profile, int mostLeftOut) {
        Checksum checksum = profile.find(KEY).orElse(null);
        if (checksum != null && checksum.from > mostLeftOut) {
            throw profile.value(KEY)
                    .section()
                    .value(FROM)
                    .error("this would leave samples unchecked. Use at most " + mostLeftOut);
        }
        return checksum;
    }

    int bytes() {
        return type.bits / Byte.SIZE;
    }

    /** Of the frame that begins at {@code start} and has this many bytes before its check value. */
    long of(byte[] bytes, int start, int length) {
        long sum = type.initial;
        for (int i = from; i < length; i++) {
            sum = type.add(sum, bytes[start + i] & 0xFF);
        }
        return type.finish(sum);
    }
}
