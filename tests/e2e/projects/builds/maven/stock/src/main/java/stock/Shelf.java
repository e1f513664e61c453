package stock;

public class Shelf {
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
        return items;
    }

    public int moves() {
        return moves;
    }
}
