import static org.junit.Assert.assertEquals;

import org.junit.Test;

public class StampsTest {
    @Test(timeout = 3000)
    public void nothing() {
        assertEquals(1, Stamps.ways(0, 5));
    }

    @Test(timeout = 3000)
    public void impossible() {
        assertEquals(0, Stamps.ways(3, 2));
    }

    @Test(timeout = 3000)
    public void oneStamp() {
        assertEquals(1, Stamps.ways(5, 5));
    }

    @Test(timeout = 3000)
    public void repeated() {
        assertEquals(1, Stamps.ways(10, 5));
    }

    @Test(timeout = 3000)
    public void small() {
        assertEquals(4, Stamps.ways(5, 1, 2, 5));
    }

    @Test(timeout = 3000)
    public void letter() {
        assertEquals(31, Stamps.ways(85, 5, 10, 20, 50));
    }

    @Test(timeout = 3000)
    public void parcel() {
        assertEquals(1159, Stamps.ways(150, 1, 5, 10, 20, 50));
    }
}
