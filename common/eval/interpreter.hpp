// Eval and apply: the heart of triglot, shared by every language and every scope policy.
//
// Eval analyses a core expression once into register bytecode (common/compiler), and applies the
// result. Apply runs a procedure on the machine (common/machine). An interpreter owns all of its
// state, so any number can live in one process.
#pragma once

#include <memory>
#include <optional>

#include "common/core/expression.hpp"
#include "common/core/nesting.hpp"
#include "common/eval/call.hpp"
#include "common/scope/policy.hpp"
#include "common/source/sources.hpp"

namespace triglot {

class Machine;
class Observer;

enum class ExecutionMode : std::uint8_t {
    Fast,     // The policy's fast form, if it has one.
    Framed,   // The textbook's frames, as real objects.
    Library,  // Fast and lexical under every policy, with every variable hidden.
};

// Where an expression is evaluated, and how it is compiled. Any frame but the global one is framed.
struct Environment {
    ExecutionMode mode = ExecutionMode::Fast;
    Frame frame = {};
};

class Interpreter {
public:
    struct Options {
        const EnvironmentPolicy* policy = &lexical_scope;
        bool framed = false;           // Compile ExecutionMode::Fast as ExecutionMode::Framed.
        Observer* observer = nullptr;  // Implies `framed`.
        std::size_t memory_limit = Heap::default_limit;
        bool collect_at_every_safe_point = false;  // Slow; it shows up a missing root at once.
        Platform platform = {};
    };

    Interpreter(Host& host, Options options);
    Interpreter(const Interpreter&) = delete;
    Interpreter& operator=(const Interpreter&) = delete;
    ~Interpreter();

    // Both may collect. Both throw Error for an error that the program does not handle, and leave
    // the interpreter ready for more. Called from a primitive, as a procedural macro must be, they
    // make that primitive's arguments out of date, and no continuation can cross into or out of them.
    Value eval(const core::Expression& expression, Environment environment);
    Value apply(Value procedure, std::span<const Value> arguments);
    Value apply(Value procedure, std::initializer_list<Value> arguments = {}) {
        return apply(procedure, std::span(arguments.begin(), arguments.size()));
    }

    // The first half of eval: a procedure of no arguments that evaluates the expression. It runs
    // nothing and never collects, so a primitive can compile and then tail-call the result.
    Value compile(const core::Expression& expression, Environment environment);
    // The value of a Lambda in the global environment, again without running anything.
    Value make_procedure(const core::Expression& lambda, ExecutionMode mode = ExecutionMode::Fast);

    static Environment globals() { return {}; }

    // Cell cells. Each language keeps its own tables of them; a cell lives as long as the interpreter.

    Cell& make_global(Symbol name, Visibility visibility = Visibility::Program);
    // Gives a cell the language's own value for it. Calls of it may be inlined, until code that could
    // change it is compiled or define_global is called. It can be given lazily: see Language::load.
    void provide(Cell& cell, Value value);
    // These pass under any local bindings. A cell that has no value gives, or is given, Value::unbound().
    Value global_value(Cell& cell);
    void define_global(Cell& cell, Value value, Span where = {});
    const std::vector<Cell*>& defined_globals() const { return defined_; }  // The program's, in order.

    // Variables by computed name, for primitives. They act as a Reference by name would, where the
    // primitive was called, and report to the observer. Lookup gives a marker if there is no value.

    Value lookup(Cell& name);
    void assign(Cell& name, Value value);
    // Binds the name in the nearest Activation. Returns false, and does nothing, if there is none.
    bool declare_local(Cell& name, Value value = Value::unassigned());
    // Gives a Hidden cell a value until the nearest Activation returns, or for good if there is none.
    void set_for_activation(Cell& cell, Value value);

    struct Activation {
        Position position;
        Value procedure;
    };
    std::optional<Activation> activation() const;
    Frame current_frame() const;

    // Backtracking. From the first mark until the trail is dropped, assignments record the old value.
    std::size_t mark_trail();
    void undo_trail(std::size_t mark);
    void drop_trail();

    // Errors and limits.

    Span current_span() const;  // Of the user's expression that is running.
    // For an error that a handler is about to see. The machine does it for any that ends the run.
    void add_backtrace(Error& error) const;
    // Ends the run at its next safe point, with an Error of this kind. Safe in a signal handler.
    void request_stop(ErrorKind kind);
    void cancel_stop();
    void poll();  // Throws that Error now, if one is due.

    // Code that has been compiled keeps the policy and the observer that it was compiled with.
    const Options& options() const { return options_; }
    const EnvironmentPolicy& policy() const { return *options_.policy; }
    void set_policy(const EnvironmentPolicy& policy) { options_.policy = &policy; }
    Observer* observer() const { return options_.observer; }
    void set_observer(Observer* observer) { options_.observer = observer; }

    Heap& heap() { return heap_; }
    Host& host() const { return context_.host; }
    Language& language() const { return *context_.language; }
    Sources& sources() { return sources_; }
    NestingBudget& nesting() { return nesting_; }
    Machine& machine() const { return *machine_; }

private:
    friend class Language;
    friend class Machine;

    Options options_;
    Sources sources_;
    NestingBudget nesting_;
    std::vector<Cell*> defined_;
    Heap heap_;
    Call::Context context_;
    std::unique_ptr<Machine> machine_;
};

}  // namespace triglot
