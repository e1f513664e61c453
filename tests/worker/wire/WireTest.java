package deeprepair.worker.wire;

import static org.junit.Assert.assertArrayEquals;
import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertThrows;
import static org.junit.Assert.assertTrue;

import org.junit.Test;

import java.nio.BufferUnderflowException;
import java.util.List;

public final class WireTest {
    @Test
    public void numbersAreLittleEndianAndATextFollowsItsLengthInBytes() {
        byte[] expected = {2, 1, 0, 0, 2, 0, 0, 0, (byte) 0xC3, (byte) 0xA9};
        assertArrayEquals(expected, new Reply().number(0x102).text("é").toBytes());
    }

    @Test
    public void whatIsWrittenPastTheFirstCapacityIsReadBack() {
        String large = "x".repeat(5000);
        Reply texts = new Reply().number(2).text("").text(large);
        Reply reply = new Reply().bigNumber(Long.MIN_VALUE).append(texts).flag(true);
        Request request = new Request(reply.toBytes());
        assertEquals(Long.MIN_VALUE, request.bigNumber());
        assertEquals(List.of("", large), request.texts());
        assertTrue(request.flag());
        assertThrows(BufferUnderflowException.class, request::number);
    }
}
