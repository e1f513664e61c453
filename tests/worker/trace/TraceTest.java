package deeprepair.worker.trace;

import static org.junit.Assert.assertArrayEquals;
import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertFalse;
import static org.junit.Assert.assertSame;
import static org.junit.Assert.assertThrows;

import org.junit.Test;

public final class TraceTest {
    @Test
    public void withoutARecordingNothingIsVariedOrKept() {
        Trace.use(null);
        byte[] before = Recording.IDLE.toBytes();
        assertEquals(7, Trace.literal(7, "T t 1 0", 3));
        assertFalse(Trace.repeats("T t 1 1"));
        Trace.enter(this, new Object[0], "f", "A f");
        Trace.line(3);
        Trace.returned("result");
        Trace.assertion(new Object[] {1, 2}, "assertEquals", "T t 2 2");
        assertArrayEquals(before, Recording.IDLE.toBytes());
    }

    @Test
    public void onlyAFailedAssertionIsIgnored() throws Throwable {
        Trace.ignoreFailure(new org.junit.ComparisonFailure("", "a", "b"));
        Error other = new StackOverflowError();
        assertSame(other, assertThrows(Error.class, () -> Trace.ignoreFailure(other)));
    }
}
