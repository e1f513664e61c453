package deeprepair.worker.wire;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;

/** Builds a message in the encoding of src/base/wire.h. */
public final class Reply {
    /** The number that refers to nothing. */
    public static final int NONE = -1;

    private ByteBuffer buffer = ByteBuffer.allocate(128).order(ByteOrder.LITTLE_ENDIAN);

    public Reply() {}

    private ByteBuffer room(int size) {
        if (buffer.remaining() < size) {
            int capacity = Math.max(2 * buffer.capacity(), buffer.position() + size);
            ByteBuffer larger = ByteBuffer.allocate(capacity).order(buffer.order());
            buffer = larger.put(buffer.array(), 0, buffer.position());
        }
        return buffer;
    }

    public Reply number(int value) {
        room(Integer.BYTES).putInt(value);
        return this;
    }

    /** The values one after the other, without a count. */
    public Reply numbers(int... values) {
        for (int value : values) {
            number(value);
        }
        return this;
    }

    public Reply list(int[] values) {
        return number(values.length).numbers(values);
    }

    public Reply bigNumber(long value) {
        room(Long.BYTES).putLong(value);
        return this;
    }

    public Reply flag(boolean value) {
        return number(value ? 1 : 0);
    }

    public Reply bytes(byte[] value) {
        number(value.length).room(value.length).put(value);
        return this;
    }

    /** The other's content, without a length. */
    public Reply append(Reply other) {
        room(other.buffer.position()).put(other.buffer.array(), 0, other.buffer.position());
        return this;
    }

    public Reply text(String value) {
        return bytes(value.getBytes(StandardCharsets.UTF_8));
    }

    public byte[] toBytes() {
        return Arrays.copyOf(buffer.array(), buffer.position());
    }
}
