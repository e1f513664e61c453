package deeprepair.worker.trace;

import static org.junit.Assert.assertEquals;

import deeprepair.worker.wire.Reply;
import deeprepair.worker.wire.Request;

import org.junit.Test;

public final class ValuesTest {
    @Test
    public void eachLiteralComesBackWithItsType() {
        Object[] literals = {
            null, true, 'x', (byte) -3, (short) 300, -7, Long.MIN_VALUE, 0.1f, -0.0, "a\ud83d"
        };
        for (Object literal : literals) {
            Reply reply = new Reply();
            Values.write(literal, reply);
            assertEquals(literal, Values.read(new Request(reply.toBytes())));
        }
    }
}
