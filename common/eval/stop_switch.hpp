// How a run is stopped from outside: by Ctrl-C, by a Stop button on another thread, or by the clock.
//
// Whoever asks for a stop cannot know which interpreter is running, if any: a view makes and drops
// many. So the request goes to a switch, which remembers it and passes it on to the interpreter that
// is its target at that moment. The interpreter throws an Error at its next safe point.
//
//     const TimeLimit limit(stop, 2.0);
//     const StopTarget target(stop, interpreter);
//     interpreter.eval(...);                        // Meanwhile, anywhere: stop.request(...).
//
// A stop stays due until it is cleared, so one that comes between two runs ends the second. Only
// request() may be called from another thread: interpreters that run at the same time need a switch each.
#pragma once

#include <atomic>
#include <memory>

#include "common/source/error.hpp"

namespace triglot {

class Interpreter;

class StopSwitch {
public:
    StopSwitch();
    StopSwitch(const StopSwitch&) = delete;
    StopSwitch& operator=(const StopSwitch&) = delete;
    virtual ~StopSwitch();

    // Safe on any thread, and in a signal handler. The kind is Interrupted or TimeLimit.
    void request(ErrorKind kind);
    bool is_due() const { return due_ != none; }
    void throw_if_due() const;  // For a long loop outside any interpreter.
    void clear() { due_ = none; }

protected:
    // From this many seconds on, keeps requesting a stop of kind TimeLimit until the timer is cancelled
    // or started again. Here a thread does it. The command line uses a signal instead, which also breaks
    // off a blocked read.
    virtual void start_timer(double seconds);
    virtual void cancel_timer();
    bool has_target() const { return target_ != nullptr; }

private:
    friend class StopTarget;
    friend class TimeLimit;
    class TimerThread;

    static constexpr ErrorKind none = ErrorKind::Other;

    Interpreter* change_target(Interpreter* interpreter);

    std::atomic<ErrorKind> due_ = none;
    std::atomic<Interpreter*> target_ = nullptr;
    std::atomic<int> requests_under_way_ = 0;
    std::unique_ptr<TimerThread> timer_;
};

// While it lives, the switch's stops go to this interpreter.
class StopTarget {
public:
    StopTarget(StopSwitch& stop, Interpreter& interpreter)
        : stop_(stop), outer_(stop.change_target(&interpreter)) {}
    StopTarget(const StopTarget&) = delete;
    StopTarget& operator=(const StopTarget&) = delete;
    ~StopTarget() { stop_.change_target(outer_); }

private:
    StopSwitch& stop_;
    Interpreter* outer_;
};

// While it lives, a stop falls due after this much real time; when it ends, that stop is cleared. Zero
// is no limit. A switch has one timer, so any other limit takes the place of an older one.
class TimeLimit {
public:
    TimeLimit(StopSwitch& stop, double seconds);
    TimeLimit(const TimeLimit&) = delete;
    TimeLimit& operator=(const TimeLimit&) = delete;
    ~TimeLimit();

private:
    StopSwitch& stop_;
    bool started_;
};

}  // namespace triglot
