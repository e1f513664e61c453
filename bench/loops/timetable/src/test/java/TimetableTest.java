import static org.junit.Assert.assertEquals;

import org.junit.Test;

public class TimetableTest {
    @Test
    public void midnight() {
        assertEquals(0, Timetable.missedBy(0));
    }

    @Test
    public void firstTrain() {
        assertEquals(0, Timetable.missedBy(360));
    }

    @Test
    public void justAfterIt() {
        assertEquals(1, Timetable.missedBy(361));
    }

    @Test
    public void morning() {
        assertEquals(3, Timetable.missedBy(500));
    }

    @Test
    public void noon() {
        assertEquals(4, Timetable.missedBy(720));
    }

    @Test
    public void evening() {
        assertEquals(7, Timetable.missedBy(1100));
    }

    @Test
    public void afterTheLast() {
        assertEquals(8, Timetable.missedBy(1400));
    }
}
