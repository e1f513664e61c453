/* Every number by which the search orders its candidates and ranks its patches. A search reads them
 * through its SearchContext, so that a tool can run it with other values.
 *
 * A cost is about -ln of a probability: costs add up, and 0.7 more means half as likely. A meaning
 * that names an edit or a case gives its cost. An "extra" is added to that, a "discount" is
 * subtracted, and "times" marks a factor. An overlap is that of token_set_overlap, from 0 to 1. The
 * weights that end in `_none` go to site_choose. They are set by judgement, and the
 * cost that they give an edit is then corrected by ranking/fitted_costs.h. */
#ifndef DEEPREPAIR_SEARCH_RANKING_WEIGHTS_H
#define DEEPREPAIR_SEARCH_RANKING_WEIGHTS_H

#include <stdint.h>

/* X(name, default value, meaning) */
#define WEIGHT_TABLE(X)                                                                            \
    /* The queue: ranking/queue.c and search.c */                                                  \
    X(suspiciousness_power, 1.5F, "exponent on a point's Ochiai score")                            \
    X(value_count, 0.4F, "times ln(1 + the point's expressions / value_count_scale)")              \
    X(value_count_scale, 3.0F, "number of expressions at which that logarithm is ln 2")            \
    X(least_edit_cost, 0.5F, "the least that an edit adds to its point's cost")                    \
    X(surprisal, 0.15F, "times the mean surprisal of the new tokens")                              \
    X(sweep_scale, 5000.0F, "candidates after the queue that add ln 2 to the cost")                \
    X(initial_value, 1.5F, "extra for a field's initial value, over the best point that uses it")  \
    X(unnamed_enum_constant, 2.0F, "further extra for an enum constant that nothing names")        \
    /* The points' probability, by their relation to a breaking change: ranking/queue.c */         \
    X(changed_share, 0.55F, "of the statements that the breaking hunks touch")                     \
    X(dependent_share, 0.25F, "of those that depend on them")                                      \
    X(near_share, 0.1F, "of the others in their methods and in the rest of the change")            \
    X(unrelated_share, 0.1F, "of all others")                                                      \
    /* The order of similar methods, by reciprocal rank fusion: ingredients/similar_methods.c */   \
    X(rank_offset, 3.0F, "added to a method's rank before it is inverted")                         \
    X(autoencoder_vote, 0.5F, "times the inverted rank by autoencoder distance")                   \
    X(tfidf_vote, 1.0F, "times the inverted rank by TF-IDF distance")                              \
    X(same_class_vote, 1.0F / 25, "for a method of the point's class")                             \
    X(same_package_vote, 1.0F / 300, "for a method of another class in the package")               \
    /* Renaming, in units of embedding distance, for all strategies: ingredients/fit.c */          \
    X(fit_merged_variables, 100.0F, "extra if two variables merge; also auto's cut-off")           \
    X(fit_other_type, 10.0F, "extra if the new variable has another type")                         \
    X(fit_unknown_name, 20.0F, "distance to a name that has no embedding")                         \
    /* The cost of an ingredient: ingredients/ingredients.c */                                     \
    X(method_rank, 1.1F, "times ln(1 + its method's rank / method_rank_scale)")                    \
    X(method_rank_scale, 2.0F, "rank at which that logarithm is ln 2")                             \
    X(fitting_rank, 0.3F, "times ln(1 + the rank of its fitting)")                                 \
    X(fitting_distance, 0.05F, "times the embedding distance of its fitting")                      \
    X(rename_to_point_variable, 0.7F, "for each new name that the point uses")                     \
    X(rename_to_other_variable, 1.3F, "for each new name that the point does not use")             \
    X(rename_like_old_name, 1.0F, "discount times the overlap of old and new name")                \
    X(rename_like_previous_name, 0.5F, "discount times the overlap of two new names")              \
    X(repeated_ingredient, 0.5F, "share of its probability that a further copy adds")              \
    /* The choice of a variable or a name: operators/site.c */                                     \
    X(field_used_in_method, 0.3F, "a field that the point's method already names")                 \
    X(field_unused_in_method, 0.8F, "a field that the point's method does not name")               \
    X(name_dissimilarity, 1.5F, "times relative embedding distance less word overlap")             \
    X(name_discount, 1.0F, "discount for every choice whose name is compared")                     \
    /* operators/mutations.c */                                                                    \
    X(comparison_partner, 1.0F, "exchange < and <=, or > and >=")                                  \
    X(equality_partner, 2.0F, "exchange == and !=")                                                \
    X(comparison_other, 3.0F, "any other change of a comparison")                                  \
    X(logical_partner, 2.0F, "exchange && and ||")                                                 \
    X(arithmetic_partner, 1.8F, "exchange + and -, or * and /")                                    \
    X(arithmetic_other, 3.5F, "any other change of an arithmetic operator")                        \
    X(bitwise_partner, 2.0F, "exchange & and |")                                                   \
    X(bitwise_other, 3.0F, "change to or from ^")                                                  \
    X(shift_partner, 1.8F, "exchange >> and >>>")                                                  \
    X(shift_other, 2.8F, "change to or from <<")                                                   \
    X(assignment_partner, 2.2F, "exchange += and =, or *= and /=")                                 \
    X(assignment_other, 3.0F, "any other change of an arithmetic assignment")                      \
    X(bitwise_assignment_partner, 2.2F, "exchange &= and |=")                                      \
    X(increment_partner, 2.5F, "exchange ++ and --")                                               \
    X(drop_one, 2.5F, "remove + 1 or - 1")                                                         \
    X(add_one, 3.4F, "append + 1 or - 1")                                                          \
    X(add_one_to_option, 2.5F, "extra if the value is a named constant in a call")                 \
    X(drop_increment, 2.2F, "remove a ++ or -- whose value is used")                               \
    X(move_increment, 2.8F, "exchange i++ and ++i where the value is used")                        \
    X(negate_simple_condition, 2.5F, "negate a condition without a binary operator")               \
    X(negate_compound_condition, 4.0F, "negate any other condition")                               \
    X(drop_minus, 2.5F, "remove a unary minus")                                                    \
    X(add_minus, 4.0F, "add a unary minus")                                                        \
    X(add_parentheses, 2.2F, "group a binary expression the other way")                            \
    X(swap_operands, 3.0F, "swap two operands whose order matters")                                \
    X(swap_adjacent_arguments, 2.4F, "swap two arguments that are neighbours")                     \
    X(swap_distant_arguments, 3.2F, "swap two arguments that are not neighbours")                  \
    /* operators/literals.c */                                                                     \
    X(flip_boolean_literal, 1.5F, "exchange true and false")                                       \
    X(literal_by_one, 3.0F, "raise or lower a number by one")                                      \
    X(usual_number, 4.0F, "put -1, 0 or 1 in the place of a number")                               \
    X(expected_for_actual, 2.0F, "replace what a test got by what it expects")                     \
    X(expected_by_difference, 4.0F, "move a number by as much as the result is off")               \
    /* operators/terms.c */                                                                        \
    X(add_term, 4.0F, "add or subtract a variable")                                                \
    X(add_factor, 4.7F, "multiply or divide by a variable")                                        \
    X(term_none, 0.5F, "the choice that no variable is the missing term")                          \
    /* operators/equality.c */                                                                     \
    X(equals_for_identity, 1.5F, "compare objects with equals, not ==")                            \
    X(identity_for_equals, 4.0F, "compare objects with ==, not equals")                            \
    X(swap_receiver, 3.0F, "exchange the receiver and the argument of a call")                     \
    /* operators/calls.c and ingredients/member_index.c */                                         \
    X(chain_call, 3.0F, "call a method on a value")                                                \
    X(wrap_call, 3.3F, "pass a value to a static method or a constructor")                         \
    X(bound_value, 4.5F, "take the greater or the lesser of a value and another")                  \
    X(call_other_type, 1.5F, "extra if the result has another type than the value")                \
    X(call_none, 0.5F, "the choice that no call is missing")                                       \
    X(member_unused, 2.5F, "a member that the project never uses")                                 \
    X(member_uses, 0.4F, "discount times ln(1 + its uses)")                                        \
    X(member_used_in_file, 1.5F, "discount if the file uses it")                                   \
    X(member_often_added, 2.0F, "discount if fixes often add a call of its name")                  \
    /* operators/widening.c */                                                                     \
    X(widen_division, 0.8F, "cast the left operand of an integer division")                        \
    X(widen_product, 1.6F, "cast the left operand of an integer product")                          \
    X(widen_other_arithmetic, 2.4F, "cast the left operand of another integer operation")          \
    X(float_to_double, 1.5F, "declare a float as double")                                          \
    X(small_integer_to_int, 1.5F, "declare a byte or short as int")                                \
    X(integer_used_as_double, 1.0F, "declare as double an integer that is used as one")            \
    X(integer_to_double, 3.0F, "declare any other integer as double")                              \
    X(int_to_long, 2.0F, "declare an int as long")                                                 \
    X(widen_one_declaration, 0.5F, "extra if variables that flow into it are not widened")         \
    /* operators/variables.c */                                                                    \
    X(variable_for_variable, 1.3F, "put a variable in the place of another")                       \
    X(variable_unless_null, 2.0F, "keep the old value for when the new variable is null")          \
    X(hidden_field, 1.5F, "exchange a field and the local variable that hides it")                 \
    X(variable_for_field, 1.8F, "put a variable in the place of a field access")                   \
    X(variable_for_literal, 3.0F, "put a variable in the place of a literal")                      \
    X(variable_for_expression, 3.6F, "put a variable in the place of any other value")             \
    X(variable_assigned, 1.5F, "extra if it is the target of an assignment")                       \
    X(variable_other_constness, 0.8F, "extra if only one of the two is a constant")                \
    X(variable_other_type, 0.7F, "extra if the two have different types")                          \
    X(variable_none, 1.0F, "the choice that no variable is right")                                 \
    /* operators/members.c and overloads.c */                                                      \
    X(other_member, 1.5F, "use another field or call another method")                              \
    X(member_other_type, 1.0F, "extra if its result has another type")                             \
    X(member_none, 0.5F, "the choice that no member is right")                                     \
    X(member_everywhere, 0.3F, "discount for replacing all its uses in the point")                 \
    X(add_argument, 1.6F, "call an overload with one more argument")                               \
    X(argument_none, 1.5F, "the choice that no variable is the missing argument")                  \
    X(argument_literal, 1.0F, "the missing argument is true, false, 0, 1 or null")                 \
    X(argument_borrowed, 2.5F, "it is a value of similar code")                                    \
    X(move_argument, 1.8F, "move an argument to another position")                                 \
    X(rotate_arguments, 2.0F, "extra if it still calls the same overload")                         \
    X(other_class, 3.0F, "create an object of another class")                                      \
    X(class_like_name, 2.0F, "discount times the overlap of the two names")                        \
    X(class_in_test, 2.0F, "discount if a failing test names the class")                           \
    X(drop_argument, 2.2F, "call an overload with one argument less")                              \
    X(use_accessor, 3.0F, "call a getter or setter in the place of a field")                       \
    X(accessor_like_field, 2.0F, "discount times the overlap of their names")                      \
    /* operators/expressions.c */                                                                  \
    X(replace_whole_value, 2.0F, "replace an outermost value by an ingredient")                    \
    X(replace_inner_value, 2.6F, "replace a part of a value by an ingredient")                     \
    X(value_dissimilarity, 3.0F, "times 1 - the token overlap of old and new code")                \
    X(value_other_slot, 0.5F, "extra if the ingredient had another syntactic role")                \
    X(value_other_type, 1.0F, "extra if the ingredient has another type")                          \
    X(value_none, 2.0F, "the choice that no ingredient is the right value")                        \
    X(replace_loop_header, 1.8F, "replace the header of a for loop by an ingredient")              \
    X(header_dissimilarity, 3.0F, "times 1 - the token overlap of old and new code")               \
    X(header_none, 2.0F, "the choice that no ingredient is the right header")                      \
    /* operators/clauses.c */                                                                      \
    X(add_clause, 2.0F, "add an ingredient to a condition with && or ||")                          \
    X(clause_dissimilarity, 1.5F, "times 1 - the token overlap of old and new code")               \
    X(clause_none, 1.5F, "the choice that no ingredient is the right clause")                      \
    X(clause_mixes_operators, 0.7F, "extra if the condition then has both && and ||")              \
    X(clause_negated, 0.7F, "extra if the ingredient is negated")                                  \
    X(add_flag, 2.2F, "add a boolean variable to a condition with && or ||")                       \
    X(flag_none, 1.5F, "the choice that no boolean variable is right")                             \
    X(add_case_clause, 3.0F, "add a special case with ||, or its opposite with &&")                \
    X(case_turned, 1.5F, "extra for the other way round")                                          \
    X(case_for_condition, 5.0F, "test for a special case in the place of a condition")             \
    X(case_for_changed_condition, 2.0F, "the same where a breaking change touched the if")         \
    X(add_comparison, 3.5F, "add a comparison of two values with && or ||")                        \
    X(add_crash_clause, 1.8F, "begin a condition with a test for what could make it throw")        \
    X(condition_for_constant, 4.0F, "put a built condition in the place of true or false")         \
    /* operators/siblings.c */                                                                     \
    X(sibling_clause, 2.5F, "repeat a clause for another constant or field")                       \
    X(sibling_statement, 3.0F, "repeat the point for another field")                               \
    X(sibling_like_name, 2.0F, "discount times the overlap of the two names")                      \
    X(sibling_none, 0.5F, "the choice that no sibling is missing")                                 \
    /* operators/defaults.c */                                                                     \
    X(choose_default, 2.8F, "choose a default with ?: where a value may be null")                  \
    /* ingredients/comparisons.c */                                                                \
    X(compare_other_variable, 1.0F, "one of the two values is not in the point")                   \
    X(compare_size, 0.5F, "one is the size of a string, a collection or an array")                 \
    X(comparison_none, 0.5F, "the choice that no comparison is right")                             \
    /* ingredients/special_cases.c; a test for null costs 0 */                                     \
    X(case_zero, 0.7F, "a number is 0")                                                            \
    X(case_negative, 1.0F, "an integer is below 0, or at most 0")                                  \
    X(case_nan, 1.2F, "a number is NaN")                                                           \
    X(case_empty, 0.7F, "a string, a collection or an array is empty")                             \
    X(case_other_variable, 1.5F, "extra if the point does not use the variable")                   \
    X(case_none, 0.5F, "the choice that no special case is right")                                 \
    /* operators/resets.c */                                                                       \
    X(reset_field, 3.0F, "set a field to null, 0, false or true")                                  \
    X(reset_apart, 1.5F, "extra if the point sets no field")                                       \
    X(reset_again, 1.0F, "a field that the method sets elsewhere")                                 \
    X(reset_none, 1.5F, "the choice that no field is missing")                                     \
    /* operators/guards.c, guard_actions.c and ingredients/crash_conditions.c */                   \
    X(add_guard, 0.8F, "any guard, before the costs of its condition and action")                  \
    X(exception_seen, 0.3F, "test for an exception that was thrown at the point")                  \
    X(exception_unseen, 3.5F, "test for an exception that was not thrown there")                   \
    X(null_argument, 0.5F, "extra if the value tested for null is an argument")                    \
    X(nulls_together, 0.5F, "discount for testing several receivers at once")                      \
    X(index_guard, 1.5F, "extra for testing an index, which is more often just wrong")             \
    X(negative_index, 0.5F, "further extra for testing that the index is below 0")                 \
    X(borrowed_condition, 2.0F, "test a condition of similar code")                                \
    X(condition_not_a_guard, 1.0F, "extra if the condition guards no exit where it is from")       \
    X(condition_like_point, 1.0F, "discount times the overlap of its and the point's tokens")      \
    X(condition_none, 1.0F, "the choice that no borrowed condition is right")                      \
    X(case_guard, 3.0F, "test for a special case")                                                 \
    X(comparison_guard, 4.0F, "test a comparison of two values")                                   \
    X(action_skip_point, 0.5F, "wrap the point in an if")                                          \
    X(action_continue, 0.3F, "continue the loop")                                                  \
    X(action_break, 1.5F, "leave the loop")                                                        \
    X(action_return_default, 0.7F, "return nothing, null, 0 or false")                             \
    X(action_return_true, 1.2F, "return true")                                                     \
    X(action_throw_expected, 0.3F, "throw an exception that a failing test expects")               \
    X(action_borrowed, 0.8F, "a return, or an expected throw, of similar code")                    \
    X(action_borrowed_unexpected, 3.0F, "a throw of similar code that no test expects")            \
    X(action_none, 2.0F, "the choice that no action is right")                                     \
    X(default_empty_string, 1.5F, "assign the empty string in the place of null")                  \
    X(default_borrowed, 2.5F, "assign a value of similar code in the place of null")               \
    /* operators/statements.c */                                                                   \
    X(insert_before, 2.2F, "insert an ingredient before the point")                                \
    X(insert_after, 2.6F, "insert an ingredient after the point")                                  \
    X(replace_statement, 2.8F, "replace the point by an ingredient")                               \
    X(statement_is_declaration, 3.0F, "extra if the ingredient is a declaration")                  \
    X(statement_is_assignment, 1.0F, "extra if the ingredient is an assignment")                   \
    X(statement_dissimilarity, 4.0F, "times 1 - its token overlap with the replaced point")        \
    X(statement_other_kind, 1.0F, "extra if it replaces another kind of statement")                \
    X(neighbour_dissimilarity, 2.0F, "times 1 - the overlap of its neighbour and the point")       \
    X(neighbour_missing, 2.0F, "extra if it has no neighbour to compare with")                     \
    X(statement_context, 0.5F, "times how much less than others the learned model expects it")     \
    X(statement_none, 2.0F, "the choice that no ingredient is the right statement")                \
    X(use_run, 3.5F, "insert several statements, or replace the point by them")                    \
    X(run_length, 0.5F, "times the number of statements")                                          \
    X(move_statement, 3.2F, "exchange the point with the next statement")                          \
    X(move_distance, 0.7F, "extra for each further statement that is passed")                      \
    /* operators/control_flow.c, case_labels.c and catches.c */                                    \
    X(add_break, 1.0F, "insert a break where a case falls through")                                \
    X(if_to_while, 2.5F, "make a loop of an if that changes its own condition")                    \
    X(other_jump, 2.0F, "exchange break, continue and return")                                     \
    X(add_jump, 3.3F, "end a branch with break, continue or return")                               \
    X(add_else, 3.3F, "join two ifs by an else")                                                   \
    X(remove_else, 3.3F, "part an else if from its if")                                            \
    X(add_label, 2.0F, "give a case one more label")                                               \
    X(other_label, 3.0F, "give a case another label")                                              \
    X(label_in_test, 2.0F, "discount if a failing test names the label")                           \
    X(label_none, 0.5F, "the choice that no label is missing")                                     \
    X(add_catch, 3.0F, "catch what a library threw at the point")                                  \
    /* The code before a breaking change: ingredients/old_code.c and operators/history.c */        \
    X(old_hunk_harmless, 1.0F, "code of a hunk that is not among the breaking ones")               \
    X(old_hunk_apart, 0.7F, "code of a hunk that does not touch the point")                        \
    X(old_hunk_other_method, 1.5F, "further extra if that is in another method")                   \
    X(old_renaming, 0.7F, "times the rank of each new name, from 1")                               \
    X(old_none, 1.5F, "the choice that no old code is right")                                      \
    X(old_value, 1.0F, "replace a value by an old one")                                            \
    X(old_clause, 1.2F, "join an old condition to the new with && or ||")                          \
    X(old_guard, 0.1F, "guard by an old condition that the method no longer has")                  \
    X(old_statement, 1.5F, "insert an old statement, or put it in the point's place")              \
    X(skipped_statement, 1.5F, "repeat a statement that a changed exit skips")                     \
    X(remove_changed, 2.0F, "remove a statement that the change touched")                          \
    /* operators/old_branches.c */                                                                 \
    X(narrow_changed_if, 0.5F, "add a condition to an if that the change touched")                 \
    X(old_branch, 1.5F, "choose between the old and the new statements by a condition")            \
    X(old_choice, 2.0F, "choose between the old and the new value with ?:")                        \
    X(branch_old_condition, 0.5F, "the condition is one of the old code")                          \
    X(branch_null, 1.5F, "it tests a variable of the new code for null")                           \
    X(branch_null_thrown, 1.5F, "discount if a failing test threw for null where that is used")    \
    X(branch_sign, 2.5F, "it compares a number of the new code with 0")                            \
    X(branch_flag, 2.0F, "it is a boolean variable")                                               \
    X(branch_borrowed, 1.5F, "it is a condition of similar code")                                  \
    X(branch_none, 1.5F, "the choice that no condition is right")                                  \
    /* Whole costs, with no point: operators/reverts.c */                                          \
    X(revert_hunks, 1.0F, "undo the breaking hunks, or one of them")                               \
    X(revert_tokens, 3.0F, "undo one run of tokens in a breaking hunk")                            \
    /* operators/removals.c */                                                                     \
    X(remove_statement, 5.0F, "remove the point")                                                  \
    X(remove_part_of_value, 5.0F, "replace a value by one of its operands")                        \
    /* Relative to the cost of the candidates that a patch is made of: operators/multi_edit.c */   \
    X(repeat_edit, 0.3F, "make the same edit at every place that reads the same")                  \
    X(repeat_unhelpful, 2.0F, "the same within a method, though it does not help alone")           \
    X(helpful_point, 2.0F, "how much costlier edits may be tried early where one helped")          \
    X(combine_edits, 0.8F, "combine two candidates; added to the higher cost")                     \
    X(combine_cost_gap, 0.1F, "discount times the difference of their costs")                      \
    X(drop_edit, 0.01F, "discount for a combined patch without one of its edits")                  \
    /* The score of an adequate patch: ranking/patch_score.c */                                    \
    X(dead_code_penalty, 2.0F, "it leaves statements that no test runs any more")                  \
    X(changed_tests_penalty, 2.0F, "it changes a passing test; or times the share on new paths")   \
    X(lost_code_penalty, 2.0F, "it is a removal; a part of this if it loses several tokens")       \
    X(copied_constant_penalty, 1.5F, "it uses a constant of a failing test")                       \
    X(lost_change_penalty, 1.0F,                                                                   \
      "times log2 of half the tokens of breaking hunks that it removes")                           \
    X(avoided_change_penalty, 1.5F, "the failing tests pass by no longer running changed code")    \
    X(guessed_condition_penalty, 2.5F, "it adds a condition, though a revert passes too")          \
    X(harm_penalty, 4.0F, "an input shows that it does harm")                                      \
    X(revert_size, 0.8F, "times log2 of half the tokens that it removes and restores")             \
    X(revert_loses_code, 3.5F, "extra if it removes many more tokens than it restores")            \
    X(revert_lost_size, 0.6F, "times log2 of how many more")                                       \
    X(worst_revert_score, 10.0F, "the most; also the least for switching off changed code")        \
    X(doubtful_score, 10.0F, "the score above which a patch is reported as unlikely")

typedef struct {
#define WEIGHT_FIELD(name, value, meaning) float name;
    WEIGHT_TABLE(WEIGHT_FIELD)
#undef WEIGHT_FIELD
} Weights;

extern const Weights DEFAULT_WEIGHTS;

#endif
