package checkout;

import static org.junit.jupiter.api.Assertions.fail;

import org.junit.jupiter.api.Test;

class RemoteTillTest {
    @Test
    void isExcludedByItsName() {
        fail();
    }
}
