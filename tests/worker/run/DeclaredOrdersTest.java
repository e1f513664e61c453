package deeprepair.worker.run;

import static org.junit.Assert.assertFalse;
import static org.junit.Assert.assertTrue;

import org.junit.FixMethodOrder;
import org.junit.Test;

public final class DeclaredOrdersTest {
    @FixMethodOrder
    static final class Ordered {
        static final class Inner {}
    }

    static final class Prioritized {
        @org.testng.annotations.Test(priority = 2)
        public void second() {}
    }

    static final class Plain {
        @org.testng.annotations.Test
        public void any() {}
    }

    private static boolean isOrdered(Class<?> type) {
        return new DeclaredOrders().isDeclaredFor(type.getName() + "::any");
    }

    @Test
    public void anOrderComesFromAnEnclosingClassOrFromPriorities() {
        assertTrue(isOrdered(Ordered.class));
        assertTrue(isOrdered(Ordered.Inner.class));
        assertTrue(isOrdered(Prioritized.class));
        assertFalse(isOrdered(Plain.class));
    }

    @Test
    public void aNameThatIsNoClassHasNoOrder() {
        assertFalse(new DeclaredOrders().isDeclaredFor("A feature::a scenario"));
    }
}
