package deeprepair.worker.trace;

import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertNotEquals;

import org.junit.Test;

import java.util.ArrayList;
import java.util.Date;
import java.util.LinkedHashSet;
import java.util.List;

public final class ValueHashTest {
    @Test
    public void orderCountsInAListButNotInASet() {
        List<String> one = List.of("a", "b");
        List<String> other = List.of("b", "a");
        assertNotEquals(ValueHash.ofPlain(one), ValueHash.ofPlain(other));
        assertEquals(
                ValueHash.ofPlain(new LinkedHashSet<>(one)),
                ValueHash.ofPlain(new LinkedHashSet<>(other)));
    }

    @Test
    public void realNumbersAreRoundedButKeepTheirType() {
        assertEquals(ValueHash.ofPlain(1.0), ValueHash.ofPlain(Math.nextDown(1.0)));
        assertEquals(ValueHash.ofPlain(0.0), ValueHash.ofPlain(-0.0));
        assertNotEquals(ValueHash.ofPlain(1.0), ValueHash.ofPlain(1.000001));
        assertNotEquals(ValueHash.ofPlain(1.0), ValueHash.ofPlain(1.0f));
        assertNotEquals(ValueHash.ofPlain(1), ValueHash.ofPlain(1L));
    }

    @Test
    public void whatATextDoesNotShowIsOpaqueButHasAState() {
        assertEquals(ValueHash.OPAQUE, ValueHash.ofPlain(List.of(1, new Date(5))));
        assertEquals(ValueHash.OPAQUE, ValueHash.ofPlain("java.lang.Object@1b6d3586"));
        assertNotEquals(ValueHash.ofState(new Date(5)), ValueHash.ofState(new Date(6)));
    }

    @Test
    public void aContainerThatHoldsItselfIsHashedByItsOtherParts() {
        assertEquals(ValueHash.ofState(cycle(1)), ValueHash.ofState(cycle(1)));
        assertNotEquals(ValueHash.ofState(cycle(1)), ValueHash.ofState(cycle(2)));
    }

    private static List<Object> cycle(int number) {
        List<Object> list = new ArrayList<>(List.of(number));
        list.add(list);
        return list;
    }
}
