// Signals, the alarm and the standard streams, which Emscripten's C library only pretends to have.
//
// The linker sends each call of f to __wrap_f, and __real_f is the library's own. With these, the signal
// handlers and the host in common/posix work unchanged. The one difference is that a signal cannot break into
// running code: it is raised at the next heartbeat.

#include <poll.h>
#include <sys/ioctl.h>
#include <sys/select.h>
#include <sys/time.h>
#include <unistd.h>

#include <algorithm>
#include <cerrno>
#include <chrono>
#include <csignal>
#include <cstdarg>
#include <optional>

#include "common/limits/heartbeat.hpp"
#include "playground/engine/command/node.hpp"

namespace node = triglot::playground::node;

namespace {

using Clock = std::chrono::steady_clock;

constexpr double longest_sleep = 0.02;  // So that the alarm is never much late.

struct {
    std::optional<Clock::time_point> next;
    Clock::duration interval;
} alarm_clock;

Clock::duration duration_of(const timeval& time) {
    return std::chrono::seconds(time.tv_sec) + std::chrono::microseconds(time.tv_usec);
}

// Returns whether there was one.
bool raise_waiting_signal() {
    int number = node::take_signal();
    if (number == 0 && alarm_clock.next && Clock::now() >= *alarm_clock.next) {
        alarm_clock.next = Clock::now() + alarm_clock.interval;
        number = SIGALRM;
    }
    if (number != 0) std::raise(number);
    return number != 0;
}

// Returns false, as a system call fails, if a signal comes first.
bool await_standard_input() {
    while (!raise_waiting_signal()) {
        if (node::input_is_ready()) return true;
        node::sleep(longest_sleep);
    }
    errno = EINTR;
    return false;
}

}  // namespace

void triglot::heartbeat() { raise_waiting_signal(); }

// NOLINTBEGIN(bugprone-reserved-identifier): the linker chooses these names.
extern "C" {

ssize_t __real_read(int descriptor, void* buffer, std::size_t capacity);
ssize_t __real_write(int descriptor, const void* bytes, std::size_t size);

// The library's own throws an exception, which would run destructors.
void __wrap__exit(int status) { node::exit(status); }

int __wrap_setitimer(int /*which*/, const itimerval* timer, itimerval* /*old*/) {
    const Clock::duration delay = duration_of(timer->it_value);
    alarm_clock = {delay.count() == 0 ? std::nullopt : std::optional(Clock::now() + delay),
                   duration_of(timer->it_interval)};
    return 0;
}

int __wrap_isatty(int descriptor) { return node::is_terminal(descriptor) ? 1 : 0; }

// It is called only for the terminal's size.
int __wrap_ioctl(int /*descriptor*/, int request, ...) {
    std::va_list arguments;
    va_start(arguments, request);
    winsize* window = va_arg(arguments, winsize*);
    va_end(arguments);
    window->ws_col = node::terminal_columns();
    window->ws_row = node::terminal_rows();
    return 0;
}

// It is called only to wait for standard input.
int __wrap_pselect(int /*count*/, fd_set* /*readers*/, fd_set* /*writers*/, fd_set* /*errors*/,
                   const timespec* /*timeout*/, const sigset_t* mask) {
    sigset_t before;
    sigprocmask(SIG_SETMASK, mask, &before);
    const bool is_ready = await_standard_input();
    sigprocmask(SIG_SETMASK, &before, nullptr);
    return is_ready ? 1 : -1;
}

// Node.js cannot tell whether a descriptor is ready. So after a moment it is said to be, and the caller
// tries.
int __wrap_poll(pollfd* /*descriptors*/, nfds_t count, int milliseconds) {
    node::sleep(count == 0 ? std::min(milliseconds / 1000.0, longest_sleep) : 0.001);
    raise_waiting_signal();
    return static_cast<int>(count);
}

ssize_t __wrap_read(int descriptor, void* buffer, std::size_t capacity) {
    if (descriptor != STDIN_FILENO) return __real_read(descriptor, buffer, capacity);
    return await_standard_input() ? static_cast<ssize_t>(node::take_input(buffer, capacity)) : -1;
}

// Only Node's main thread knows how to show Unicode on a Windows console.
ssize_t __wrap_write(int descriptor, const void* bytes, std::size_t size) {
    if (!node::is_terminal(descriptor)) return __real_write(descriptor, bytes, size);
    node::write_to_terminal(descriptor, bytes, size);
    return static_cast<ssize_t>(size);
}
}
// NOLINTEND(bugprone-reserved-identifier)
