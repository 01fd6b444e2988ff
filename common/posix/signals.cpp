#include "common/posix/signals.hpp"

#include <poll.h>
#include <sys/select.h>
#include <sys/time.h>
#include <unistd.h>

#include <atomic>
#include <cerrno>
#include <climits>
#include <ctime>

#include "common/eval/interpreter.hpp"

namespace triglot {
namespace {

constexpr ErrorKind no_stop = ErrorKind::Other;
constexpr std::string_view interrupted = "interrupted";
constexpr std::string_view out_of_time = "the time limit was reached";

// Once the time is up the alarm rings again and again. A run has a few rings in which to stop, and
// then there are more in which to write out its drawing or its report.
constexpr suseconds_t microseconds_between_rings = 250'000;
constexpr int rings_for_a_run = 4;
constexpr int rings_for_everything = 40;
constexpr std::time_t seconds_to_notice_interrupt = 3;

struct {
    std::atomic<Interpreter*> target = nullptr;
    std::atomic<const FatalHandler*> fatal_handler = nullptr;
    std::atomic<ErrorKind> due = no_stop;
    std::atomic<std::time_t> due_since = 0;
    std::atomic<int> rings = 0;
    std::atomic<bool> is_strict = true;
} state;

void run_fatal_handler(int status, std::string_view reason) {
    if (const FatalHandler* handler = state.fatal_handler) handler->run(status, reason);
}

void stop(ErrorKind kind) {
    if (state.due.exchange(kind) == no_stop) state.due_since = std::time(nullptr);
    if (Interpreter* interpreter = state.target) interpreter->request_stop(kind);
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
        (state.is_strict && state.target != nullptr ? rings_for_a_run : rings_for_everything)) {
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

}  // namespace

void install_signal_handlers() {
    handle(SIGINT, on_interrupt);
    handle(SIGTERM, on_termination);
    handle(SIGPIPE, SIG_IGN);
    handle(SIGXFSZ, SIG_IGN);
}

bool stop_is_due() { return state.due != no_stop; }

void throw_if_stopped() {
    const ErrorKind kind = state.due;
    if (kind != no_stop)
        throw Error(kind, std::string(kind == ErrorKind::TimeLimit ? out_of_time : interrupted));
}

void clear_stop() { state.due = no_stop; }

bool await_input() {
    const SignalsHeld held;
    if (stop_is_due()) return false;
    fd_set wanted;
    FD_ZERO(&wanted);
    FD_SET(STDIN_FILENO, &wanted);
    return pselect(STDIN_FILENO + 1, &wanted, nullptr, nullptr, nullptr, &held.before()) >= 0 ||
           errno != EINTR;
}

StopTarget::StopTarget(Interpreter& interpreter) {
    interpreter.cancel_stop();
    outer_ = state.target.exchange(&interpreter);
    if (stop_is_due()) interpreter.request_stop(state.due);
}

StopTarget::~StopTarget() {
    state.target.exchange(outer_)->cancel_stop();
    if (outer_ != nullptr && stop_is_due()) outer_->request_stop(state.due);
}

TimeLimit::TimeLimit(double seconds, Grace grace) : started_(seconds > 0) {
    if (!started_) return;
    state.rings = 0;
    state.is_strict = grace == Grace::Short;
    handle(SIGALRM, on_alarm);
    const auto microseconds = static_cast<std::int64_t>(std::min(seconds, 1e8) * 1e6) + 1;
    const itimerval timer = {{0, microseconds_between_rings},
                             {microseconds / 1'000'000, static_cast<suseconds_t>(microseconds % 1'000'000)}};
    setitimer(ITIMER_REAL, &timer, nullptr);
}

TimeLimit::~TimeLimit() {
    if (!started_) return;
    const itimerval never{};
    setitimer(ITIMER_REAL, &never, nullptr);
    if (state.due == ErrorKind::TimeLimit) clear_stop();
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
