#include "search/pantry.h"

#include <math.h>

#include "java/adapt.h"
#include "java/lexer.h"

enum { MOST_KIN = 800, MOST_RENAMINGS = 3, VALUE_TOKENS = 30, STATEMENT_TOKENS = 80 };

/* At a likely point, the nearest few executables are worth more ways of renaming. */
enum { NEAR_KIN = 8, NEAR_WAYS = 36, FAR_WAYS = 4 };

/* A renaming that merges two variables is never wanted here. */
static const float WORST_FITTING = 100;

typedef struct {
    Site *site;
    Fitter *fitter;
    float cost; /* of the executable in hand */
    uint32_t ways;
    Map known; /* pieces by the hash of their text */
    Fittings fittings;
    Buffer text;
} Pantry;

/* Code that stands in several places is the likelier for it. */
static void add(Pantry *pantry, PieceKind kind, Piece piece) {
    Site *site = pantry->site;
    Text text = buffer_text(&pantry->text);
    uint64_t hash = lexer_hash(text, kind);
    uint32_t known = map_get(&pantry->known, hash);
    if (known != NONE) {
        float *cost = &site->pieces[kind].items[known].cost;
        *cost = -logf(expf(-*cost) + 0.5F * expf(-piece.cost));
        return;
    }
    piece.code.text = kind == PIECE_STATEMENT ? arena_string(&site->arena, text)
                                              : syntax_one_line(&site->arena, text);
    if (piece.code.text) {
        piece.sketch = sketch_of_code(text);
        piece.renamings =
            edit_copy(&(Edit){.renamings = piece.renamings, .text = {"", 0}}, &site->arena)
                .renamings;
        map_put(&pantry->known, hash, site->pieces[kind].count);
        array_push(&site->pieces[kind], piece);
    }
}

static bool is_in_point(const Site *site, Symbol name) {
    range_each(i, site->statement->uses) {
        if (site->model->uses.items[i].name == name) {
            return true;
        }
    }
    return false;
}

/* New names tend to be the point's own, like the old ones, and like each other. */
static float renaming_cost(const Site *site, Renamings renamings) {
    float cost = 0;
    Sketch last = {0};
    array_each(renaming, &renamings) {
        Sketch to = sketch_of_name(model_name(site->model, renaming->to));
        Sketch from = sketch_of_name(model_name(site->model, renaming->from));
        cost += (is_in_point(site, renaming->to) ? 0.7F : 1.3F) - sketch_overlap(from, to) -
                0.5F * sketch_overlap(last, to);
        last = to;
    }
    return cost;
}

static void stock(Pantry *pantry, PieceKind kind, Span span, Piece piece) {
    const Site *site = pantry->site;
    const Fittings *fittings = &pantry->fittings;
    Fragment fragment = fragment_of(site->model, piece.origin, span);
    uint32_t tokens = source_tokens(&site->model->sources.items[fragment.source], span).count;
    uint32_t scope = kind == PIECE_VALUE ? site->scope : site->statement->scope_before;
    if (tokens > (kind == PIECE_STATEMENT ? STATEMENT_TOKENS : VALUE_TOKENS)) {
        return;
    }
    fitter_fit(pantry->fitter, fragment, scope, RENAME_FREELY, pantry->ways, &pantry->fittings);
    for (uint32_t i = 0; fittings->width <= MOST_RENAMINGS && i < fittings->count &&
                         fittings->costs.items[i] < WORST_FITTING;
         i++) {
        piece.renamings = fittings_way(fittings, i);
        piece.cost = pantry->cost + 0.3F * logf(1.0F + (float)i) +
                     0.05F * fittings->costs.items[i] + renaming_cost(site, piece.renamings);
        buffer_truncate(&pantry->text, 0);
        adapt_fragment(site->model, fragment, piece.renamings, scope, &pantry->text);
        add(pantry, kind, piece);
    }
}

/* Whether it computes a value and does nothing else that shows in its text. */
static bool is_worth_moving(const Model *model, uint32_t index) {
    const Expression *value = &model->expressions.items[index];
    if (value->kind == EXPRESSION_VARIABLE || value->kind == EXPRESSION_GROUP ||
        value->slot == SLOT_DISCARDED || value->slot == SLOT_TARGET ||
        syntax_sort(model, value->type) == SORT_VOID) {
        return false;
    }
    Range subtree = model_subtree(model, index);
    range_each(i, subtree) {
        ExpressionKind kind = model->expressions.items[i].kind;
        if (kind == EXPRESSION_ASSIGNMENT || kind == EXPRESSION_CLOSURE) {
            return false;
        }
    }
    return true;
}

static void stock_from(Pantry *pantry, uint32_t index) {
    const Model *model = pantry->site->model;
    const Statement *statement = &model->statements.items[index];
    Piece piece = {.origin = index, .expression = NONE};
    if (statement->kind != STATEMENT_CONSTRUCTOR_CALL) {
        stock(pantry, PIECE_STATEMENT, statement->span, piece);
    }
    if (statement->kind == STATEMENT_LOOP && pantry->site->statement->kind == STATEMENT_LOOP &&
        syntax_loop_header(model, index).end > 0) {
        stock(pantry, PIECE_LOOP_HEADER, syntax_loop_header(model, index), piece);
    }
    range_each(i, statement->expressions) {
        if (model->expressions.items[i].statement == index && is_worth_moving(model, i)) {
            piece.expression = i;
            piece.code.precedence = syntax_precedence(model, i);
            stock(pantry, PIECE_VALUE, model->expressions.items[i].span, piece);
        }
    }
}

void pantry_stock(Site *site, Fitter *fitter, Indices kin) {
    Pantry pantry = {.site = site, .fitter = fitter};
    uint32_t depth = (uint32_t)MIN(MOST_KIN, 2 + expf(site->budget - 4));
    for (uint32_t rank = 0; rank < MIN(depth, kin.count); rank++) {
        pantry.ways = rank < MIN(NEAR_KIN, depth / 10) ? NEAR_WAYS : FAR_WAYS;
        pantry.cost = 1.1F * logf(1 + (float)rank / 2);
        range_each(i, site->model->executables.items[kin.items[rank]].statements) {
            stock_from(&pantry, i);
        }
    }
    map_free(&pantry.known);
    fittings_free(&pantry.fittings);
    buffer_free(&pantry.text);
}
