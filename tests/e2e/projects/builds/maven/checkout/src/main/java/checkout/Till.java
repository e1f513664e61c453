package checkout;

import stock.Shelf;

public record Till(Shelf shelf) {
    public void sell(int count) {
        shelf.take(count);
    }
}
