#include "common/eval/stop_switch.hpp"

#include <algorithm>
#include <chrono>
#include <condition_variable>
#include <mutex>
#include <thread>

#include "common/eval/interpreter.hpp"

namespace triglot {

class StopSwitch::TimerThread {
public:
    TimerThread(StopSwitch& stop, Clock::time_point deadline)
        : thread_([this, &stop, deadline] {
              std::unique_lock lock(mutex_);
              // It asks again and again, in case the stop is cleared for the sake of an interrupt.
              for (auto next = deadline; !wake_.wait_until(lock, next, [this] { return is_cancelled_; });) {
                  stop.request(ErrorKind::TimeLimit);
                  next = Clock::now() + std::chrono::milliseconds(250);
              }
          }) {}
    TimerThread(const TimerThread&) = delete;
    TimerThread& operator=(const TimerThread&) = delete;

    ~TimerThread() {
        {
            const std::lock_guard lock(mutex_);
            is_cancelled_ = true;
        }
        wake_.notify_one();
        thread_.join();
    }

private:
    std::mutex mutex_;
    std::condition_variable wake_;
    bool is_cancelled_ = false;
    std::thread thread_;  // Last, as it starts at once and uses the others.
};

StopSwitch::StopSwitch() = default;
StopSwitch::~StopSwitch() = default;

void StopSwitch::request(ErrorKind kind) {
    ++requests_under_way_;
    due_ = kind;
    if (Interpreter* interpreter = target_) interpreter->engine().request_safe_point();
    --requests_under_way_;
}

void StopSwitch::throw_if_due() const {
    if (const ErrorKind kind = due_; kind != no_stop) throw stop_error(kind);
}

void StopSwitch::clear() {
    due_ = no_stop;
    overdue_ = no_stop;
}

void StopSwitch::start_timer(Clock::time_point deadline) {
    timer_.reset();
    timer_ = std::make_unique<TimerThread>(*this, deadline);
}

void StopSwitch::cancel_timer() { timer_.reset(); }

Interpreter* StopSwitch::change_target(Interpreter* interpreter) {
    Interpreter* const old = target_.exchange(interpreter);
    // Another thread may have just read the old target, which its owner is free to destroy after this.
    // A lock would be simpler, but a signal handler cannot take one.
    while (requests_under_way_ > 0) std::this_thread::yield();
    if (interpreter != nullptr && is_due()) interpreter->engine().request_safe_point();
    return old;
}

StopTarget::StopTarget(StopSwitch& stop, Interpreter& interpreter)
    : limits_(interpreter.heap().impose_limits(stop.due_)),
      stop_(stop),
      outer_(stop.change_target(&interpreter)) {}

TimeLimit::TimeLimit(StopSwitch& stop, double seconds) : stop_(stop), outer_deadline_(stop.deadline_) {
    if (seconds <= 0) return;
    constexpr double three_years = 1e8;  // Much more would overflow a clock.
    const std::chrono::duration<double> delay(std::min(seconds, three_years));
    const auto deadline = StopSwitch::Clock::now() + std::chrono::ceil<StopSwitch::Clock::duration>(delay);
    if (outer_deadline_ && *outer_deadline_ <= deadline) return;
    stop_.start_timer(deadline);
    stop_.deadline_ = deadline;
    started_ = true;
}

TimeLimit::~TimeLimit() {
    if (!started_) return;
    stop_.cancel_timer();
    ErrorKind expected = ErrorKind::TimeLimit;
    stop_.due_.compare_exchange_strong(expected, no_stop);
    stop_.overdue_ = no_stop;
    stop_.deadline_ = outer_deadline_;
    if (outer_deadline_) stop_.start_timer(*outer_deadline_);
}

TimeLimitHeld::TimeLimitHeld(StopSwitch& stop) : stop_(stop) {
    if (!stop.deadline_) return;
    stop.cancel_timer();
    time_left_ = *std::exchange(stop.deadline_, std::nullopt) - StopSwitch::Clock::now();
}

TimeLimitHeld::~TimeLimitHeld() {
    if (!time_left_) return;
    stop_.deadline_ = StopSwitch::Clock::now() + *time_left_;
    stop_.start_timer(*stop_.deadline_);
}

}  // namespace triglot
