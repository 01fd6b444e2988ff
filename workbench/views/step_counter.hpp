// The observer that the engine of a watched run reports to. It counts the steps, ends the run when
// there have been too many, and passes each event on to a view's own observer.
#pragma once

#include <cstdint>

#include "common/eval/observer.hpp"
#include "common/limits/limits.hpp"
#include "common/text/counts.hpp"

namespace triglot::workbench {

inline Error step_limit_error(std::uint64_t steps, Span place) {
    return Error(ErrorKind::StepLimit, "stopped after " + counted(steps, "step"), place)
        .with_note("it may never end; --max-steps allows more");
}

class StepCounter final : public Observer {
public:
    explicit StepCounter(std::uint64_t max_steps) : max_steps_(max_steps) {}

    // Counts from 0 again, and passes the events to this observer from now on. Null drops them.
    void restart(Observer* next) {
        steps_ = 0;
        next_ = next != nullptr ? next : &nobody_;
    }
    std::uint64_t steps() const { return steps_; }
    // An observer that was refused memory may be halfway through a change, so it can give no report.
    void throw_if_observer_failed() const {
        if (failure_) throw Error(*failure_);
    }

private:
    template <class Event>
    void pass_on(const Event& event) {
        if (failure_) return;
        try {
            event();
        } catch (const std::bad_alloc& refusal) {
            failure_ = allocation_error(refusal);
            throw_if_observer_failed();
        }
    }

    void on_step(Span span, Frame frame) override {
        if (steps_ == max_steps_) throw step_limit_error(steps_, span);
        ++steps_;
        pass_on([&] { next_->on_step(span, frame); });
    }
    void on_apply(Span call) override {
        pass_on([&] { next_->on_apply(call); });
    }
    void on_access(const Access& access) override {
        pass_on([&] { next_->on_access(access); });
    }
    void on_enter(Value procedure, Frame frame, Frame caller, Span call, bool replaces) override {
        pass_on([&] { next_->on_enter(procedure, frame, caller, call, replaces); });
    }
    void on_leave(std::optional<Value> result) override {
        pass_on([&] { next_->on_leave(result); });
    }
    void on_reenter(Frame frame) override {
        pass_on([&] { next_->on_reenter(frame); });
    }
    void on_block(Frame frame, Span span) override {
        pass_on([&] { next_->on_block(frame, span); });
    }
    void on_primitive(const Primitive& primitive, std::span<const Value> arguments, Value result,
                      Span call) override {
        pass_on([&] { next_->on_primitive(primitive, arguments, result, call); });
    }
    bool follows(Value built_in, Span call) override { return next_->follows(built_in, call); }
    void on_enter_built_in(Value procedure, std::span<const Value> arguments, Span call,
                           bool replaces) override {
        pass_on([&] { next_->on_enter_built_in(procedure, arguments, call, replaces); });
    }
    void on_reenter_built_in(Value procedure) override {
        pass_on([&] { next_->on_reenter_built_in(procedure); });
    }
    void on_top_level_value(Value value) override {
        pass_on([&] { next_->on_top_level_value(value); });
    }
    void on_event(std::string_view what, std::span<const Value> details, Span span) override {
        pass_on([&] { next_->on_event(what, details, span); });
    }
    CycleObserver* cycle_observer() override { return next_->cycle_observer(); }

    std::uint64_t max_steps_;
    std::uint64_t steps_ = 0;
    std::optional<Error> failure_;
    Observer nobody_;
    Observer* next_ = &nobody_;
};

}  // namespace triglot::workbench
