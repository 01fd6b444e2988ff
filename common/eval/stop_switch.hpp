// How a run is stopped from outside: by Ctrl-C, by a Stop button on another thread, or by the clock.
//
// Whoever asks for a stop cannot know which interpreter is running, if any: a view makes and drops
// many. So the request goes to a switch, which sets a flag for poll_limits, and asks the interpreter
// that is its target at that moment to come to a safe point and poll.
//
//     const TimeLimit limit(stop, 2.0);
//     const StopTarget target(stop, interpreter);
//     interpreter.eval(...);                        // Meanwhile, anywhere: stop.request(...).
//
// A stop stays due until it is cleared, so one that comes between two runs ends the second. Only
// request() may be called from another thread: interpreters that run at the same time need a switch each.
#pragma once

#include <atomic>
#include <chrono>
#include <memory>
#include <optional>

#include "common/limits/limits.hpp"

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
    bool is_due() const { return due_ != no_stop; }
    void throw_if_due() const;
    void clear();

    // After a stop there is still a drawing or a report to write. That work heeds this later flag.
    const StopFlag& overdue() const { return overdue_; }

protected:
    using Clock = std::chrono::steady_clock;

    // Requests a stop of kind TimeLimit at that time, which may have passed, unless the timer is cancelled
    // or started again. Here a thread does it. The command line uses a signal instead, which also breaks
    // off a blocked read.
    virtual void start_timer(Clock::time_point deadline);
    virtual void cancel_timer();
    void set_overdue() { overdue_ = ErrorKind::TimeLimit; }

private:
    friend class StopTarget;
    friend class TimeLimit;
    friend class TimeLimitHeld;
    class TimerThread;

    Interpreter* change_target(Interpreter* interpreter);

    StopFlag due_ = no_stop;
    StopFlag overdue_ = no_stop;
    std::atomic<Interpreter*> target_ = nullptr;
    std::atomic<int> requests_under_way_ = 0;
    std::optional<Clock::time_point> deadline_;
    std::unique_ptr<TimerThread> timer_;
};

// While it lives, this thread is held to the switch's stops, and to the interpreter's memory limit.
class StopTarget {
public:
    StopTarget(StopSwitch& stop, Interpreter& interpreter);
    StopTarget(const StopTarget&) = delete;
    StopTarget& operator=(const StopTarget&) = delete;
    ~StopTarget() { stop_.change_target(outer_); }

private:
    Limits limits_;
    StopSwitch& stop_;
    Interpreter* outer_;
};

// While it lives, a stop falls due after this much real time; when it ends, that stop is cleared. Zero
// is no limit. One made inside another may only shorten the time, and then the outer one goes on.
class TimeLimit {
public:
    TimeLimit(StopSwitch& stop, double seconds);
    TimeLimit(const TimeLimit&) = delete;
    TimeLimit& operator=(const TimeLimit&) = delete;
    ~TimeLimit();

private:
    StopSwitch& stop_;
    std::optional<StopSwitch::Clock::time_point> outer_deadline_;
    bool started_ = false;
};

// While it lives, time does not count against the limit in force. It is for a person at a debugger's prompt.
class TimeLimitHeld {
public:
    explicit TimeLimitHeld(StopSwitch& stop);
    TimeLimitHeld(const TimeLimitHeld&) = delete;
    TimeLimitHeld& operator=(const TimeLimitHeld&) = delete;
    ~TimeLimitHeld();

private:
    StopSwitch& stop_;
    std::optional<StopSwitch::Clock::duration> time_left_;
};

}  // namespace triglot
