package deeprepair.worker.hooks;

import static org.junit.Assert.assertArrayEquals;
import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertFalse;
import static org.junit.Assert.assertTrue;

import org.junit.Test;

import java.util.Arrays;
import java.util.Date;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;

public final class SnapshotTest {
    private static class Account {
        long cents = 1000;
    }

    private static final class Savings extends Account {
        String label;
    }

    @Test
    public void inheritedFieldsAreComparedAndWrittenBack() {
        Savings savings = new Savings();
        Snapshot snapshot = Snapshot.ofFields(savings);
        assertTrue(snapshot.isCurrent());
        savings.cents++;
        assertFalse(snapshot.isCurrent());
        snapshot.restore();
        assertEquals(1000, savings.cents);
    }

    @Test
    public void aFilledCacheIsToldFromAChange() {
        Savings savings = new Savings();
        Snapshot snapshot = Snapshot.ofFields(savings);
        savings.label = "cached";
        assertTrue(snapshot.isOnlyFilledIn());
        savings.cents = 0;
        assertFalse(snapshot.isOnlyFilledIn());
    }

    @Test
    public void anArrayIsWrittenBack() {
        int[] numbers = {1, 2};
        Snapshot snapshot = Snapshot.ofArray(numbers);
        numbers[1] = 3;
        assertFalse(snapshot.isCurrent());
        snapshot.restore();
        assertArrayEquals(new int[] {1, 2}, numbers);
    }

    @Test
    public void containersOfTheJdkAreRefilledEvenIfTheirSizeIsFixed() {
        Map<String, Integer> map = new HashMap<>(Map.of("a", 1));
        List<String> fixed = Arrays.asList("a", "b");
        AtomicInteger counter = new AtomicInteger(7);
        List<Snapshot> snapshots =
                List.of(map, fixed, counter).stream().map(JdkObjects::snapshot).toList();
        map.put("b", 2);
        fixed.set(0, "z");
        counter.incrementAndGet();
        snapshots.forEach(Snapshot::restore);
        assertEquals(Map.of("a", 1), map);
        assertEquals(List.of("a", "b"), fixed);
        assertEquals(7, counter.get());
    }

    @Test
    public void anotherObjectOfTheJdkShowsAChangeButCannotBePutBack() {
        Date date = new Date(0);
        Snapshot snapshot = JdkObjects.snapshot(date);
        assertTrue(snapshot.isCurrent());
        date.setTime(1);
        assertFalse(snapshot.isCurrent());
        assertFalse(snapshot.canBeRestored());
    }
}
