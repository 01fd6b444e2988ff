#include "common/posix/signals.hpp"

#include <poll.h>
#include <sys/select.h>
#include <sys/time.h>
#include <unistd.h>

#include <algorithm>
#include <atomic>
#include <cerrno>
#include <climits>
#include <cstdlib>
#include <ctime>
#include <exception>

#include "common/host/exit_status.hpp"

namespace triglot {
namespace {

constexpr std::string_view interrupted = "interrupted";
constexpr std::string_view out_of_time = "the time limit was reached";

// Once the time is up the alarm rings again and again, through the overtime in which the run must stop
// and its drawing or report be written. That takes longer the more the run has made.
constexpr suseconds_t microseconds_between_rings = 50'000;
constexpr double least_overtime = 0.8;
constexpr double overtime_per_byte = 1.0 / (100 << 20);
constexpr double overtime_at_prompt = 10;
constexpr double share_for_reports = 0.75;  // Of the overtime. The rest is for giving up tidily.
constexpr std::time_t seconds_to_notice_interrupt = 3;

class SignalStopSwitch final : public StopSwitch {
public:
    void ring();

    std::atomic<double> least_seconds_over = least_overtime;

private:
    void start_timer(Clock::time_point deadline) override;
    void cancel_timer() override;

    std::atomic<Clock::time_point> deadline_{};
    std::atomic<double> overtime_ = 0;
};

struct {
    SignalStopSwitch stop;
    std::atomic<const FatalHandler*> fatal_handler = nullptr;
    std::atomic<std::time_t> due_since = 0;
} state;

void run_fatal_handler(int status, std::string_view reason) {
    if (const FatalHandler* handler = state.fatal_handler) handler->run(status, reason);
}

void stop(ErrorKind kind) {
    if (!stop_is_due()) state.due_since = std::time(nullptr);
    state.stop.request(kind);
}

void on_interrupt(int /*signal*/) {
    if (stop_is_due() && std::time(nullptr) - state.due_since > seconds_to_notice_interrupt) {
        run_fatal_handler(interrupt_status, interrupted);
        _exit(interrupt_status);
    }
    stop(ErrorKind::Interrupted);
}

[[noreturn]] void exit_at_limit(std::string_view reason) {
    const SignalsHeld held;
    run_fatal_handler(limit_status, reason);
    _exit(limit_status);
}

void SignalStopSwitch::ring() {
    const double for_memory = overtime_per_byte * static_cast<double>(Limits::bytes_allocated());
    overtime_ = std::max({overtime_.load(), least_seconds_over.load(), for_memory});
    const double late = std::chrono::duration<double>(Clock::now() - deadline_.load()).count();
    if (late > overtime_) exit_at_limit(out_of_time);
    if (late > overtime_ * share_for_reports) set_overdue();
    stop(ErrorKind::TimeLimit);
}

void on_alarm(int /*signal*/) { state.stop.ring(); }

// An allocation that is refused in a destructor has nowhere to throw to. The JSON library's allocate.
[[noreturn]] void on_terminate() {
    try {
        if (std::current_exception()) throw;
    } catch (const std::bad_alloc&) {
        exit_at_limit(state.stop.overdue() != no_stop ? out_of_time : out_of_memory_reason);
    } catch (const std::exception& exception) {
        FatalHandler::write(STDERR_FILENO, exception.what());
    }
    std::abort();
}

void on_termination(int number) {
    run_fatal_handler(128 + number, {});
    std::signal(number, SIG_DFL);
    std::raise(number);
}

// Without SA_RESTART, so that a blocked call returns.
void handle(int number, void (*handler)(int)) {
    struct sigaction action {};
    action.sa_handler = handler;
    sigfillset(&action.sa_mask);
    sigaction(number, &action, nullptr);
}

void handle_unless_ignored(int number, void (*handler)(int)) {
    struct sigaction inherited {};
    if (sigaction(number, nullptr, &inherited) != 0 || inherited.sa_handler != SIG_IGN)
        handle(number, handler);
}

void SignalStopSwitch::start_timer(Clock::time_point deadline) {
    cancel_timer();
    deadline_ = deadline;
    overtime_ = 0;
    // The parent may have left the alarm blocked, and even waiting. Ignoring a signal drops it.
    handle(SIGALRM, SIG_IGN);
    handle(SIGALRM, on_alarm);
    sigset_t alarm;
    sigemptyset(&alarm);
    sigaddset(&alarm, SIGALRM);
    sigprocmask(SIG_UNBLOCK, &alarm, nullptr);

    const std::int64_t microseconds = std::max<std::int64_t>(
        std::chrono::ceil<std::chrono::microseconds>(deadline - Clock::now()).count(), 1);
    const itimerval timer = {{0, microseconds_between_rings},
                             {static_cast<std::time_t>(microseconds / 1'000'000),
                              static_cast<suseconds_t>(microseconds % 1'000'000)}};
    setitimer(ITIMER_REAL, &timer, nullptr);
}

void SignalStopSwitch::cancel_timer() {
    const itimerval never{};
    setitimer(ITIMER_REAL, &never, nullptr);
}

}  // namespace

void install_signal_handlers() {
    std::set_terminate(on_terminate);
    handle_unless_ignored(SIGINT, on_interrupt);
    handle_unless_ignored(SIGTERM, on_termination);
    handle(SIGPIPE, SIG_IGN);
    handle(SIGXFSZ, SIG_IGN);
}

std::shared_ptr<StopSwitch> signal_stop_switch() {
    return {&state.stop, [](StopSwitch*) {}};  // It lasts as long as the process, and has no owner.
}

void exit_out_of_memory() { exit_at_limit(out_of_memory_reason); }

void allow_long_overruns() { state.stop.least_seconds_over = overtime_at_prompt; }

bool stop_is_due() { return state.stop.is_due(); }
void throw_if_stopped() { state.stop.throw_if_due(); }
void clear_stop() { state.stop.clear(); }

bool await_input() {
    const SignalsHeld held;
    if (stop_is_due()) return false;
    fd_set wanted;
    FD_ZERO(&wanted);
    FD_SET(STDIN_FILENO, &wanted);
    return pselect(STDIN_FILENO + 1, &wanted, nullptr, nullptr, nullptr, &held.before()) >= 0 ||
           errno != EINTR;
}

FatalHandler::FatalHandler(Function function, const void* context)
    : function_(function), context_(context), outer_(state.fatal_handler.exchange(this)) {}

FatalHandler::~FatalHandler() { state.fatal_handler = outer_; }

void FatalHandler::write(int descriptor, std::string_view bytes) {
    pollfd wanted = {descriptor, POLLOUT, 0};
    while (!bytes.empty() && poll(&wanted, 1, 500) > 0) {
        const ssize_t count =
            ::write(descriptor, bytes.data(), std::min<std::size_t>(bytes.size(), PIPE_BUF));
        if (count <= 0) return;
        bytes.remove_prefix(count);
    }
}

SignalsHeld::SignalsHeld() {
    sigset_t all;
    sigfillset(&all);
    sigprocmask(SIG_BLOCK, &all, &before_);
}

SignalsHeld::~SignalsHeld() { sigprocmask(SIG_SETMASK, &before_, nullptr); }

}  // namespace triglot
