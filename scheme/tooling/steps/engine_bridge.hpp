// The real engine, as the substitution model uses it: it holds the data and applies the built-ins.
//
// One of the program's procedures is a term, which the engine could not put in a list or call from `sort`.
// So the engine is given a proxy: a real closure that calls back into the rewriter. When a proxy comes out
// again, as from (car (list square)), it becomes the term once more.
#pragma once

#include <functional>
#include <map>

#include "common/data/heap/weak_table.hpp"
#include "scheme/runtime/driver.hpp"
#include "scheme/tooling/steps/term.hpp"

namespace triglot::scheme::steps {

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

class EngineBridge {
public:
    explicit EngineBridge(Driver& driver);

    Interpreter& interpreter() const { return interpreter_; }
    Terms& terms() { return terms_; }
    Driver& driver() const { return driver_; }
    std::size_t bytes_in_use() const;  // By data and proxies.

    // From values to terms. Neither collects.
    TermPtr term_of(Value value);
    Parts elements_of(Value list);
    // A Datum that the engine can take: the value itself, or a procedure's proxy.
    TermPtr datum_of(const TermPtr& value);

    TermPtr apply(const TermPtr& procedure, std::span<const TermPtr> arguments, Span span);
    // Gives the value of a call that the engine makes to a proxy.
    std::function<TermPtr(TermPtr call)> on_callback;

    TermPtr built_in(std::string_view name);  // Whatever the program has done to the name.
    TermPtr value_in(Cell& cell);             // Null if it is unbound.
    // For a procedure whose name does not end in !, such as a record's modifier.
    void note_mutator(Value procedure) { mutators_.set(procedure, Value::boolean(true)); }
    TermPtr make_promise(const TermPtr& procedure);
    // What make_promise was given, even if the promise has been forced since. Null for the engine's own.
    TermPtr procedure_of(Value promise);

private:
    struct Proxy {
        TermPtr procedure;
        TermPtr closure;
    };

    static Value callback(Call& call, Value bridge, Value number, Value arguments);
    TermPtr make_proxy(std::size_t number);

    Interpreter& interpreter_;
    Driver& driver_;
    Terms terms_;
    std::vector<Proxy> proxies_;
    std::map<std::pair<const Term*, std::uint32_t>, std::size_t> numbers_by_term_;
    WeakTable numbers_by_closure_;  // This and the map above find a proxy, from either side.
    WeakTable mutators_;
    WeakTable closures_by_promise_;
    TermPtr proxy_maker_;
    std::unordered_map<std::string_view, TermPtr> built_ins_;
};

}  // namespace triglot::scheme::steps
