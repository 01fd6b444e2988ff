// The limits on time and memory, which hold for all the code that a thread runs, whoever wrote it.
//
// Every allocation is entered in one account, and now and then that also checks the limits. So a
// printer, a reader or a report that builds up data cannot outgrow the memory limit or outlast the time
// limit, even if it has never heard of them:
//
//     const Limits limits(memory_limit, stop_flag);
//     std::string text;
//     while (true) text += "ha";       // Throws LimitReached.
//
// Only a loop that can run long without allocating has something to remember. It calls poll_limits.
//
// The account is kept by the program's operator new: see common/posix/counted_new.hpp. The library
// leaves that to the program that embeds it, and then counts only what a Heap holds or is told of.
#pragma once

#include <atomic>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <new>

#include "common/limits/heartbeat.hpp"
#include "common/source/error.hpp"

namespace triglot {

// Says why the work must stop: Interrupted or TimeLimit. Another thread or a signal handler sets it.
using StopFlag = std::atomic<ErrorKind>;
inline constexpr ErrorKind no_stop = ErrorKind::Other;

// Throws an Error if the stop flag of this thread's newest Limits is set. It is cheap.
void poll_limits();

Error stop_error(ErrorKind kind);
Error memory_limit_error(std::size_t limit);

// How a limit comes out of an allocation, which may throw nothing but a std::bad_alloc.
struct LimitReached : std::bad_alloc {
    LimitReached(ErrorKind which, std::size_t bytes) : kind(which), memory_limit(bytes) {}
    ErrorKind kind;
    std::size_t memory_limit;
};

// What to report for a failed allocation, whether a limit or the system refused it.
Error allocation_error(const std::bad_alloc& failure);

// While it lives, this thread is held to these limits. One made inside another has a stop flag of its
// own, but can never take more memory than the outer one allows.
class Limits {
public:
    // An interpreter stops its program at the memory limit itself, at a safe point, where it can collect
    // first. Allocations are refused only at a ceiling above that, which leaves a full heap as much again
    // for work in progress. The account is measured from `start`. `on_growth` is called at each check.
    Limits(std::size_t memory_limit, const StopFlag& stop, std::int64_t start = bytes_allocated(),
           std::function<void()> on_growth = {});
    Limits(const Limits&) = delete;
    Limits& operator=(const Limits&) = delete;
    ~Limits();

    // The account. Each thread has its own.

    static std::int64_t bytes_allocated() { return account_.bytes; }
    // If this throws LimitReached, the block has not been counted and must be given back.
    static void count_allocation(std::size_t bytes) {
        account_.until_check -= static_cast<std::int64_t>(bytes);
        if (account_.until_check < 0) [[unlikely]]
            check(bytes);
        account_.bytes += static_cast<std::int64_t>(bytes);
    }
    static void count_release(std::size_t bytes) { account_.bytes -= static_cast<std::int64_t>(bytes); }

private:
    friend class LimitsLifted;
    friend void poll_limits();

    struct Account {
        std::int64_t bytes;
        std::int64_t until_check;
        Limits* limits;
    };

    static void check(std::size_t wanted);
    bool has_ignored_stop();

    static inline constinit thread_local Account account_{};

    Limits* outer_;
    std::size_t memory_limit_;
    std::int64_t ceiling_;
    const StopFlag& stop_;
    std::function<void()> on_growth_;
    HeartbeatCounter polls_;
    std::int64_t stop_seen_at_ = 0;  // In milliseconds; zero if no allocation has seen one.
};

// While it lives, this thread's allocations are counted but never refused. It is for a short piece of
// work that cannot be left half done, such as a collection.
class LimitsLifted {
public:
    LimitsLifted() : limits_(std::exchange(Limits::account_.limits, nullptr)) {}
    LimitsLifted(const LimitsLifted&) = delete;
    LimitsLifted& operator=(const LimitsLifted&) = delete;
    ~LimitsLifted() { Limits::account_.limits = limits_; }

private:
    Limits* limits_;
};

}  // namespace triglot
