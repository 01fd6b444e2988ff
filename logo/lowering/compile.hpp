// The things that Logo compiles. Each becomes a procedure of the engine, and nothing is run.
//
// A procedure that the program defines is an activation: the thing that `local`, `stop` and `output` act
// on. A line or a list becomes a transparent procedure, which runs as a part of whoever called it. So in
// `run :list`, the list sees the running procedure's variables under every scope policy, and a `stop` in it
// ends that procedure.
#pragma once

#include "logo/lowering/lowering.hpp"
#include "logo/reader/definition.hpp"

namespace triglot::logo {

// If the cell is the one for some procedure's code, compiles that procedure into it. A procedure is
// not compiled when it is defined, but when the engine first finds this cell empty.
void compile_into(const LoweringContext& context, Cell& cell);
// Something to call, compiled now if need be. Not for a special form.
Value callable(const LoweringContext& context, const Procedure& procedure);

Value compile_top_level_line(const LoweringContext& context, const Line& line);
// For the debugger's prompt, where an expression needs no `print`.
Value compile_answered_line(const LoweringContext& context, const Line& line);

// For these, the caller makes the Lowering, so that it can see which lists the code came from.

// Its inputs are lowering.number_inputs.
Value compile_instructions(Lowering& lowering, Value list, Use::Kind use, std::size_t first_token = 0);
// The rest of the running procedure, from these lines on.
Value compile_remaining_lines(Lowering& lowering, Value lines);
// A template, for this many inputs. It has four forms: a name ("sum), a list with slots ([?1 + ?2]), a list
// that names its inputs ([[a b] :a + :b]), and the text of a procedure ([[a b] [output :a + :b]]).
Value compile_template(Lowering& lowering, Value pattern, std::size_t count);
// A `for` loop with this control list. Its one input is the body.
Value compile_for_loop(Lowering& lowering, Value control);
// Outputs what the macro that `list` calls would expand to.
Value compile_expansion(Lowering& lowering, Value list);

// The two halves of compiling a procedure, for a caller that wants to see the Lambda between them.
Expression* lower_definition(Lowering& lowering, const Definition& definition);
Value compile_lambda(Lowering& lowering, const Expression& lambda);

// Whether a list can be a procedure's text: a list of one or more lists.
bool is_procedure_text(Value list);

}  // namespace triglot::logo
