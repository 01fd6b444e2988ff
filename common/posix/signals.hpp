// Ctrl-C and the time limit, for a process that has signals. A process has one set of signal handlers,
// so this is the one place with global state.
//
// A signal only asks a StopSwitch to stop the run, and breaks off any blocked read or write. If a
// single long operation does not notice, a later signal runs the FatalHandler and ends the process.
// That is the last resort, and it is what makes the time limit hold whatever the code is doing.
#pragma once

#include <csignal>
#include <memory>
#include <string_view>

#include "common/eval/stop_switch.hpp"

namespace triglot {

// Also turns a closed pipe and an oversized file from deadly signals into errors. A signal that the
// parent process has set to be ignored, as nohup and & do, stays ignored.
void install_signal_handlers();

// For where a failed allocation cannot be recovered from. It runs the FatalHandler.
[[noreturn]] void exit_out_of_memory();
inline constexpr std::string_view out_of_memory_reason = "out of memory: the system has no more to give";

// The switch that Ctrl-C turns, and whose time limits use the alarm signal.
std::shared_ptr<StopSwitch> signal_stop_switch();
// From now on, an operation that overruns the time limit has longer in which to finish before the
// process is ended. A person at the prompt has much to lose.
void allow_long_overruns();

// These three act on that switch.
bool stop_is_due();
void throw_if_stopped();
void clear_stop();
// Waits until standard input can be read, and returns true; or until a signal comes or a stop is due.
// Unlike a check followed by a read, it cannot miss a signal that comes between the two.
bool await_input();

// Writes out what would be lost when a signal ends the process. Only the newest one that lives is run.
class FatalHandler {
public:
    // Runs in a signal handler, so it must not allocate. The reason is empty if there is none to give.
    using Function = void (*)(const void* context, int status, std::string_view reason);

    FatalHandler(Function function, const void* context);
    FatalHandler(const FatalHandler&) = delete;
    FatalHandler& operator=(const FatalHandler&) = delete;
    ~FatalHandler();

    void run(int status, std::string_view reason) const { function_(context_, status, reason); }
    // For a handler that only adds to what the one before it does.
    void run_outer(int status, std::string_view reason) const {
        if (outer_ != nullptr) outer_->run(status, reason);
    }
    // Safe in a signal handler. It gives up on a reader that has stopped reading.
    static void write(int descriptor, std::string_view bytes);

private:
    Function function_;
    const void* context_;
    const FatalHandler* outer_;
};

// Holds signals back during a few steps that must not be parted.
class SignalsHeld {
public:
    SignalsHeld();
    SignalsHeld(const SignalsHeld&) = delete;
    SignalsHeld& operator=(const SignalsHeld&) = delete;
    ~SignalsHeld();

    const sigset_t& before() const { return before_; }

private:
    sigset_t before_{};
};

}  // namespace triglot
