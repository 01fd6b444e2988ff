// Watches one run, and counts its calls, its depth, and the work inside the built-ins that it calls.
#pragma once

#include "common/eval/observer.hpp"
#include "common/limits/work.hpp"
#include "workbench/views/growth/growth.hpp"

namespace triglot::workbench {

class CostCounter final : public Observer {
public:
    // All but the size and the program's own steps, which the run knows.
    Measurement finish();

private:
    void on_step(Span span, Frame frame) override;
    void on_apply(Span call) override;
    void on_enter(Value procedure, Frame frame, Frame caller, Span call, bool replaces) override;
    void on_reenter(Frame frame) override;
    void on_leave(std::optional<Value> result) override;
    void on_top_level_value(Value /*value*/) override { end_expression(); }
    void read_meter();
    void end_expression();

    WorkMeter meter_;
    Measurement cost_;
    std::uint64_t depth_ = 0;
    std::optional<Span> outermost_;  // The top-level expression that is running.
    bool has_arguments_ = false;     // That is a call, and its operands have been evaluated.
    Work loose_;                     // Done for that expression outside any of the program's procedures.
};

}  // namespace triglot::workbench
