package checkout;

import static org.junit.Assert.fail;

import org.junit.Test;

public class RemoteTillTest {
    @Test
    public void isExcludedByItsName() {
        fail();
    }
}
