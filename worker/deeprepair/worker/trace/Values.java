package deeprepair.worker.trace;

import deeprepair.worker.wire.Reply;
import deeprepair.worker.wire.Request;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.IdentityHashMap;
import java.util.Map;

/** The arguments of calls on the wire: the Value of src/inputs/value.h. */
final class Values {
    /** In the order of ValueKind. */
    enum Kind {
        NULL,
        RESULT,
        BOOLEAN,
        CHAR,
        BYTE,
        SHORT,
        INT,
        LONG,
        FLOAT,
        DOUBLE,
        STRING
    }

    /** Stands for the object that an earlier call gave. */
    static final class Result {
        final int call;

        Result(int call) {
            this.call = call;
        }
    }

    private static final Kind[] KINDS = Kind.values();

    private static final Map<Class<?>, Kind> LITERALS = new IdentityHashMap<>();

    static {
        for (Object each : new Object[] {true, 'c', (byte) 0, (short) 0, 0, 0L, 0f, 0d, ""}) {
            LITERALS.put(each.getClass(), KINDS[Kind.BOOLEAN.ordinal() + LITERALS.size()]);
        }
    }

    private Values() {}

    /** RESULT for any object that Java cannot write as a literal. */
    static Kind kindOf(Object value) {
        return value == null ? Kind.NULL : LITERALS.getOrDefault(value.getClass(), Kind.RESULT);
    }

    /** The value is null, a literal or a {@link Result}. */
    static void write(Object value, Reply reply) {
        Kind kind = kindOf(value);
        reply.number(kind.ordinal());
        if (kind == Kind.STRING) {
            String text = (String) value; // as UTF-16, which may hold half of a character
            ByteBuffer units = ByteBuffer.allocate(2 * text.length());
            units.order(ByteOrder.LITTLE_ENDIAN).asCharBuffer().put(text);
            reply.bytes(units.array());
        } else {
            reply.bigNumber(bitsOf(kind, value));
        }
    }

    private static long bitsOf(Kind kind, Object value) {
        switch (kind) {
            case NULL:
                return 0;
            case RESULT:
                return ((Result) value).call;
            case BOOLEAN:
                return (Boolean) value ? 1 : 0;
            case CHAR:
                return (Character) value;
            case FLOAT:
            case DOUBLE:
                return Double.doubleToLongBits(((Number) value).doubleValue());
            default:
                return ((Number) value).longValue();
        }
    }

    static Object read(Request request) {
        Kind kind = KINDS[request.number()];
        if (kind == Kind.STRING) {
            ByteBuffer units = ByteBuffer.wrap(request.bytes()).order(ByteOrder.LITTLE_ENDIAN);
            return units.asCharBuffer().toString().intern(); // as a literal in a test is
        }
        long bits = request.bigNumber();
        switch (kind) {
            case NULL:
                return null;
            case RESULT:
                return new Result((int) bits);
            case BOOLEAN:
                return bits != 0;
            case CHAR:
                return (char) bits;
            case BYTE:
                return (byte) bits;
            case SHORT:
                return (short) bits;
            case INT:
                return (int) bits;
            case LONG:
                return bits;
            case FLOAT:
                return (float) Double.longBitsToDouble(bits);
            default:
                return Double.longBitsToDouble(bits);
        }
    }

    /** An array of bytes goes as a text with one character for each. */
    static byte[] bytesOf(String text) {
        byte[] bytes = new byte[text.length()];
        for (int i = 0; i < bytes.length; i++) {
            bytes[i] = (byte) text.charAt(i);
        }
        return bytes;
    }
}
