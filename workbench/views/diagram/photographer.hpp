// Runs a program while following its calls, so that a snapshot can be taken at any moment.
#pragma once

#include "workbench/views/diagram/camera.hpp"
#include "workbench/views/watched_run.hpp"

namespace triglot::workbench::diagram {

class Photographer : public Watcher {
public:
    explicit Photographer(const Experiment& experiment)
        : run_(experiment, *this), calls_(session().interpreter().heap()), camera_(session()) {}

    Sources& sources() const { return session().sources(); }

protected:
    // The moments at which the calls are up to date.
    virtual void at_step(Span /*span*/) {}
    virtual void at_access(const Access& /*access*/) {}
    virtual void at_return(const Calls::Call& /*call*/, Value /*result*/) {}

    // After an error the calls are left as they were when it happened.
    Outcome run() {
        Outcome outcome = run_.run();
        if (!outcome.error) calls_.finish();
        return outcome;
    }
    Snapshot snapshot(const Framing& framing) { return camera_.take(calls_, framing); }
    std::uint64_t work() const { return camera_.work(); }
    const std::string& output() const { return run_.host().output(); }

private:
    void on_counted_step(Span span, Frame frame) final {
        calls_.step(frame);
        at_step(span);
    }
    void on_access(const Access& access) final {
        calls_.step(access.from);
        at_access(access);
    }
    void on_enter(Value /*procedure*/, Frame frame, Frame caller, Span call, bool replaces) final {
        calls_.enter(frame, caller, call, replaces);
    }
    void on_leave(std::optional<Value> result) final {
        if (!result) return calls_.abandon();
        calls_.note_result(*result);
        if (!calls_.open().empty()) at_return(calls_.open().back(), *result);
        calls_.close();
    }
    void on_reenter(Frame frame) final { calls_.reenter(frame); }
    void on_block(Frame frame, Span /*span*/) final { calls_.block(frame); }

    WatchedRun run_;
    Calls calls_;
    Camera camera_;
};

}  // namespace triglot::workbench::diagram
