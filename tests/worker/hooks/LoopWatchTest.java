package deeprepair.worker.hooks;

import static org.junit.Assert.assertFalse;
import static org.junit.Assert.assertTrue;

import org.junit.Test;

public final class LoopWatchTest {
    private final LoopWatch watch = new LoopWatch();

    private boolean pass(int head, Object value) {
        watch.add(value instanceof Long ? value : new Object[] {value});
        return watch.repeatsAt(head);
    }

    @Test
    public void aCycleIsFoundWhenItsFirstStateComesAgainAtTheSameHead() {
        assertFalse(pass(1, 1000L));
        assertFalse(pass(1, 1001L));
        assertFalse(pass(2, 1000L));
        assertTrue(pass(1, 1000L));
    }

    @Test
    public void referencesAreComparedByIdentity() {
        String first = new String("node");
        assertFalse(pass(1, first));
        assertFalse(pass(1, new String("node")));
        assertTrue(pass(1, first));
    }

    @Test
    public void theValuesOfAnotherThreadDoNotCount() throws InterruptedException {
        assertFalse(pass(1, 5L));
        Thread other = new Thread(() -> watch.add(6L));
        other.start();
        other.join();
        assertTrue(pass(1, 5L));
    }
}
