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
    TimerThread(StopSwitch& stop, double seconds)
        : thread_([this, &stop, seconds] {
              std::unique_lock lock(mutex_);
              std::chrono::duration<double> delay(seconds);
              while (!wake_.wait_for(lock, delay, [this] { return is_cancelled_; })) {
                  stop.request(ErrorKind::TimeLimit);
                  delay = std::chrono::milliseconds(250);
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
    if (Interpreter* interpreter = target_) interpreter->request_stop(kind);
    --requests_under_way_;
}

void StopSwitch::throw_if_due() const {
    const ErrorKind kind = due_;
    if (kind != none)
        throw Error(kind, kind == ErrorKind::TimeLimit ? "the time limit was reached" : "interrupted");
}

void StopSwitch::start_timer(double seconds) {
    timer_.reset();
    timer_ = std::make_unique<TimerThread>(*this, seconds);
}

void StopSwitch::cancel_timer() { timer_.reset(); }

Interpreter* StopSwitch::change_target(Interpreter* interpreter) {
    Interpreter* const old = target_.exchange(interpreter);
    // Another thread may have just read the old target, which its owner is free to destroy after this.
    // A lock would be simpler, but a signal handler cannot take one.
    while (requests_under_way_ > 0) std::this_thread::yield();
    if (old != nullptr) old->cancel_stop();
    if (const ErrorKind kind = due_; interpreter != nullptr && kind != none) interpreter->request_stop(kind);
    return old;
}

TimeLimit::TimeLimit(StopSwitch& stop, double seconds) : stop_(stop), started_(seconds > 0) {
    constexpr double three_years = 1e8;  // Much more would overflow a clock.
    if (started_) stop_.start_timer(std::min(seconds, three_years));
}

TimeLimit::~TimeLimit() {
    if (!started_) return;
    stop_.cancel_timer();
    ErrorKind expected = ErrorKind::TimeLimit;
    stop_.due_.compare_exchange_strong(expected, StopSwitch::none);
}

}  // namespace triglot
