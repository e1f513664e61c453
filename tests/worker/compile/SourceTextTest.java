package deeprepair.worker.compile;

import static org.junit.Assert.assertEquals;

import org.junit.Test;

import java.util.List;
import java.util.stream.Stream;

public final class SourceTextTest {
    @Test
    public void positionsInUtf16BecomeOffsetsInUtf8() {
        SourceText source = new SourceText(0, "A.java", "aé€\uD83D\uDE00b", false);
        assertEquals(
                List.of(0, 1, 3, 6, 10, 11, 11),
                Stream.of(0, 1, 2, 3, 5, 6, 99).map(source::byteOffset).toList());
    }
}
