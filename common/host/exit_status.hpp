// The number that says how a run ended. The command line exits with it, and JSON reports carry it.
#pragma once

#include <cerrno>

#include "common/source/error.hpp"

namespace triglot {

inline constexpr int error_status = 1;
inline constexpr int usage_status = 2;
inline constexpr int limit_status = 3;
// These two are what a shell reports for a process that SIGINT or SIGPIPE has ended.
inline constexpr int interrupt_status = 130;
inline constexpr int broken_pipe_status = 141;

// The fault is in the request and not in the program: a wrong option, or a file that cannot be used.
struct UsageError : Error {
    explicit UsageError(std::string text) : Error(ErrorKind::Other, std::move(text)) {}
    explicit UsageError(const Error& cause) : Error(cause) {}
};

// Whoever was reading the output has gone, as `head` does. There is nobody left to tell.
inline bool is_broken_pipe(const Error& error) {
    return error.kind == ErrorKind::OutputLimit && error.code == EPIPE;
}

inline int status_of(const Error& error) {
    if (dynamic_cast<const UsageError*>(&error) != nullptr) return usage_status;
    if (error.catchable()) return error_status;
    if (is_broken_pipe(error)) return broken_pipe_status;
    return error.kind == ErrorKind::Interrupted ? interrupt_status : limit_status;
}

}  // namespace triglot
