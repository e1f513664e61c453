package deeprepair.worker.facts;

import deeprepair.worker.wire.Reply;

import java.util.function.Predicate;
import javax.lang.model.element.Element;

/** One link of a scope: the Binding of src/model/model.h. */
final class Binding {
    /** In the order of BindingKind. */
    enum Kind {
        LOCAL,
        FIELD,
        STATIC_FIELD,
        METHOD,
        IMPORT,
        OPEN,
        CLASS,
        STATIC_CONTEXT
    }

    static final int BLANK = 1;
    static final int FINAL_OR_CAPTURED = 2;

    final int index;
    final Kind kind;
    final Binding outer;
    Element element;
    CharSequence name = "";
    CharSequence owner = "";
    int type = Reply.NONE;
    int flags;

    /** The offset of a declaration inside an executable. */
    int declared = Reply.NONE;

    Binding(int index, Kind kind, Binding outer) {
        this.index = index;
        this.kind = kind;
        this.outer = outer;
    }

    /** The innermost link that passes the test, or null. */
    Binding find(Predicate<Binding> test) {
        Binding link = this;
        while (link != null && !test.test(link)) {
            link = link.outer;
        }
        return link;
    }
}
