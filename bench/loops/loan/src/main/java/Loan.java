/** The fault makes a loop that calls another method endless. */
public class Loan {
    static long interest(long balance, int perMille) {
        return balance * perMille / 1000;
    }

    static int monthsToRepay(long amount, int perMille, long payment) {
        long balance = amount;
        int months = 0;
        while (balance > 0) {
            balance = amount + interest(balance, perMille) - payment;
            months++;
        }
        return months;
    }
}
