package stock;

public class Shelf {
    public static final String GRADE = "é";

    private int items;
    private int moves;

    public void put(int count) {
        items = Math.min(items + count, Limits.CAPACITY);
        moves++;
    }

    public void take(int count) {
        items -= count;
    }

    public int items() {
        class record {} // a name that later levels of Java forbid
        return items;
    }

    public int moves() {
        return moves;
    }
}
