/* What the engine knows of a program: the repairable sources and the compiler's facts about them.
 * Elements refer to each other by index, or NONE. A front end fills a zeroed Model; after that
 * nothing changes it, so threads may share it. The worker's facts use the enums' numbers. */
#ifndef DEEPREPAIR_MODEL_MODEL_H
#define DEEPREPAIR_MODEL_MODEL_H

#include "model/expression.h"

/* A top-level type, or a method or constructor that lies inside no other executable. */
typedef struct {
    uint32_t source;
    Span span;
    Symbol key;       /* unique: `p.Outer`, or `p.Outer.Inner#name(int,java.lang.String)` */
    uint32_t type;    /* the top-level type around it; for a type, itself */
    Range statements; /* nested ones too */
} Definition;

typedef Array(Definition) Definitions;

/* An outermost holder of statements: a method, a constructor or an initializer. */
typedef struct {
    Span span;
    bool can_be_copied; /* true of methods and most constructors, which alone have the fields below
                         */
    bool is_constructor;
    bool returns_value;
    Span header; /* from past the modifiers to the body */
    Span body;   /* with its braces */
    Symbol name;
    Symbol copy_modifiers; /* those that a private copy needs */
    Symbol arguments;      /* the parameters' names, between commas */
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
    PLACE_BRANCH, /* the unbraced body of a branch or loop */
    PLACE_RULE,   /* the unbraced body of a switch rule, which is an expression or a throw */
    PLACE_KINDS
} Place;

/* What the compiler's flow analysis sees in a statement, and around it. */
enum {
    FLOW_COMPLETES = 1 << 0, /* it can complete normally */
    FLOW_IRREGULAR = 1 << 1, /* it jumps out of itself or holds a closure, or its end is unclear */
    FLOW_RETURNS = 1 << 2,
    FLOW_THROWS = 1 << 3,    /* a checked exception, perhaps */
    FLOW_IN_TRY = 1 << 4,    /* what it throws matters to a catch clause or a lambda's type */
    FLOW_IN_LAMBDA = 1 << 5, /* what it returns matters to a lambda's type */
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
    uint32_t returns;  /* the ValueType that its method declares; NONE in a lambda or initializer */
    Range uses;        /* those of its children too, in source order */
    Range expressions; /* likewise */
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
    VARIABLE_BLANK = 1 << 0,             /* declared without a value */
    VARIABLE_FINAL_OR_CAPTURED = 1 << 1, /* so a write may break code elsewhere */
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

/* A field's initial value, or an enum constant with its arguments. */
typedef struct {
    uint32_t source;
    Span span;
    Symbol name;
    bool is_enum_constant;
    uint32_t type; /* the top-level type around it */
    uint32_t scope;
    Range expressions; /* in Model.initial_values, whose `statement` is the Initializer */
} Initializer;

typedef Array(Expression) Expressions;

typedef struct {
    Symbols symbols;
    Array(Source) sources;
    Definitions types;
    Definitions executables;
    Array(Member) members;
    Array(Statement) statements;
    Array(Use) uses;
    Expressions expressions;
    Array(Initializer) initializers;
    Expressions initial_values;
    Array(Signature) signatures;
    Indices parameters; /* ValueTypes */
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

/* The statements of a source that start inside the span. */
Range model_statements_in(const Model *model, uint32_t source, Span span);

/* The uses of those statements. */
Range model_uses_in(const Model *model, uint32_t source, Span span);

/* If the span's tokens are just some statements of one list, their extent; else an empty span.
 * `flow` is then set to theirs together. */
Span model_whole_statements(const Model *model, uint32_t source, Span span, uint32_t *flow);

/* The innermost statement that holds the offset, or NONE. */
uint32_t model_statement_at(const Model *model, uint32_t source, uint32_t offset);

/* The member that has the span inside its body, or NONE. */
uint32_t model_member_around(const Model *model, uint32_t source, Span span);

Text model_expression_text(const Model *model, uint32_t expression);

/* The expression's direct child of that number, or NONE. */
uint32_t model_child(const Model *model, uint32_t expression, uint32_t number);

/* The expression with all that is inside it. */
Range model_subtree(const Model *model, uint32_t expression);

const char *model_type_name(const Model *model, uint32_t type);
bool model_type_is(const Model *model, uint32_t type, const char *name);

/* As model_extends, for a name that the model need not have. */
bool model_is_a(const Model *model, uint32_t type, const char *name);

/* Whether a ValueType is the class of this name, or below it. */
bool model_extends(const Model *model, uint32_t type, Symbol name);

/* Whether the two ValueTypes are one, and whether a value of `from` can be assigned to `to`. */
bool model_same_type(const Model *model, uint32_t a, uint32_t b);
bool model_assignable(const Model *model, uint32_t from, uint32_t to);

#endif
