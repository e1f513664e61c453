import static org.junit.Assert.assertEquals;

import org.junit.Test;

public class NumeralsTest {
    @Test(timeout = 3000)
    public void zero() {
        assertEquals("", Numerals.roman(0));
    }

    @Test(timeout = 3000)
    public void one() {
        assertEquals("I", Numerals.roman(1));
    }

    @Test(timeout = 3000)
    public void four() {
        assertEquals("IV", Numerals.roman(4));
    }

    @Test(timeout = 3000)
    public void eight() {
        assertEquals("VIII", Numerals.roman(8));
    }

    @Test(timeout = 3000)
    public void forty() {
        assertEquals("XL", Numerals.roman(40));
    }

    @Test(timeout = 3000)
    public void mixed() {
        assertEquals("MCMXCIV", Numerals.roman(1994));
    }

    @Test(timeout = 3000)
    public void largest() {
        assertEquals("MMMCMXCIX", Numerals.roman(3999));
    }
}
