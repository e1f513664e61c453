module stock {
    exports stock;
}
