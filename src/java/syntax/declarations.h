/* The types, fields and methods that a file declares, by its tokens alone. It serves for texts
 * that javac has not seen, to tell which other files a change may concern. */
#ifndef DEEPREPAIR_JAVA_SYNTAX_DECLARATIONS_H
#define DEEPREPAIR_JAVA_SYNTAX_DECLARATIONS_H

#include "model/source.h"

typedef struct {
    Text name;
    Span span;     /* without the body of a type or method */
    uint64_t hash; /* of those tokens, and of the types around them */
    Span own;      /* the part from its name on, without the other names that it declares */
    /* Of what the classes that use it depend on. That is no other name's part, and no value but a
     * constant's. */
    uint64_t signature;
    bool is_private;
    bool may_be_constant; /* javac copies a constant's value into the classes that use it */
    bool binds_subtypes; /* a method without a body; `owner` may then have to be implemented anew */
    Text owner;
} Declaration;

typedef Array(Declaration) Declarations;

/* Appends them in source order, without those inside methods and initializers. */
void declarations_list(Text code, Declarations *declarations);

/* Of what other files are compiled against: the declarations, and the imports that those use. */
uint64_t declarations_hash_interface(Text code);

/* Whether the text has the identifier as a whole word, in a comment or not. */
bool text_mentions(Text text, Text identifier);

#endif
