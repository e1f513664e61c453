package stock;

public final class Limits {
    public static final int CAPACITY = ${shelf.capacity};
}
