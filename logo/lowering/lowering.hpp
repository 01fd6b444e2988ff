// Lowers Logo instructions to the core language.
//
// Every expression is lowered for a Use, which says whether a value is wanted. The check goes down to
// the calls themselves, where it does not stand in the way of a tail call.
#pragma once

#include <unordered_map>

#include "common/core/builder.hpp"
#include "logo/lowering/parser.hpp"

namespace triglot::logo {

using core::Expression;

struct Use {
    enum class Kind : std::uint8_t { Command, Input, Either };

    Kind kind;
    Symbol consumer = {};

    static Use command() { return {Kind::Command}; }
    static Use input_to(Symbol consumer) { return {Kind::Input, consumer}; }
    static Use either() { return {Kind::Either}; }
};

// What is known of an expression's result.
enum class Gives : std::uint8_t { Value, Nothing, Either };

// One for each unit of code. Nothing is collected while it lives.
class Lowering {
public:
    Lowering(const LoweringContext& context, CodeKind code_kind);

    const LoweringContext& context() const { return context_; }
    Heap& heap() const;
    bool in_library() const { return code_kind_ == CodeKind::Library; }

    Expression* lower(const Node& node, Use use);
    Expression* input(const Node& call, std::size_t index);
    // All but the last instruction are commands. `runner` is blamed if a value is wanted of an empty list.
    Expression* instructions(Value list, const Node& runner, Use use, std::size_t first_token = 0);
    // The lines of a procedure's body, which return from it. Any beyond `most_lines` are compiled later.
    Expression* body(Value lines, Span place, std::size_t most_lines, bool stepped);
    // Runs an input of a control structure: in line if it is literal, and otherwise with `run`.
    Expression* run_input(const Node& call, std::size_t index, Use use);
    // Gives true or false, after running the node's value if that is a list. `call` is a special form.
    // In the library nothing is checked, and anything but false is true.
    Expression* condition(const Node& call, const Node& node);
    // The call itself, even of a macro.
    Expression* plain_call(const Node& call);

    Expression* checked(Expression* expression, Gives gives, const Node& producer, Use use);
    Expression* call_built_in(std::string_view name, Span span, core::Items<Expression*> operands);
    Expression* fail(ErrorCode code, const std::string& message, Span span);
    core::Reference reference(Symbol variable);
    Expression* assign(Symbol variable, Span span, Expression* value);
    Expression* read(core::Binder* binder) { return build.variable({}, core::Builder::to(binder)); }
    Expression* let(core::Binder* binder, Expression* value, Expression* body);
    const Node& temporary(core::Binder* binder, Span span);
    std::vector<Statement> parse(Value list, Span place, std::size_t first_token = 0);

    // Counts the calls lowered so far that may run other code or look at the control state.
    // If a loop or a template has none, then nothing but its own text can ask for its count or slots.
    std::size_t opaque_calls() const { return opaque_calls_; }

    core::Builder build;
    Parser parser;

    core::Binder* repeat_count = nullptr;       // Of the innermost `repeat` in this unit.
    std::vector<core::Binder*> slots;           // Of this unit, if it is a template with question marks.
    std::vector<core::Binder*> number_inputs;   // Stand for the placeholders in a shape: see code_cache.hpp.
    std::vector<core::Binder*> library_locals;  // A library procedure's inputs, then its other variables.
    std::vector<Value> lists_read;              // The code is right only while these stay as they are.

private:
    Expression* statements(std::span<const Statement> all, Value list, const Node& runner, Use use,
                           bool then_stop);
    Expression* lower_call(const Node& call, Use use);
    Expression* lower_form(const Node& call, Use use);
    Expression* lower_unknown(const Node& node, Use use);
    Expression* lower_literal(const Node& node);
    Expression* lower_variable(const Node& node);
    Expression* callee(const Procedure& procedure, Span span);
    Expression* is_up_to_date();
    Expression* exit_with(Expression* value) { return build.make(value->span, core::Exit{value}); }
    Expression* resume(Value lines, Span place);

    const LoweringContext& context_;
    CodeKind code_kind_;
    std::size_t opaque_calls_ = 0;
};

}  // namespace triglot::logo
