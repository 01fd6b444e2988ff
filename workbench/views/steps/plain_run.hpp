// Finds what a plain run gives for an expression that has been rewritten in normal order.
//
// The two can differ. A plain run evaluates an operand once and remembers its value, but substitution
// copies the operand and evaluates each copy. So with (define (same? a) (eq? a a)), the rewriting of
// (same? (list 1)) ends in #f, and a plain run gives #t. The report says so when that happens.
#pragma once

#include "workbench/views/watched_run.hpp"

namespace triglot::workbench::steps {

class PlainRun {
public:
    explicit PlainRun(const Experiment& experiment) : experiment_(experiment) {}

    // Of the top-level expression at these bytes of a program. Nothing if the engine gives none, or if
    // the answers so far have cost as much as a whole run may.
    std::optional<std::string> value_of(std::size_t program, std::size_t offset, std::size_t length);

private:
    const Experiment& experiment_;
    std::uint64_t work_left_ = default_max_steps;
};

}  // namespace triglot::workbench::steps
