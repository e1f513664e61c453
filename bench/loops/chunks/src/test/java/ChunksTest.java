import static org.junit.Assert.assertEquals;

import org.junit.Test;

public class ChunksTest {
    @Test(timeout = 3000)
    public void empty() {
        assertEquals("[]", Chunks.split("", 3).toString());
    }

    @Test(timeout = 3000)
    public void oneLetter() {
        assertEquals("[a]", Chunks.split("a", 1).toString());
    }

    @Test(timeout = 3000)
    public void shorterThanWidth() {
        assertEquals("[ab]", Chunks.split("ab", 5).toString());
    }

    @Test(timeout = 3000)
    public void exactWidth() {
        assertEquals("[abc]", Chunks.split("abc", 3).toString());
    }

    @Test(timeout = 3000)
    public void twoFull() {
        assertEquals("[abc, def]", Chunks.split("abcdef", 3).toString());
    }

    @Test(timeout = 3000)
    public void withRest() {
        assertEquals("[abc, def, g]", Chunks.split("abcdefg", 3).toString());
    }

    @Test(timeout = 3000)
    public void singleLetters() {
        assertEquals("[a, b, c, d]", Chunks.split("abcd", 1).toString());
    }

    @Test(timeout = 3000)
    public void pairs() {
        assertEquals("[ab, cd, ef, gh]", Chunks.split("abcdefgh", 2).toString());
    }

    @Test(timeout = 3000)
    public void wide() {
        assertEquals("[abcdefghij, kl]", Chunks.split("abcdefghijkl", 10).toString());
    }

    @Test(timeout = 3000)
    public void alphabet() {
        assertEquals(
                "[abcdefg, hijklmn, opqrstu, vwxyz]",
                Chunks.split("abcdefghijklmnopqrstuvwxyz", 7).toString());
    }
}
