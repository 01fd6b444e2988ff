// The substitution model of a language, for `steps`.
//
// The other views watch the engine. This one cannot, because an engine keeps variables in frames and never
// writes a value in place of a name. So a language that offers it brings its own rewriting rules. It
// finds the redex, which is the part to be rewritten next, replaces it, and tells a listener:
//
//     (+ [(square 3)] 1)      the redex is in brackets
//     (+ [(* 3 3)] 1)
//     [(+ 9 1)]
//     10
//
// Most steps of a long run are never shown. So a text is handed over as a function that would print it,
// which the listener may call at any time until its `follow` returns.
#pragma once

#include <cstddef>
#include <functional>
#include <optional>
#include <string>

#include "common/scope/policy.hpp"
#include "common/source/error.hpp"
#include "common/text/step_line.hpp"

namespace triglot {

class Language;

struct EvaluationOrder {
    bool is_normal = false;           // Operands are substituted before they are evaluated.
    bool delays_definitions = false;  // So are the values of definitions.
    bool is_right_to_left = false;
};

class RewritingListener {
public:
    using Text = std::function<std::string()>;

    struct Step {
        std::function<StepLine()> line;  // The whole expression, before the redex is rewritten.
        std::size_t depth = 0;           // How many operations are waiting for the redex.
        // It calls one of the program's procedures, or had to wait for such a call. The figures in
        // SICP show these steps alone.
        bool is_major = false;
    };

    struct Result {
        Text text;  // Null if there is no value to show.
        bool is_definition = false;
        // The expression is a whole top-level form, and a plain run would print its value in the same way.
        bool is_comparable = false;
    };

    virtual ~RewritingListener() = default;

    // For each top-level expression that is to be shown. The listener calls `rewrite`, which does the work.
    virtual void follow(Span expression, const std::function<Result()>& rewrite) = 0;
    // Before every step, even one that is not shown. It throws if there have been too many.
    virtual void count_step(Span redex) = 0;

    // These two come only from inside `rewrite`.
    virtual void on_step(Step step) = 0;
    virtual void on_definition(Text definition) = 0;  // An internal procedure goes by its name from now on.
};

struct SubstitutionModel {
    // Why the model does not apply under this policy, or nothing if it does. Null if it always does.
    std::optional<Error> (*objection)(const EnvironmentPolicy& policy) = nullptr;
    // From now on, Language::run rewrites each top-level expression instead of evaluating it. The listener
    // must outlive those runs. Null if there is always an objection.
    void (*start)(Language& language, RewritingListener& listener, EvaluationOrder order) = nullptr;
};

}  // namespace triglot
