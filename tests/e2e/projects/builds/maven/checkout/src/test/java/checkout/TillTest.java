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
        assertEquals(0, shelf.items());
        assertEquals(0, shelf.moves());
        shelf.put(20);
        new Till(shelf).sell(2);
        assertEquals(10, shelf.items());
        assertEquals(2, shelf.moves());
        shelf.put(1);
        shelf.put(1);
        assertEquals(4, shelf.moves());
    }

    @Test
    void seesWhatTheBuildSetsUp() throws Exception {
        byte[] version = Shelf.class.getResourceAsStream("version.txt").readAllBytes();
        assertEquals("2.5\n", new String(version));
        assertEquals("open\n", Files.readString(Path.of("sign.txt")));
        Files.writeString(Path.of("target/receipt.txt"), "paid");
        assertEquals(4, Files.size(Path.of("../stock/target/classes/stock/version.txt")));
        assertEquals("\u00c3\u00a9", Shelf.GRADE); // two bytes, read as the build declares
        assertEquals("yes", System.getProperty("shop.late"));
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
    @Tag("slow")
    void isExcludedByItsTag() {
        fail();
    }
}
