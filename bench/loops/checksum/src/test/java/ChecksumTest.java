import static org.junit.Assert.assertEquals;

import org.junit.Test;

public class ChecksumTest {
    @Test
    public void zero() {
        assertEquals(0, Checksum.weightedDigits(0L));
    }

    @Test
    public void digit() {
        assertEquals(7, Checksum.weightedDigits(7L));
    }

    @Test
    public void ten() {
        assertEquals(2, Checksum.weightedDigits(10L));
    }

    @Test
    public void twoDigits() {
        assertEquals(10, Checksum.weightedDigits(42L));
    }

    @Test
    public void inner() {
        assertEquals(9, Checksum.weightedDigits(1005L));
    }

    @Test
    public void account() {
        assertEquals(179, Checksum.weightedDigits(4711081502L));
    }

    @Test
    public void nines() {
        assertEquals(702, Checksum.weightedDigits(999999999999L));
    }
}
