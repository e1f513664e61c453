/* What the engine knows of a program: the repairable sources and the compiler's facts about them.
 * Elements refer to each other by index, or NONE. A front end fills a zeroed Model; after that
 * nothing changes it, so threads may share it. The worker's facts use the enums' numbers. */
#ifndef DEEPREPAIR_MODEL_MODEL_H
#define DEEPREPAIR_MODEL_MODEL_H

#include "model/source.h"

/* A top-level type, or a method or constructor that lies inside no other executable. */
typedef struct {
    uint32_t source;
    Span span;
    Symbol key;       /* unique: `p.Outer`, or `p.Outer.Inner#name(int,java.lang.String)` */
    uint32_t type;    /* the top-level type around it; for a type, itself */
    Range statements; /* nested ones too */
} Definition;

typedef Array(Definition) Definitions;

typedef enum { MEMBER_METHOD, MEMBER_CONSTRUCTOR, MEMBER_INITIALIZER, MEMBER_KINDS } MemberKind;

/* An outermost holder of statements. A field's initializer counts as an initializer. */
typedef struct {
    MemberKind kind;
    Span span;
    Span body;   /* with its braces */
    Span header; /* what a copy keeps: from past the modifiers to the body */
    Span name;
    bool is_static;
    bool returns_value;
    bool is_synchronized;
    bool in_interface;
    Symbol arguments; /* the parameters' names, between commas */
} Member;

typedef enum {
    STATEMENT_EXPRESSION,
    STATEMENT_DECLARATION,
    STATEMENT_RETURN,
    STATEMENT_THROW,
    STATEMENT_JUMP, /* break, continue, yield */
    STATEMENT_IF,
    STATEMENT_LOOP,
    STATEMENT_CONSTRUCTOR_CALL, /* this(...) or super(...) */
    STATEMENT_OTHER,
    STATEMENT_KINDS
} StatementKind;

typedef enum {
    PLACE_LIST,   /* in a block or a case, where it can have neighbours */
    PLACE_BRANCH, /* the unbraced body of a branch, loop or switch rule */
    PLACE_KINDS
} Place;

/* What a statement does to the compiler's flow analysis. */
enum {
    FLOW_COMPLETES = 1 << 0, /* it can complete normally */
    /* Beyond that it affects whether code around it compiles, or may do so: it declares a name,
     * jumps out of itself, holds a closure, or sets a variable that is blank, final or captured. */
    FLOW_ENTANGLED = 1 << 1,
    FLOW_FEEDS_CATCH = 1 << 2, /* it may throw a checked exception inside a try */
    FLOW_LAST = 1 << 3,        /* no statement follows it in its list */
    FLOW_IN_LAMBDA = 1 << 4,   /* its returns and throws take part in a lambda's typing */
    FLOW_ESCAPES = 1 << 5,     /* it jumps out of itself, declares a name or holds a closure */
    FLOW_OPEN_IF = 1 << 6,     /* it ends in an `if` without `else`, and would capture an `else` */
};

/* Statements stand in source order, a parent before its children. Blocks are not statements. */
typedef struct {
    uint32_t source;
    Span span;
    StatementKind kind;
    Place place;
    uint32_t flow;
    uint32_t parent;
    uint32_t member;
    uint32_t executable; /* NONE in an initializer */
    uint32_t type;
    uint32_t scope_before; /* the innermost Binding */
    uint32_t scope_after;
    Range uses; /* those of its children too, in source order */
} Statement;

typedef enum {
    USE_VARIABLE,      /* by its simple name */
    USE_THIS_FIELD,    /* as this.name */
    USE_TYPE,          /* a type's simple name */
    USE_STATIC_METHOD, /* called by its simple name */
    USE_METHOD,
    USE_KINDS
} UseKind;

/* A name whose meaning depends on where it stands. */
typedef struct {
    UseKind kind;
    Span span;
    Symbol name;
    uint32_t type;     /* of a variable: a ValueType */
    uint32_t declared; /* the offset of a declaration inside the same member, or NONE */
    Symbol owner;      /* of a type or static method: the package or type that qualifies it */
    bool written;
} Use;

typedef enum {
    BINDING_LOCAL,
    BINDING_FIELD,
    BINDING_STATIC_FIELD,
    BINDING_METHOD,
    BINDING_IMPORT,         /* the type or method `name` of `owner` */
    BINDING_OPEN,           /* every type of `owner` goes by its simple name */
    BINDING_CLASS,          /* the fields of the innermost class end here */
    BINDING_STATIC_CONTEXT, /* locals and instance fields further out cannot be used */
    BINDING_KINDS
} BindingKind;

enum {
    VARIABLE_FINAL = 1 << 0,
    VARIABLE_DELICATE = 1 << 1, /* a write may break code elsewhere: it is final or captured */
};

/* A scope is a chain of bindings from the inside out; an inner name hides an outer one. */
typedef struct {
    BindingKind kind;
    uint32_t outer;
    Symbol name;
    uint32_t type; /* of a variable */
    Symbol owner;
    uint32_t flags;
} Binding;

typedef struct {
    Symbol name;
    Range supertypes; /* in Model.supertypes: the names of all that it is assignable to */
} ValueType;

typedef struct {
    Symbols symbols;
    Array(Source) sources;
    Definitions types;
    Definitions executables;
    Array(Member) members;
    Array(Statement) statements;
    Array(Use) uses;
    Array(Binding) bindings;
    Array(ValueType) value_types;
    Indices supertypes;
    uint32_t all_types;       /* nested, local and anonymous ones too */
    uint32_t all_executables; /* likewise; not those that the compiler supplies */
    Arena arena;
} Model;

void model_free(Model *model);

/* Terminated by NUL. */
const char *model_name(const Model *model, Symbol symbol);

const Source *model_source_of(const Model *model, uint32_t statement);
Text model_statement_text(const Model *model, uint32_t statement);
uint32_t model_statement_line(const Model *model, uint32_t statement);

/* Whether the two ValueTypes are one, and whether a value of `from` can be assigned to `to`. */
bool model_same_type(const Model *model, uint32_t a, uint32_t b);
bool model_assignable(const Model *model, uint32_t from, uint32_t to);

#endif
