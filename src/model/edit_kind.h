/* The kinds of edits. Fitted weights go by a kind's name, `--without` selects by its family, and
 * reports show its purpose. The paper's edits have no purpose. */
#ifndef DEEPREPAIR_MODEL_EDIT_KIND_H
#define DEEPREPAIR_MODEL_EDIT_KIND_H

typedef enum {
    FAMILY_STATEMENTS,
    FAMILY_EXPRESSIONS,
    FAMILY_SUBSTITUTIONS,
    FAMILY_GUARDS,
    FAMILY_MUTATIONS,
    FAMILY_REMOVALS,
    FAMILY_HISTORY,
    FAMILIES
} Family;

#define EDIT_KIND_TABLE(X)                                                                         \
    X(EDIT_ANY, FAMILY_STATEMENTS, NULL) /* that of a sweep's edits, and of shared weights */      \
    /* These three are in the order of their operators. */                                         \
    X(EDIT_INSERT_BEFORE, FAMILY_STATEMENTS, NULL)                                                 \
    X(EDIT_INSERT_AFTER, FAMILY_STATEMENTS, NULL)                                                  \
    X(EDIT_REPLACE, FAMILY_STATEMENTS, NULL)                                                       \
    X(EDIT_SIBLING_STATEMENT, FAMILY_STATEMENTS, "repeat a statement for a sibling")               \
    X(EDIT_GIVEN, FAMILY_STATEMENTS, "take a given change")                                        \
    X(EDIT_REPLACE_BY_RUN, FAMILY_STATEMENTS, "replace by several statements")                     \
    X(EDIT_INSERT_RUN, FAMILY_STATEMENTS, "insert several statements")                             \
    X(EDIT_ADD_CLAUSE, FAMILY_EXPRESSIONS, "add a clause")                                         \
    X(EDIT_ADD_SPECIAL_CASE, FAMILY_EXPRESSIONS, "add a special case")                             \
    X(EDIT_ADD_COMPARISON, FAMILY_EXPRESSIONS, "add a comparison")                                 \
    X(EDIT_TEST_FOR_TRUTH_VALUE, FAMILY_EXPRESSIONS, "test in the place of a truth value")         \
    X(EDIT_TEST_FOR_SPECIAL_CASE, FAMILY_EXPRESSIONS, "test for a special case")                   \
    X(EDIT_REPLACE_VALUE, FAMILY_EXPRESSIONS, "replace a value")                                   \
    X(EDIT_REPLACE_LOOP_HEADER, FAMILY_EXPRESSIONS, "replace a loop's header")                     \
    X(EDIT_SIBLING_CLAUSE, FAMILY_EXPRESSIONS, "repeat a clause for a sibling")                    \
    X(EDIT_ADD_TERM, FAMILY_EXPRESSIONS, "add a term")                                             \
    X(EDIT_ADD_FACTOR, FAMILY_EXPRESSIONS, "add a factor")                                         \
    X(EDIT_CHAIN_CALL, FAMILY_SUBSTITUTIONS, "call a method on a value")                           \
    X(EDIT_WRAP_IN_CALL, FAMILY_SUBSTITUTIONS, "pass a value through a call")                      \
    X(EDIT_BOUND_NUMBER, FAMILY_SUBSTITUTIONS, "bound a number")                                   \
    X(EDIT_USE_ANOTHER_FIELD, FAMILY_SUBSTITUTIONS, "use another field")                           \
    X(EDIT_CALL_ANOTHER_METHOD, FAMILY_SUBSTITUTIONS, "call another method")                       \
    X(EDIT_CREATE_ANOTHER_CLASS, FAMILY_SUBSTITUTIONS, "create another class")                     \
    X(EDIT_GO_THROUGH_ACCESSOR, FAMILY_SUBSTITUTIONS, "go through an accessor")                    \
    X(EDIT_CALL_LONGER_OVERLOAD, FAMILY_SUBSTITUTIONS, "call a longer overload")                   \
    X(EDIT_CALL_SHORTER_OVERLOAD, FAMILY_SUBSTITUTIONS, "call a shorter overload")                 \
    X(EDIT_MOVE_ARGUMENT, FAMILY_SUBSTITUTIONS, "move an argument")                                \
    X(EDIT_VARIABLE_UNLESS_NULL, FAMILY_SUBSTITUTIONS, "prefer a variable unless it is null")      \
    X(EDIT_USE_ANOTHER_VARIABLE, FAMILY_SUBSTITUTIONS, "use another variable")                     \
    X(EDIT_CATCH_EXCEPTION, FAMILY_GUARDS, "catch an exception")                                   \
    X(EDIT_CRASH_CLAUSE, FAMILY_GUARDS, "add a clause against a crash")                            \
    X(EDIT_DEFAULT_FOR_NULL, FAMILY_GUARDS, "choose a default for null")                           \
    X(EDIT_BORROWED_GUARD, FAMILY_GUARDS, "guard as similar code does")                            \
    X(EDIT_GUARD_SPECIAL_CASE, FAMILY_GUARDS, "guard a special case")                              \
    X(EDIT_GUARD_BY_COMPARISON, FAMILY_GUARDS, "guard by a comparison")                            \
    X(EDIT_GUARD_AGAINST_NULL, FAMILY_GUARDS, "guard against null")                                \
    X(EDIT_GUARD_INDEX, FAMILY_GUARDS, "guard an index")                                           \
    X(EDIT_GUARD_CAST, FAMILY_GUARDS, "guard a cast")                                              \
    X(EDIT_GUARD_DIVISION, FAMILY_GUARDS, "guard a division")                                      \
    X(EDIT_ADD_CASE_LABEL, FAMILY_MUTATIONS, "add a case label")                                   \
    X(EDIT_CHANGE_CASE_LABEL, FAMILY_MUTATIONS, "change a case label")                             \
    X(EDIT_END_CASE, FAMILY_MUTATIONS, "end a case")                                               \
    X(EDIT_IF_TO_LOOP, FAMILY_MUTATIONS, "make a loop of an if")                                   \
    X(EDIT_JUMP_ELSEWHERE, FAMILY_MUTATIONS, "jump elsewhere")                                     \
    X(EDIT_ADD_JUMP, FAMILY_MUTATIONS, "end a branch with a jump")                                 \
    X(EDIT_ADD_ELSE, FAMILY_MUTATIONS, "add an else")                                              \
    X(EDIT_REMOVE_ELSE, FAMILY_MUTATIONS, "remove an else")                                        \
    X(EDIT_COMPARE_WITH_EQUALS, FAMILY_MUTATIONS, "compare with equals")                           \
    X(EDIT_SWAP_RECEIVER, FAMILY_MUTATIONS, "exchange receiver and argument")                      \
    X(EDIT_COMPARE_BY_IDENTITY, FAMILY_MUTATIONS, "compare by identity")                           \
    X(EDIT_MOVE_BOUND_BY_ONE, FAMILY_MUTATIONS, "move a bound by one")                             \
    X(EDIT_USE_USUAL_NUMBER, FAMILY_MUTATIONS, "use a usual number")                               \
    X(EDIT_TURN_TRUTH_VALUE, FAMILY_MUTATIONS, "turn a truth value")                               \
    X(EDIT_EXPECTED_VALUE, FAMILY_MUTATIONS, "use what the test expects")                          \
    X(EDIT_CHANGE_OPERATOR, FAMILY_MUTATIONS, "change an operator")                                \
    X(EDIT_DROP_INCREMENT, FAMILY_MUTATIONS, "drop an increment")                                  \
    X(EDIT_MOVE_INCREMENT, FAMILY_MUTATIONS, "move an increment")                                  \
    X(EDIT_NEGATE_CONDITION, FAMILY_MUTATIONS, "negate a condition")                               \
    X(EDIT_TURN_SIGN, FAMILY_MUTATIONS, "turn a sign")                                             \
    X(EDIT_ADD_PARENTHESES, FAMILY_MUTATIONS, "add parentheses")                                   \
    X(EDIT_SWAP_TWO_VALUES, FAMILY_MUTATIONS, "swap two values")                                   \
    X(EDIT_RESET_FIELD, FAMILY_MUTATIONS, "reset a field")                                         \
    X(EDIT_MOVE_STATEMENT, FAMILY_MUTATIONS, "move a statement")                                   \
    X(EDIT_WIDEN_ARITHMETIC, FAMILY_MUTATIONS, "compute in a wider type")                          \
    X(EDIT_WIDEN_DECLARATION, FAMILY_MUTATIONS, "declare a wider type")                            \
    X(EDIT_REMOVE_STATEMENT, FAMILY_REMOVALS, "remove a statement")                                \
    X(EDIT_REMOVE_OPERAND, FAMILY_REMOVALS, "remove a part of a value")                            \
    X(EDIT_OLD_GUARD, FAMILY_HISTORY, "guard by an old condition")                                 \
    X(EDIT_JOIN_OLD_CONDITION, FAMILY_HISTORY, "join the old condition to the new")                \
    X(EDIT_USE_OLD_VALUE, FAMILY_HISTORY, "use an old value")                                      \
    X(EDIT_USE_OLD_STATEMENT, FAMILY_HISTORY, "use an old statement")                              \
    X(EDIT_OLD_BRANCH, FAMILY_HISTORY, "keep the old behaviour as a branch")                       \
    X(EDIT_NARROW_CONDITION, FAMILY_HISTORY, "narrow the changed condition")                       \
    X(EDIT_SKIPPED_STEP, FAMILY_HISTORY, "repeat a step that the new code skips")                  \
    X(EDIT_REVERT, FAMILY_HISTORY, "revert to the old code")

#define EDIT_KIND_NAME(name, family, purpose) name,
typedef enum { EDIT_KIND_TABLE(EDIT_KIND_NAME) } EditKind;

typedef struct {
    const char *name;
    Family family;
    const char *purpose;
} EditKindFacts;

extern const EditKindFacts EDIT_KINDS[];

#endif
