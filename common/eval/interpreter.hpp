// An interpreter: one heap, one set of variables, one scope policy, and one engine to run them.
//
// A front end reads text, lowers it to a core expression (common/core/expression.hpp) and hands that to
// eval here. What happens then is in eval_apply.cpp. An interpreter owns all of its state, so any number
// can live in one process.
#pragma once

#include <memory>
#include <optional>

#include "common/core/expression.hpp"
#include "common/core/nesting.hpp"
#include "common/eval/call.hpp"
#include "common/eval/engine.hpp"
#include "common/eval/notifier.hpp"
#include "common/eval/runner.hpp"
#include "common/eval/value_checks.hpp"
#include "common/scope/policy.hpp"
#include "common/source/sources.hpp"

namespace triglot {

class DebugListener;

class Interpreter {
public:
    struct Options {
        const EnvironmentPolicy* policy = &lexical_scope;
        bool framed = false;  // Take ExecutionMode::Fast as ExecutionMode::Framed.
        Observer* observer = nullptr;
        std::size_t memory_limit = Heap::default_limit;
        bool collect_at_every_safe_point = false;  // Slow; it shows up a missing root at once.
        Platform platform = {};
        // Null for the textbook engine, which is also used for an observer, or a policy with no fast form.
        EngineFactory engine = nullptr;
    };

    Interpreter(Host& host, Options options);
    Interpreter(const Interpreter&) = delete;
    Interpreter& operator=(const Interpreter&) = delete;
    ~Interpreter();

    // Both may collect. Both throw Error for an error that the program does not handle, and leave
    // the interpreter ready for more. Called from a primitive, as a procedural macro must be, they
    // make that primitive's arguments out of date, and no continuation can cross into or out of them.
    Value eval(const core::Expression& expression, EvalContext context);
    Value apply(Value procedure, std::span<const Value> arguments);
    Value apply(Value procedure, std::initializer_list<Value> arguments = {}) {
        return apply(procedure, std::span(arguments.begin(), arguments.size()));
    }

    // The first half of eval: a procedure of no arguments that evaluates the expression. It runs
    // nothing and never collects, so a primitive can compile and then tail-call the result.
    Value compile(const core::Expression& expression, EvalContext context);
    // The value of a Lambda in the global environment, again without running anything.
    Value make_procedure(const core::Expression& lambda, ExecutionMode mode = ExecutionMode::Fast);

    static EvalContext globals() { return {}; }

    // Global variables. Each language keeps its own tables of cells; a cell lives as long as the interpreter.

    Cell& make_global(Symbol name, Visibility visibility = Visibility::Program) {
        return variables_.make_cell(name, visibility);
    }
    // Gives a cell the language's own value for it. Calls of it may be inlined, until code that could
    // change it is compiled or define_global is called. It can be given lazily: see LanguageHooks::load.
    void provide(Cell& cell, Value value);
    // These pass under any local bindings. A cell that has no value gives, or is given, Value::unbound().
    Value global_value(Cell& cell) { return variables_.global_value(cell); }
    void define_global(Cell& cell, Value value, Span where = {});
    const std::vector<Cell*>& defined_globals() const { return variables_.defined_globals(); }

    // Variables by computed name, for Logo's `thing`, `make` and `local`. They act as a Reference by name
    // would, where the primitive was called. Lookup gives a marker if there is no value.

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
    Frame current_frame() const { return engine_->current_frame(); }

    // Errors and limits.

    Span current_span() const;  // Of the user's expression that is running.
    // For an error that a handler is about to see. Any error that ends the run is given one.
    void add_backtrace(Error& error) const;

    const Options& options() const { return options_; }
    const EnvironmentPolicy& policy() const { return *options_.policy; }
    // Procedures that have been made keep the policy that they were made under.
    void set_policy(const EnvironmentPolicy& policy) { options_.policy = &policy; }
    Observer* observer() const { return options_.observer; }
    DebugListener* debugger() const { return debugger_; }  // May be null.
    void set_debugger(DebugListener* debugger) { debugger_ = debugger; }

    Heap& heap() { return heap_; }
    Host& host() const { return context_.host; }
    Sources& sources() { return sources_; }
    const Sources& sources() const { return sources_; }
    NestingBudget& nesting() { return nesting_; }
    Variables& variables() { return variables_; }
    // There must be a language before anything runs.
    void set_language(LanguageHooks& language) { context_.language = &language; }
    LanguageHooks& language() const { return *context_.language; }

    // For the engines.

    Engine& engine() const { return *engine_; }
    Runner& runner() { return runner_; }
    Notifier& notifier() { return notifier_; }
    ValueChecks& value_checks() { return value_checks_; }
    Transfer& transfer() { return transfer_; }
    const Call::Context& call_context() const { return context_; }
    // Undoes the bindings of the calls above this position, which will now never return.
    void abandon_calls_above(Position position);

private:
    Options options_;
    DebugListener* debugger_ = nullptr;
    Sources sources_;
    NestingBudget nesting_;
    Heap heap_;
    Call::Context context_;
    Variables variables_;
    ValueChecks value_checks_;
    Notifier notifier_;
    Transfer transfer_;
    Runner runner_;
    std::unique_ptr<Engine> engine_;
};

}  // namespace triglot
