// Asks the real engine for the value of an expression that has been rewritten in normal order. The engine
// evaluates an operand once and substitution may do so many times, which `eq?` or `random` can tell.
#pragma once

#include "workbench/views/watched_run.hpp"

namespace triglot::workbench::steps {

class SecondOpinion {
public:
    explicit SecondOpinion(const Experiment& experiment) : experiment_(experiment) {}

    // Of the top-level expression at these bytes of a program. Nothing if the engine gives none, or if
    // the answers so far have cost as much as a whole run may.
    std::optional<std::string> value_of(std::size_t program, std::size_t offset, std::size_t length);

private:
    const Experiment& experiment_;
    std::uint64_t work_left_ = default_max_steps;
};

}  // namespace triglot::workbench::steps
