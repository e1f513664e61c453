import static org.junit.Assert.assertEquals;

import org.junit.Test;

public class LuggageTest {
    @Test
    public void nothing() {
        assertEquals(0, Luggage.heaviestWithin(10));
    }

    @Test
    public void tooHeavy() {
        assertEquals(0, Luggage.heaviestWithin(5, 9));
    }

    @Test
    public void oneBag() {
        assertEquals(4, Luggage.heaviestWithin(10, 4));
    }

    @Test
    public void exactFit() {
        assertEquals(12, Luggage.heaviestWithin(12, 5, 7));
    }

    @Test
    public void choice() {
        assertEquals(17, Luggage.heaviestWithin(20, 8, 9, 15));
    }

    @Test
    public void cabin() {
        assertEquals(78, Luggage.heaviestWithin(80, 33, 21, 17, 45));
    }

    @Test
    public void freight() {
        assertEquals(4997, Luggage.heaviestWithin(5000, 911, 1303, 707, 2111, 333, 1250));
    }
}
