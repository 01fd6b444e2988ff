// The real engine, as the substitution model uses it: it holds the data and applies the built-ins.
//
// A procedure that is a term cannot be put in a list or handed to `sort`, so the engine is given a
// stand-in: a real closure that calls back. When a stand-in comes out again, it is the term once more.
#pragma once

#include <functional>
#include <map>

#include "common/data/heap/weak_table.hpp"
#include "common/eval/interpreter.hpp"
#include "workbench/views/steps/term.hpp"

namespace triglot::scheme {
class Driver;
struct Syntax;
}  // namespace triglot::scheme

namespace triglot::workbench::steps {

// What the model does with a built-in procedure. It is the `index` of the procedure's Datum.
enum class Treatment : std::uint8_t {
    Primitive,  // The engine applies it, in one step.
    Mutator,
    Control,  // It needs a continuation or an environment, and the model has neither.
    Apply,
    Map,
    ForEach,
    Filter,
    FoldLeft,
    FoldRight,
    Force,
    StreamRest,
};

class Engine {
public:
    explicit Engine(Interpreter& interpreter);

    Interpreter& interpreter() const { return interpreter_; }
    Terms& terms() { return terms_; }
    bool is_scheme() const { return driver_ != nullptr; }
    scheme::Driver& driver() const { return *driver_; }
    std::size_t bytes_in_use() const;  // By data and stand-ins.

    // These two never collect.
    TermPtr term_of(Value value);
    Parts elements_of(Value list);
    TermPtr datum_of(const TermPtr& value);

    TermPtr apply(const TermPtr& procedure, std::span<const TermPtr> arguments, Span span);
    // Gives the value of a call that the engine makes to a stand-in.
    std::function<TermPtr(TermPtr call)> on_call_back;

    // The rest is for Scheme alone.

    TermPtr built_in(std::string_view name);  // Whatever the program has done to the name.
    TermPtr global(Symbol name);              // Null if it is unbound.
    void define(Symbol name, const TermPtr& value, Span span);
    void note_mutator(Symbol name);
    TermPtr make_promise(const TermPtr& procedure);
    // What make_promise was given, even if the promise has been forced since. Null for the engine's own.
    TermPtr procedure_of(Value promise);

    void check(const scheme::Syntax& form);  // Throws its syntax error, if it has one.
    void run(const scheme::Syntax& form);

private:
    struct StandIn {
        TermPtr procedure;
        TermPtr closure;
    };

    static Value call_back(Call& call, Value engine, Value number, Value arguments);
    TermPtr make_stand_in(std::size_t number);

    Interpreter& interpreter_;
    scheme::Driver* driver_ = nullptr;
    Terms terms_;
    std::vector<StandIn> stand_ins_;
    std::map<std::pair<const Term*, std::uint32_t>, std::size_t> numbers_by_term_;
    WeakTable numbers_by_closure_;
    WeakTable mutators_;
    WeakTable closures_by_promise_;
    TermPtr stand_in_maker_;
    std::unordered_map<std::string_view, TermPtr> built_ins_;
};

// A value with its Named wrappers taken off.
const TermPtr& unwrapped(const TermPtr& value);
bool is_procedure(const Term& value);

}  // namespace triglot::workbench::steps
