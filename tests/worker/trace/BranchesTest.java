package deeprepair.worker.trace;

import static org.junit.Assert.assertEquals;

import org.junit.Test;

public final class BranchesTest {
    @Test
    public void aComparisonGivesWhatItsInstructionWould() {
        double[] numbers = {
            Double.NEGATIVE_INFINITY, -1, -0.0, 0, Double.MIN_VALUE, Double.POSITIVE_INFINITY
        };
        for (double a : numbers) {
            for (double b : numbers) {
                assertEquals(a < b ? -1 : a > b ? 1 : 0, Branches.compare(a, b, 7, 1));
            }
            assertEquals(-1, Branches.compare(a, Double.NaN, -1, 1));
            assertEquals(1, Branches.compare(Double.NaN, a, 1, 0));
        }
        assertEquals(-1, Branches.compare(Long.MIN_VALUE, Long.MAX_VALUE, 1));
    }
}
