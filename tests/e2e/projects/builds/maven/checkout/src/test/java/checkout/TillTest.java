package checkout;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.fail;

import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import stock.Shelf;

class TillTest {
    @Test
    void countsASaleAsAMove() {
        Shelf shelf = new Shelf();
        shelf.put(20);
        new Till(shelf).sell(2);
        assertEquals(10, shelf.items());
        assertEquals(2, shelf.moves());
    }

    @Test
    void seesWhatTheBuildSetsUp() throws Exception {
        byte[] version = Shelf.class.getResourceAsStream("version.txt").readAllBytes();
        assertEquals("2.5\n", new String(version));
        assertEquals("open\n", Files.readString(Path.of("sign.txt")));
        assertEquals("yes", System.getProperty("shop.late"));
        assertEquals("corner shop", System.getProperty("shop.name"));
        assertEquals("EUR", System.getProperty("shop.currency"));
        assertEquals("trial", System.getenv("SHOP_MODE"));
    }

    @Test
    @Tag("slow")
    void isExcludedByItsTag() {
        fail();
    }
}
