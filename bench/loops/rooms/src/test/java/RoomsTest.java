import static org.junit.Assert.assertEquals;

import org.junit.Test;

public class RoomsTest {
    @Test(timeout = 3000)
    public void alone() {
        assertEquals(1, Rooms.reachable(new int[][] {{}}, 0));
    }

    @Test(timeout = 3000)
    public void corridor() {
        assertEquals(3, Rooms.reachable(new int[][] {{1}, {2}, {}}, 0));
    }

    @Test(timeout = 3000)
    public void wayBack() {
        assertEquals(2, Rooms.reachable(new int[][] {{1}, {0}}, 0));
    }

    @Test(timeout = 3000)
    public void loopFurtherOn() {
        assertEquals(3, Rooms.reachable(new int[][] {{1}, {2}, {1}}, 0));
    }

    @Test(timeout = 3000)
    public void diamond() {
        assertEquals(4, Rooms.reachable(new int[][] {{1, 2}, {3}, {3}, {}}, 0));
    }

    @Test(timeout = 3000)
    public void allJoined() {
        assertEquals(3, Rooms.reachable(new int[][] {{1, 2}, {0, 2}, {0, 1}}, 0));
    }

    @Test(timeout = 3000)
    public void lockedWing() {
        assertEquals(3, Rooms.reachable(new int[][] {{1}, {2}, {2}, {0}}, 0));
    }
}
