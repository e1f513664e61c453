package shipping;

/** A box, measured in grams and centimetres. */
public final class Parcel {
    private final int grams;
    private final int length;
    private final int width;
    private final int height;

    public Parcel(int grams, int length, int width, int height) {
        if (grams <= 0) {
            throw new IllegalArgumentException("a parcel weighs something");
        }
        this.grams = grams;
        this.length = length;
        this.width = width;
        this.height = height;
    }

    /** Carriers charge a light, bulky box as if each five cubic centimetres weighed a gram. */
    public int billedGrams() {
        int bulk = length * width * height / 5;
        return Math.max(grams, bulk);
    }
}
