// Turns the engine's flat series of steps into nested lines, by finding the value that ends each eval and
// apply.
//
// The engine never returns from an eval: it only hands some value to some continuation. The evals that this
// ends are those that began with that continuation. There may be several, as an `if` and its branch share
// one.
#pragma once

#include "common/data/heap/heap.hpp"
#include "common/eval/cycle_observer.hpp"

namespace triglot::workbench {

class OpenSteps final : RootSet {
public:
    struct Step {
        CycleObserver::Rest rest;
        Span span;  // Of an eval's expression, or of the procedure that is applied, unless that is built in.
        bool is_apply;
    };
    // How many of the newest steps a value ends.
    struct Ended {
        std::size_t abandoned = 0;  // Control has left these without their values,
        std::size_t finished = 0;   // and it is the value of so many before them.
    };

    explicit OpenSteps(Heap& heap) : RootSet(heap) {}

    Ended ended_by(CycleObserver::Rest rest);
    void note_jump() { has_jumped_ = true; }  // A continuation is being called.

    std::vector<Step> steps;  // Oldest first.

private:
    void trace(Tracer tracer) override {
        for (Step& step : steps) tracer(step.rest.continuation);
    }

    bool has_jumped_ = false;
};

}  // namespace triglot::workbench
