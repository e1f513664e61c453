import static org.junit.Assert.assertEquals;

import org.junit.Test;

public class PrimesTest {
    @Test
    public void one() {
        assertEquals(0, Primes.countUpTo(1));
    }

    @Test
    public void two() {
        assertEquals(1, Primes.countUpTo(2));
    }

    @Test
    public void four() {
        assertEquals(2, Primes.countUpTo(4));
    }

    @Test
    public void thirteen() {
        assertEquals(6, Primes.countUpTo(13));
    }

    @Test
    public void square() {
        assertEquals(15, Primes.countUpTo(49));
    }

    @Test
    public void hundred() {
        assertEquals(25, Primes.countUpTo(100));
    }

    @Test
    public void large() {
        assertEquals(9592, Primes.countUpTo(100000));
    }
}
