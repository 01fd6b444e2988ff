// Logo's checks that a call gives a value, or gives none (core::Expect), kept across tail calls.
//
// In `output f :x`, it is an error if f outputs nothing. Waiting for f in order to check that would
// spoil the tail call. So the check is deferred: it is left on the binding stack at the call's position,
// and made when that position finally returns.
//
// A long chain of tail calls owes many checks, but three cells hold them. A result can fail only one of
// the two kinds, and the newest check of that kind is the one to report. The newest activation's own check
// is kept apart, because `output` or `goto` in a list that it is running can still cancel it.
#pragma once

#include "common/core/expression.hpp"
#include "common/eval/language_hooks.hpp"
#include "common/scope/binding_stack.hpp"

namespace triglot {

class ValueChecks final : RootSet {
public:
    ValueChecks(Heap& heap, BindingStack& bindings) : RootSet(heap), bindings_(bindings) {}

    // The check as a heap value.
    static Value make(Heap& heap, const core::Expect& expect, Span span);
    // Throws an Error of kind MissingValue or UnusedValue if the result fails it.
    static void enforce(const LanguageHooks& language, Value check, Value result);

    TRIGLOT_INLINE void defer(Value check, Position position) { bindings_.bind(newest_, check, position); }
    TRIGLOT_INLINE bool any_at(Position position) const { return newest_.owner == position; }
    // The activation at this position no longer wants the result of its tail call.
    void cancel(Position position);
    // A tail call has brought a new activation to this position, and that one cannot cancel the check.
    void pass_on(Position position);

    // For the result of the call at this position.
    bool all_pass(Position position, Value result) const;
    void enforce_all(const LanguageHooks& language, Position position, Value result) const;

private:
    void trace(Tracer tracer) override;

    Cell newest_, value_wanted_, no_value_wanted_;
    BindingStack& bindings_;
};

}  // namespace triglot
