package stock;

public class Shelf {
    private int items;
    private int moves;

    public void put(int count) {
        items = Math.min(items + count, 12);
        moves++;
    }

    public void take(int count) {
        items -= count;
    }

    public String state() {
        return items + " after " + moves;
    }
}
