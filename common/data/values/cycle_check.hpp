// Notices that a walk down a list has come round, by Brent's method: it keeps one pair as a
// landmark, and moves the landmark each time the distance walked has doubled.
#pragma once

#include "common/data/values/value.hpp"

namespace triglot {

class CycleCheck {
public:
    bool has_seen(Value pair) {
        if (pair == landmark_) return true;
        ++steps_;
        if ((steps_ & (steps_ - 1)) == 0) landmark_ = pair;
        return false;
    }
    std::size_t steps() const { return steps_; }

private:
    Value landmark_;
    std::size_t steps_ = 0;
};

}  // namespace triglot
