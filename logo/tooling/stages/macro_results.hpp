// Logo's expansion stage: the list that each call of a macro outputs.
//
// A Logo macro is a procedure. It is expanded every time that its call is run, from the values of its inputs.
// So a result can be shown ahead of the run only if the inputs are literal, or the call is a whole
// instruction at top level.
#pragma once

#include <deque>
#include <map>

#include "logo/tooling/stages/tree_builder.hpp"

namespace triglot::logo::stages {

// Gives no value if the procedure ends with `throw "toplevel`.
Value call_from_top_level(Interpreter& interpreter, Value procedure);

class MacroResults {
public:
    explicit MacroResults(Interpreter& interpreter) : interpreter_(interpreter) {}

    void add(Lowering& lowering, const TreeBuilder::Finding& call);  // It only compiles, and never collects.
    void expand_added(StageListener& listener);

    Expansion expansion() const;

private:
    struct Result {
        Span call;
        std::string text;
    };

    Interpreter& interpreter_;
    std::deque<std::pair<Span, Root>> unexpanded_;
    std::map<std::uint32_t, Result> results_;  // By where the call begins.
};

}  // namespace triglot::logo::stages
