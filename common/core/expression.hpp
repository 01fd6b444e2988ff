// The core language. A front end lowers its source to these forms, and eval does the rest.
// Scheme's (if (< n 2) n 1) and Logo's `ifelse :n < 2 [:n] [1]` both become a Conditional whose test is a
// Call.
//
// Nothing here mentions a scope policy, beyond letting one procedure have its own. The front end
// says which binder the program text points at; the policy decides whether that is the one meant.
#pragma once

#include <algorithm>
#include <span>
#include <variant>

#include "common/scope/cell.hpp"

namespace triglot {
class EnvironmentPolicy;
struct ProcedureHeader;
}  // namespace triglot

namespace triglot::core {

struct Expression;

// A place where a local variable is introduced: a parameter, or a name in a Let.
struct Binder {
    Symbol name;
    Span span;
    // The cell that free uses of this name refer to. Null makes the variable hidden: always lexical,
    // in no frame, and unseen by the views, as suits a macro's own temporaries.
    Cell* cell = nullptr;
    // It may be reached by a computed name, as with Logo's `thing`, or from a list that is run later.
    // Every reference to it must then be by name too.
    bool by_name = false;
    // No continuation is ever re-entered in its scope, so assigning to it needs no box.
    bool scratch = false;
};

struct Reference {
    Binder* binder = nullptr;  // The one that the text points at, if any.
    Cell* cell = nullptr;      // Null only for a hidden binder.
    bool by_name = false;      // Whichever binding of the name is visible when this runs.
    // The text does not show which frames will be around it: it reaches out of a procedure that has its
    // own policy, such as Scheme's `mu`, or out of code that eval is given a frame for. Only the
    // textbook engine sets this, in its own copy of the expression.
    bool is_open = false;
};

// Whether any of them gets a binding in a frame. A null one is no variable at all.
inline bool has_visible(std::span<Binder* const> binders) {
    return std::ranges::any_of(binders, [](const Binder* binder) { return binder && binder->cell; });
}

struct Constant {
    Value value;
};

struct Variable {
    Reference reference;
};

// Assigning by name to an unbound name makes a global; otherwise that is an error. Gives no value.
struct Assignment {
    Reference reference;
    Expression* value;
    bool permanent = false;  // `amb` does not undo it: see Variables::mark_trail.
};

// Defines a name in the environment that eval was given. Gives no value.
struct Definition {
    Cell* cell;
    Expression* value;
    bool is_in_frame =
        false;  // That is not the global one. Only the textbook engine sets this, in its own copy.
};

// Only false is false. With no consequent, a true test is itself the result, as in `or`.
struct Conditional {
    Expression* test;
    Expression* consequent;
    Expression* alternative;
};

struct Sequence {
    std::span<Expression*> steps;  // Gives the last one's value, or no value if there are none.
};

enum class LambdaKind : std::uint8_t {
    // A call makes a frame, and the policy chooses its parent.
    Procedure,
    // A Procedure that Exit and Interpreter::declare_local act on, such as Logo's `to` makes. One that
    // binds variables by name must be of this kind.
    Activation,
    // Written by a macro, for a loop or a delayed body. The policy applies, but the views see a
    // block instead of a call, and without visible parameters it makes no frame.
    Implicit,
    // Runs in its caller's frame and activation under every policy, as a list that Logo runs does. Its
    // parameters act like a Let.
    Transparent,
};

struct Lambda {
    Symbol name = {};
    // The required ones, the optional ones (Value::absent() if not given), then any rest list.
    std::span<Binder*> parameters = {};
    std::uint32_t optional_count = 0;
    bool has_rest = false;
    Expression* body = nullptr;
    LambdaKind kind = LambdaKind::Procedure;
    // Null for the program's. Another, as for Scheme's `mu`, needs ExecutionMode::Framed.
    const EnvironmentPolicy* policy = nullptr;
    const ProcedureHeader* header = nullptr;  // Only the textbook engine sets this, in its own copy.
};

enum class LetKind : std::uint8_t {
    Parallel,     // Evaluates the values, then binds them in a new frame.
    Recursive,    // Binds the names in a new frame, then evaluates and assigns each value in turn.
    Definitions,  // Like Recursive, but in the current frame. Only as the whole body of a Lambda or Let.
};

struct Let {
    LetKind kind;
    std::span<Binder*> binders;  // Unless Parallel, a null binder means "evaluate for effect".
    std::span<Expression*> values;
    Expression* body;
};

// Operands go left to right. An operator that is a plain variable is read after them, and any other
// before. A call of a constant or built-in primitive may be inlined: see Primitive::inlined.
struct Call {
    Expression* procedure;
    std::span<Expression*> operands;

    // The operator and the operands, in the order that they are evaluated.
    bool reads_procedure_last() const;
    std::size_t part_count() const { return operands.size() + 1; }
    const Expression* part(std::size_t index) const {
        if (reads_procedure_last()) return index < operands.size() ? operands[index] : procedure;
        return index == 0 ? procedure : operands[index - 1];
    }
};

struct While {
    Expression* test;
    Expression* body;
};

// For Logo's `output` and `stop`. Returns from the nearest Activation, even from Transparent code that it is
// running. A call here is a tail call wherever nothing lies between the two.
struct Exit {
    Expression* value;
};

// Gives a Hidden cell a value for as long as the body runs, under every policy. The body is in tail
// position if this is. Returns, escapes and continuations all keep the cell right.
struct FluidLet {
    Cell* cell;
    Expression* value;
    Expression* body;
};

enum class Wanted : std::uint8_t { Value, NoValue };

// For Logo. Checks that the operand gives a value, or that it gives none. A failure is an Error of kind
// MissingValue or UnusedValue, with `producer` as its subject and `consumer` as what it expected.
// In tail position in an Activation, or under an Exit, the operand is still a tail call.
struct Expect {
    Wanted wanted;
    Expression* operand;
    Symbol producer = {};
    Symbol consumer = {};
};

// For Scheme's `the-environment`. The current frame's object: see Frame. In the fast form it is always the
// global frame.
struct CurrentFrame {};

// A tree, never a graph: a node has one parent, and a binder is introduced once.
struct Expression {
    Span span;
    std::variant<Constant, Variable, Assignment, Definition, Conditional, Sequence, Lambda, Let, Call, While,
                 Exit, FluidLet, Expect, CurrentFrame>
        form;
    // All the text that the user wrote for it, for a debugger or a trace. That is usually its span. But the
    // span of Logo's `fd 50` is just `fd`, and the workings that Logo adds have a span and no text.
    Span text = {};

    template <class Form>
    const Form* as() const {
        return std::get_if<Form>(&form);
    }
};

inline bool Call::reads_procedure_last() const { return procedure->as<Variable>() != nullptr; }

}  // namespace triglot::core
