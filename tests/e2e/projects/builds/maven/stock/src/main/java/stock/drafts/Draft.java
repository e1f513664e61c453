package stock.drafts;

/** The build excludes it. */
class Draft extends Unwritten {}
