/** The fault gives wrong results in a table that two loops fill. */
public class Luggage {
    static int heaviestWithin(int allowance, int... weights) {
        int[][] best = new int[weights.length + 1][allowance + 1];
        for (int item = 1; item <= weights.length; item++) {
            int weight = weights[item - 1];
            for (int room = 0; room <= allowance; room++) {
                best[item][room] = best[item - 1][room];
                if (weight <= room) {
                    int packed = best[item][room - weight] + weight;
                    best[item][room] = Math.max(best[item][room], packed);
                }
            }
        }
        return best[weights.length][allowance];
    }
}
