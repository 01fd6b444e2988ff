#include "common/posix/signals.hpp"

#include <poll.h>
#include <sys/select.h>
#include <sys/time.h>
#include <unistd.h>

#include <atomic>
#include <cerrno>
#include <climits>
#include <ctime>

#include <algorithm>
#include "common/host/exit_status.hpp"

namespace triglot {
namespace {

constexpr std::string_view interrupted = "interrupted";
constexpr std::string_view out_of_time = "the time limit was reached";

// Once the time is up the alarm rings again and again. A run has a few rings in which to stop, and
// then there are more in which to write out its drawing or its report.
constexpr suseconds_t microseconds_between_rings = 250'000;
constexpr int rings_for_a_run = 4;
constexpr int rings_for_everything = 40;
constexpr std::time_t seconds_to_notice_interrupt = 3;

class SignalStopSwitch final : public StopSwitch {
public:
    using StopSwitch::has_target;

private:
    void start_timer(double seconds) override;
    void cancel_timer() override;
};

struct {
    SignalStopSwitch stop;
    std::atomic<const FatalHandler*> fatal_handler = nullptr;
    std::atomic<std::time_t> due_since = 0;
    std::atomic<int> rings = 0;
    std::atomic<bool> is_strict = true;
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

void on_alarm(int /*signal*/) {
    if (++state.rings >
        (state.is_strict && state.stop.has_target() ? rings_for_a_run : rings_for_everything)) {
        run_fatal_handler(limit_status, out_of_time);
        _exit(limit_status);
    }
    stop(ErrorKind::TimeLimit);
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

void SignalStopSwitch::start_timer(double seconds) {
    state.rings = 0;
    handle(SIGALRM, on_alarm);
    const auto microseconds = static_cast<std::int64_t>(seconds * 1e6) + 1;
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
    handle(SIGINT, on_interrupt);
    handle(SIGTERM, on_termination);
    handle(SIGPIPE, SIG_IGN);
    handle(SIGXFSZ, SIG_IGN);
}

std::shared_ptr<StopSwitch> signal_stop_switch() {
    return {&state.stop, [](StopSwitch*) {}};  // It lasts as long as the process, and has no owner.
}

void allow_long_overruns() { state.is_strict = false; }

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
