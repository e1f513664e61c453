package checkout;

import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertTrue;
import static org.junit.Assert.fail;

import java.io.File;
import java.util.Scanner;
import org.junit.Test;
import org.junit.experimental.categories.Category;
import stock.Shelf;

public class TillTest {
    public interface Slow {}

    @Test
    public void countsASaleAsAMove() {
        Shelf shelf = new Shelf();
        assertEquals(0, shelf.items());
        assertEquals(0, shelf.moves());
        shelf.put(20);
        shelf.take(2);
        assertEquals(10, shelf.items());
        assertEquals(2, shelf.moves());
        shelf.put(1);
        shelf.put(1);
        assertEquals(4, shelf.moves());
    }

    @Test
    public void seesWhatTheBuildSetsUp() {
        assertEquals("2.5", new Scanner(Shelf.class.getResourceAsStream("version.txt")).next());
        assertTrue(new File("sign.txt").exists());
        assertTrue(new File("../build").isDirectory());
        assertEquals("\u00c3\u00a9", Shelf.GRADE); // two bytes, read as the build declares
        assertEquals("corner shop", System.getProperty("shop.name"));
        assertEquals("EUR", System.getProperty("shop.currency"));
        assertEquals("trial", System.getenv("SHOP_MODE"));
        String unset = System.getenv("SHOP_UNSET");
        try {
            fail(unset.trim());
        } catch (NullPointerException named) { // with -g, the message names the local
            assertEquals(true, named.getMessage().contains("\"unset\""));
        }
    }

    @Test
    @Category(Slow.class)
    public void isExcludedByItsCategory() {
        fail();
    }
}
