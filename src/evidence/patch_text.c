#include "evidence/patch_text.h"

#include <string.h>

#include "java/rewriting/change.h"
#include "model/member_names.h"

/* A word, and how many more times the patched member has it. */
typedef struct {
    Text text;
    TokenKind kind;
    uint32_t member; /* or NONE */
    uint32_t point;  /* a statement of that member near the edit, or NONE */
    int gain;
} Word;

typedef struct {
    Array(Word) list;
    Map places; /* in the list, by text and member */
} Words;

static void count_word(Words *words, Word word) {
    if (word.text.size == 1 && strchr("(){};,.", *word.text.data)) {
        return;
    }
    uint64_t key = text_hash(word.text, word.member);
    uint32_t known = map_get(&words->places, key);
    if (known >= words->list.count) {
        map_put(&words->places, key, words->list.count);
        array_push(&words->list, word);
    } else {
        words->list.items[known].gain += word.gain;
    }
}

static void count_words(const Model *model, const Edit *edit, const Change *change, Words *words) {
    const Source *source = &model->sources.items[edit_source(model, edit)];
    uint32_t point = edit_nearest_statement(model, edit);
    uint32_t member = point == NONE ? NONE : model->statements.items[point].member;
    range_each(i, change->removed) {
        const Token *token = &source->tokens.items[i];
        count_word(words, (Word){source_text(source, token->span), token->kind, member, point, -1});
    }
    array_each(token, &change->added) {
        Text text = text_slice(edit->text, token->span.start, token->span.end);
        count_word(words, (Word){text, token->kind, member, point, 1});
    }
    if (edit->op == WRAP) {
        count_word(words, (Word){text_of("if"), TOKEN_KEYWORD, member, point, 1});
    }
}

static void weigh_name(const Model *model, const Word *word, MemberNames *names, PatchText *text) {
    Symbol name = symbols_find(&model->symbols, word->text);
    text->leaves_unused |= word->gain < 0 && member_names_leave_unused(names, model, word->point,
                                                                       name, (uint32_t)-word->gain);
}

static void weigh_words(const Model *model, const Words *words, PatchText *text) {
    MemberNames names = {0};
    bool branches = false;
    bool checks = false;
    array_each(word, &words->list) {
        text->added += (uint32_t)MAX(word->gain, 0);
        text->removed += (uint32_t)MAX(-word->gain, 0);
        if (word->gain != 0 && word->kind == TOKEN_IDENTIFIER && word->point != NONE) {
            weigh_name(model, word, &names, text);
        }
        text->removes_throw |= word->gain < 0 && text_is(word->text, "throw");
        if (word->gain > 0) {
            text->adds_throw |= text_is(word->text, "throw");
            checks |= text_is(word->text, "null") || text_is(word->text, "instanceof");
            branches |= text_is(word->text, "if") || text_is(word->text, "?") ||
                        text_is(word->text, "&&") || text_is(word->text, "||");
        }
    }
    member_names_free(&names);
    text->adds_check = branches && checks;
    text->adds_condition = branches && !checks;
}

PatchText patch_text_of(const Model *model, const Trigrams *trigrams, Patch patch) {
    PatchText text = {0};
    Words words = {0};
    Change change = {0};
    array_each(edit, &patch) {
        const Source *source = &model->sources.items[edit_source(model, edit)];
        change_of(model, edit, &change);
        count_words(model, edit, &change, &words);
        text.naturalness +=
            !trigrams ? 0
                      : (trigrams_mean_surprisal(trigrams, source, change.removed, NULL) -
                         trigrams_mean_surprisal(trigrams, source, change.removed, &change.added)) /
                            (float)patch.count;
    }
    weigh_words(model, &words, &text);
    change_free(&change);
    array_free(&words.list);
    map_free(&words.places);
    return text;
}
