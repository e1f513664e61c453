package deeprepair.worker.run;

import static org.junit.Assert.assertArrayEquals;
import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertNull;

import deeprepair.worker.run.EndlessPlaces.Limit;

import org.junit.Test;

import java.util.Arrays;

public final class EndlessPlacesTest {
    private static final StackTraceElement[] IN_LOOP =
            frames("java.util.HashMap", "deeprepair.worker.hooks.Hooks", "a.Maze", "a.MazeTest");

    private final EndlessPlaces places = new EndlessPlaces();

    private static StackTraceElement[] frames(String... classes) {
        return Arrays.stream(classes)
                .map(name -> new StackTraceElement(name, "run", null, 1))
                .toArray(StackTraceElement[]::new);
    }

    @Test
    public void thePlaceIsTheInnermostFrameOutsideTheJdkAndTheWorker() {
        assertEquals(2, EndlessPlaces.placeIn(IN_LOOP));
        assertEquals(0, EndlessPlaces.placeIn(frames("javassist.Loader")));
        assertEquals(-1, EndlessPlaces.placeIn(frames("sun.nio.ch.Net", "jdk.Any")));
    }

    @Test
    public void ourOwnLimitMustBeMetTwiceSinceATestMayOnlyBeSlow() {
        places.add(IN_LOOP, Limit.TIME);
        assertNull(places.endAt(IN_LOOP));
        places.add(IN_LOOP, Limit.TIME);
        assertArrayEquals(frames("a.Maze", "a.MazeTest"), places.endAt(IN_LOOP));
        assertEquals(1, places.endedEarly());
    }

    @Test
    public void aKnownLoopIsFoundBelowItsCalleesButItsCallersAreNotSuspect() {
        places.add(IN_LOOP, Limit.OWN_TIME_OUT);
        assertArrayEquals(frames("a.Maze"), places.endAt(frames("a.Cell", "a.Maze")));
        assertNull(places.endAt(frames("a.Cell", "a.MazeTest")));
    }
}
