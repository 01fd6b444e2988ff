// Runs a program while following its calls, so that a snapshot can be taken at any moment.
#pragma once

#include "workbench/views/snapshot/builder.hpp"
#include "workbench/views/watched_run.hpp"

namespace triglot::workbench::diagram {

class SnapshotObserver : public Observer {
protected:
    SnapshotObserver(const Experiment& experiment, const EnvironmentNotation& notation)
        : run_(experiment, *this),
          calls_(run_.session().interpreter().heap()),
          builder_(run_.session(), notation) {}

    // These are called once the call stack has been brought up to date, so they can take a snapshot.
    virtual void at_step(Span /*span*/) {}
    virtual void at_access(const Access& /*access*/) {}
    virtual void at_call(Value /*procedure*/, const CallStack::Call& /*call*/) {}
    virtual void at_return(const CallStack::Call& /*call*/, Value /*result*/) {}

    // After an error the calls are left as they were when it happened, so that they can be drawn.
    Ending run_to_end() {
        Ending ending = run_.run();
        if (!ending.error) calls_.finish();
        return ending;
    }
    Snapshot snapshot(const SnapshotOptions& options) { return builder_.build(calls_, options); }
    std::uint64_t work() const { return builder_.work(); }
    // A *moment* is a step or a return. They are numbered from 1, and this is the newest's number.
    std::uint64_t moments() const { return moments_; }
    WatchedRun& run() { return run_; }

private:
    void on_step(Span span, Frame frame) final {
        calls_.step(frame);
        ++moments_;
        at_step(span);
    }
    void on_access(const Access& access) final {
        calls_.step(access.from);
        at_access(access);
    }
    void on_enter(Value procedure, Frame frame, Frame caller, Span call, bool replaces) final {
        calls_.enter(frame, caller, call, replaces);
        at_call(procedure, calls_.open().back());
    }
    void on_leave(std::optional<Value> result) final {
        if (!result) return calls_.abandon();
        calls_.note_result(*result);
        if (!calls_.open().empty()) {
            ++moments_;
            at_return(calls_.open().back(), *result);
        }
        calls_.close();
    }
    void on_reenter(Frame frame) final { calls_.reenter(frame); }
    void on_block(Frame frame, Span /*span*/) final { calls_.block(frame); }

    WatchedRun run_;
    CallStack calls_;
    SnapshotBuilder builder_;
    std::uint64_t moments_ = 0;
};

}  // namespace triglot::workbench::diagram
