// The exit statuses, and which error leads to which.
#pragma once

#include "common/posix/signals.hpp"
#include "common/posix/system_files.hpp"

namespace triglot::workbench {

inline constexpr int error_status = 1;
inline constexpr int usage_status = 2;
inline constexpr int broken_pipe_status = 128 + SIGPIPE;

// The fault is in the command and not in the program: a wrong flag, or a file that cannot be used.
struct UsageError : Error {
    explicit UsageError(std::string text) : Error(ErrorKind::Other, std::move(text)) {}
    explicit UsageError(const Error& cause) : Error(cause) {}
};

inline int status_of(const Error& error) {
    if (dynamic_cast<const UsageError*>(&error) != nullptr) return usage_status;
    if (error.catchable()) return error_status;
    if (is_broken_pipe(error)) return broken_pipe_status;
    return error.kind == ErrorKind::Interrupted ? interrupt_status : limit_status;
}

// Does something with a file that the command named, so that a failure is a UsageError.
template <class Action>
auto on_named_file(Action action) {
    try {
        return action();
    } catch (const Error& error) {
        if (error.catchable()) throw UsageError(error);
        throw;
    }
}

}  // namespace triglot::workbench
