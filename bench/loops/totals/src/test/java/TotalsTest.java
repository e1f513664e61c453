import static org.junit.Assert.assertEquals;

import org.junit.Test;

public class TotalsTest {
    @Test
    public void none() {
        assertEquals(0, Totals.of());
    }

    @Test
    public void one() {
        assertEquals(4, Totals.of(4));
    }

    @Test
    public void two() {
        assertEquals(13, Totals.of(4, 9));
    }

    @Test
    public void three() {
        assertEquals(321, Totals.of(1, 20, 300));
    }

    @Test
    public void four() {
        assertEquals(15, Totals.of(1, 2, 4, 8));
    }

    @Test
    public void refunds() {
        assertEquals(63, Totals.of(5, -3, 70, -11, 2));
    }

    @Test
    public void many() {
        assertEquals(1963, Totals.of(1, 4, 13, 28, 49, 76, 109, 148, 193, 244, 301, 364, 433));
    }
}
