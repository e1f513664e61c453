package deeprepair.worker.frameworks;

import static org.junit.Assert.assertEquals;

import org.junit.Test;

public final class NamesTest {
    @Test
    public void aShownTestBecomesClassAndMethod() {
        assertEquals("a.BTest::adds", Names.ofShown("adds(a.BTest)"));
        assertEquals("a.BTest::adds[f(1)]", Names.ofShown("adds[f(1)](a.BTest)"));
        assertEquals("A scenario", Names.ofShown("A scenario"));
    }

    @Test
    public void anIdentityHashIsNoPartOfAName() {
        assertEquals("T::t[a.Cart@]", Names.ofShown("t[a.Cart@1b6d3586](T)"));
        assertEquals("T::t[int[]@]", Names.within("T::t", "int[]@7f31245a"));
    }

    @Test
    public void theMethodIsAllAfterTheFirstSeparator() {
        assertEquals("t[A::b]", Names.method("T::t[A::b]"));
        assertEquals("T", Names.method("T"));
    }
}
