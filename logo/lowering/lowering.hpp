// Lowers parsed Logo to the core language. Lists of instructions are in statements.hpp, and control
// structures in special_forms.hpp.
//
// Logo has two errors that most languages lack. In `print square 50` it is an error if square outputs
// nothing, and in a bare `square 50` it is an error if it outputs something. So each expression is lowered
// for a Use, which says whether a value is wanted, and is wrapped in a core::Expect that checks.
//
// A check that waited for a call to return would stop it from being a tail call, and a loop written as
// recursion would fill the memory. So the Use is passed down through `if` and its kin, and the check is put
// on the innermost call. There the engine makes the tail call, and carries the expectation along with it.
#pragma once

#include <vector>

#include "logo/lowering/emitter.hpp"
#include "logo/lowering/parser.hpp"
#include "logo/lowering/use.hpp"

namespace triglot::logo {

// What is known of an expression's result. `1 + 2` always gives a value, so as an input it needs no check.
enum class Gives : std::uint8_t { Value, Nothing, Either };

// XLogo's `stop` ends the innermost loop. It sets this flag, and the rest of the round and the loop's test
// look at that. The flag is made only if it is needed.
struct LoopExit {
    core::Binder* flag = nullptr;
    std::size_t uses = 0;
};

// One is made for each procedure, line or list that is compiled. Nothing is collected while it lives.
class Lowering : public Emitter {
public:
    Lowering(const LoweringContext& context, CodeKind code_kind)
        : Emitter(context, code_kind), parser(context, code_kind) {}

    std::vector<Statement> parse(Value list, Span place, std::size_t first_token = 0);
    const Node& temporary(core::Binder* binder, Span span);  // A node that reads it.

    Expression* lower(const Node& node, Use use);
    Expression* input(const Node& call, std::size_t index);
    // Runs an input of a control structure: inline if it is a literal list, and otherwise with `run`.
    Expression* run_input(const Node& call, std::size_t index, Use use);
    // Runs the list that an expression gives, and checks that it gives no value, even in the library.
    Expression* run_as_command(Expression* list, Span span);
    // Gives true or false, after running the node's value if that is a list. `call` is a special form.
    // In the library nothing is checked, and anything but false is true.
    Expression* condition(const Node& call, const Node& node);
    // Only the call. For a macro that gives the expansion, and does not run it.
    Expression* plain_call(const Node& call);
    // Adds the check that `use` asks for, unless `gives` shows that it cannot fail.
    Expression* checked(Expression* expression, Gives gives, const Node& producer, Use use);

    Parser parser;

    core::Binder* repeat_count = nullptr;       // Of the innermost `repeat` that is being lowered.
    LoopExit* loop_exit = nullptr;              // Of the innermost loop that is being lowered.
    std::vector<core::Binder*> template_slots;  // ?1, ?2 and so on, if a template is being lowered.
    std::vector<core::Binder*> number_inputs;   // For the numbers of a shape: see shape_cache.hpp.
    std::vector<Value> lists_read;              // The code is right only while these stay as they are.

private:
    Expression* lower_by_kind(const Node& node, Use use);
    Expression* lower_call(const Node& call, Use use);
    Expression* lower_form(const Node& call, Use use);
    Expression* run_computed(Expression* list, const Node& call, Use use);
    Expression* lower_unknown(const Node& node, Use use);
    Expression* lower_literal(const Node& node);
    Expression* lower_variable(const Node& node);
};

}  // namespace triglot::logo
