package deeprepair.worker.trace;

import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertNotEquals;

import org.junit.Test;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;

public final class ValueHashTest {
    @Test
    public void whatAnUnsetFieldHoldsHashesToZero() {
        for (Object unset : new Object[] {null, false, 0, 0L, 0.0}) {
            assertEquals(0, ValueHash.ofNamed("added", ValueHash.of(unset)));
        }
        assertNotEquals(0, ValueHash.of(""));
    }

    @Test
    public void orderCountsInAListButNotInASet() {
        List<String> one = List.of("a", "b");
        List<String> other = List.of("b", "a");
        assertNotEquals(ValueHash.of(one), ValueHash.of(other));
        assertEquals(
                ValueHash.of(new LinkedHashSet<>(one)), ValueHash.of(new LinkedHashSet<>(other)));
    }

    @Test
    public void aContainerThatHoldsItselfIsHashedByItsOtherParts() {
        assertEquals(ValueHash.of(cycle(1)), ValueHash.of(cycle(1)));
        assertNotEquals(ValueHash.of(cycle(1)), ValueHash.of(cycle(2)));
    }

    private static List<Object> cycle(int number) {
        List<Object> list = new ArrayList<>(List.of(number));
        list.add(list);
        return list;
    }
}
