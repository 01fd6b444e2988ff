// Ctrl-C and the time limit. Both arrive as signals, so this is the one place with global state.
//
// A signal only asks the running interpreter to stop, and breaks off any blocked read or write. If a
// single long operation does not notice, a later signal runs the FatalHandler and ends the process.
#pragma once

#include <csignal>
#include <cstdint>
#include <string_view>

#include "common/source/error.hpp"

namespace triglot {

class Interpreter;

inline constexpr int limit_status = 3;
inline constexpr int interrupt_status = 130;

// Also turns a closed pipe and an oversized file from deadly signals into errors.
void install_signal_handlers();

// A stop stays due until it is cleared. A long loop outside any interpreter should check for one.
bool stop_is_due();
void throw_if_stopped();
void clear_stop();
// Waits until standard input can be read, and returns true; or until a signal comes or a stop is due.
// Unlike a check followed by a read, it cannot miss a signal that comes between the two.
bool await_input();

// While it lives, stops go to this interpreter.
class StopTarget {
public:
    explicit StopTarget(Interpreter& interpreter);
    StopTarget(const StopTarget&) = delete;
    StopTarget& operator=(const StopTarget&) = delete;
    ~StopTarget();

private:
    Interpreter* outer_;
};

// While it lives, a stop falls due after this much real time. Zero is no limit.
class TimeLimit {
public:
    // How soon an operation that overruns costs the process its life. A REPL has much to lose.
    enum class Grace : std::uint8_t { Short, Long };

    explicit TimeLimit(double seconds, Grace grace = Grace::Short);
    TimeLimit(const TimeLimit&) = delete;
    TimeLimit& operator=(const TimeLimit&) = delete;
    ~TimeLimit();

private:
    bool started_;
};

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
