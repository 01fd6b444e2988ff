#include "common/limits/limits.hpp"

#include <algorithm>
#include <chrono>
#include <exception>
#include <string>

namespace triglot {
namespace {

constexpr std::int64_t mebibyte = 1 << 20;
constexpr std::int64_t bytes_between_checks = mebibyte / 4;
constexpr std::int64_t room_for_triglot = 16 * mebibyte;  // Its own tables, and the languages' libraries.
constexpr std::int64_t room_to_report_limit = mebibyte;
constexpr std::int64_t milliseconds_to_notice_stop = 200;

std::int64_t ceiling_above(std::int64_t start, std::uint64_t memory_limit) {
    const auto limit = static_cast<std::int64_t>(std::min<std::uint64_t>(memory_limit, INT64_MAX / 4));
    return start + 2 * limit + room_for_triglot;
}

std::int64_t milliseconds_now() {
    const auto now = std::chrono::steady_clock::now().time_since_epoch();
    return std::chrono::duration_cast<std::chrono::milliseconds>(now).count();
}

}  // namespace

void poll_limits() {
    Limits* limits = Limits::account_.limits;
    if (limits == nullptr) return;
    if (limits->polls_.count(HeartbeatCounter::slow_step)) heartbeat();
    if (const ErrorKind kind = limits->stop_.load(std::memory_order_relaxed); kind != no_stop)
        throw stop_error(kind);
}

Error stop_error(ErrorKind kind) {
    return {kind, kind == ErrorKind::TimeLimit ? "the time limit was reached" : "interrupted"};
}

Error memory_limit_error(std::size_t limit) {
    Error error(ErrorKind::MemoryLimit,
                "the memory limit of " + std::to_string(limit / mebibyte) + " MiB was reached");
    error.notes.push_back(
        {"if the program really needs more, raise the memory limit", {}, Remedy::RaiseMemoryLimit});
    return error;
}

Error allocation_error(const std::bad_alloc& failure) {
    const auto* limit = dynamic_cast<const LimitReached*>(&failure);
    if (limit == nullptr) return {ErrorKind::MemoryLimit, "out of memory: the system has no more to give"};
    return limit->kind == ErrorKind::MemoryLimit ? memory_limit_error(limit->memory_limit)
                                                 : stop_error(limit->kind);
}

Limits::Limits(std::size_t memory_limit, const StopFlag& stop, std::int64_t start,
               std::function<void()> on_growth)
    : outer_(std::exchange(account_.limits, this)),
      memory_limit_(memory_limit),
      ceiling_(std::min(ceiling_above(start, memory_limit), outer_ ? outer_->ceiling_ : INT64_MAX)),
      stop_(stop),
      on_growth_(std::move(on_growth)) {}

Limits::~Limits() { account_.limits = outer_; }

void Limits::check(std::size_t wanted) {
    account_.until_check = bytes_between_checks;
    Limits* const limits = account_.limits;
    // To throw while another exception is unwinding the stack would end the process.
    if (limits == nullptr || std::uncaught_exceptions() > 0) return;

    heartbeat();
    const bool is_full = account_.bytes + static_cast<std::int64_t>(wanted) > limits->ceiling_;
    const ErrorKind stop = limits->stop_;
    if (stop == no_stop) limits->stop_seen_at_ = 0;
    if (is_full || (stop != no_stop && limits->has_ignored_stop())) {
        account_.until_check = room_to_report_limit;
        throw LimitReached(is_full ? ErrorKind::MemoryLimit : stop, limits->memory_limit_);
    }
    if (limits->on_growth_) limits->on_growth_();
}

// Code that polls stops at a place of its own choosing, which is tidier. So it has a moment to get there.
bool Limits::has_ignored_stop() {
    const std::int64_t now = milliseconds_now();
    if (stop_seen_at_ == 0) stop_seen_at_ = now;
    return now - stop_seen_at_ >= milliseconds_to_notice_stop;
}

}  // namespace triglot
