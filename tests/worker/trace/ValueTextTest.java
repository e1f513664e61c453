package deeprepair.worker.trace;

import static org.junit.Assert.assertEquals;

import org.junit.Test;

import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;

public final class ValueTextTest {
    private static final class Hostile {
        @Override
        public String toString() {
            throw new AssertionError("a method of the object was called");
        }
    }

    @Test
    public void textsAreWrittenAsJavaLiterals() {
        assertEquals("\"a\\\"\\n\\u00e9\"", ValueText.of("a\"\né"));
        assertEquals("'\\''", ValueText.of('\''));
        assertEquals("null, 1.5", ValueText.ofArguments(new Object[] {null, 1.5}));
        assertEquals("SECONDS", ValueText.of(TimeUnit.SECONDS));
    }

    @Test
    public void containersShowTheirFirstFewParts() {
        assertEquals("[1, 2, 3, 4, 5, ...]", ValueText.of(List.of(1, 2, 3, 4, 5, 6, 7)));
        assertEquals("[\"a\"=1]", ValueText.of(Map.of("a", 1)));
        assertEquals("\"" + "x".repeat(60) + "...\"", ValueText.of("x".repeat(61)));
    }

    @Test
    public void aPasswordInAnArrayIsSpelledSoThatItCanBeMasked() {
        assertEquals("\"hunter2\".toCharArray()", ValueText.of("hunter2".toCharArray()));
        assertEquals("[0, 1, 2, 3]", ValueText.of(new byte[] {0, 1, 2, 3}));
    }

    @Test
    public void otherObjectsAreOnlyNamedAndWithoutNumbers() {
        assertEquals("ValueTextTest.Hostile", ValueText.of(new Hostile()));
        assertEquals("ValueTextTest", ValueText.of(new Object() {}));
    }
}
