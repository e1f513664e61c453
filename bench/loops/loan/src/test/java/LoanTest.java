import static org.junit.Assert.assertEquals;

import org.junit.Test;

public class LoanTest {
    @Test(timeout = 3000)
    public void nothingOwed() {
        assertEquals(0, Loan.monthsToRepay(0, 5, 100));
    }

    @Test(timeout = 3000)
    public void onePayment() {
        assertEquals(1, Loan.monthsToRepay(100, 0, 100));
    }

    @Test(timeout = 3000)
    public void freeOfInterest() {
        assertEquals(10, Loan.monthsToRepay(1000, 0, 100));
    }

    @Test(timeout = 3000)
    public void phone() {
        assertEquals(12, Loan.monthsToRepay(60000, 10, 5500));
    }

    @Test(timeout = 3000)
    public void car() {
        assertEquals(56, Loan.monthsToRepay(1500000, 4, 30000));
    }

    @Test(timeout = 3000)
    public void house() {
        assertEquals(394, Loan.monthsToRepay(30000000, 3, 130000));
    }

    @Test(timeout = 3000)
    public void dearCard() {
        assertEquals(82, Loan.monthsToRepay(200000, 20, 5000));
    }
}
