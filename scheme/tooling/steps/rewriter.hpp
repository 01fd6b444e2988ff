// The loop of the substitution model: find the next redex, rewrite it, and go on until a value is left.
//
// Searching from the top each time would make a step cost as much as the expression is deep. So the
// rewriter keeps its place, as a Focus. It moves in to a part that must become a value first, and moves
// out again, filling the hole, when that part has become one.
#pragma once

#include <functional>
#include <optional>

#include "scheme/tooling/steps/rules.hpp"

namespace triglot::scheme::steps {

class Rewriter {
public:
    Rewriter(EngineBridge& bridge, RewritingListener& listener, EvaluationOrder order,
             std::function<bool(std::string_view)> is_global_name);

    // The value of a top-level expression, or a Define of the value. The steps count even if not shown.
    TermPtr evaluate(TermPtr term, bool is_shown);

private:
    TermPtr normalise(TermPtr term, RewritingListener* listener);
    std::optional<std::size_t> unfinished_part(TermPtr& term);
    bool settle(TermPtr& term, std::size_t index);
    TermPtr value_now(const TermPtr& term);
    void count_step(const Focus& redex);

    EngineBridge& bridge_;
    Terms& terms_;
    RewritingListener& listener_;
    EvaluationOrder order_;
    Globals globals_;
    Rules rules_;
    std::uint64_t steps_ = 0;
    std::uint64_t calls_ = 0;    // Of the program's own procedures.
    std::size_t callbacks_ = 0;  // How many are under way.
};

}  // namespace triglot::scheme::steps
