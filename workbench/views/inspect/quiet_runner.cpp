#include "workbench/views/inspect/quiet_runner.hpp"

#include <algorithm>
#include <chrono>

#include "common/source/reporter.hpp"
#include "common/text/counts.hpp"
#include "common/text/fitting.hpp"

namespace triglot::workbench::inspect {
namespace {

constexpr double seconds_for_one = 0.5;
constexpr double seconds_for_all = 1.5;
constexpr double fewest_seconds = 0.02;  // After that, there is still time for a definition.

}  // namespace

void QuietRunner::run_later(Span form, std::function<void()> action) {
    form_ = form;
    action_ = std::move(action);
}

void QuietRunner::catch_up() {
    if (!action_) return;
    const std::optional<Error> error = try_running(std::exchange(action_, nullptr));
    if (!error || failures_++ > 0) return;
    first_failure_ = "note: the form at " + describe_place(form_, session_.sources()) +
                     " was run in case later ones need it, and " +
                     (error->kind == ErrorKind::TimeLimit
                          ? "was stopped because it took too long"
                          : "failed: " + escape_controls(first_line_clipped(error->message, 200)));
}

std::optional<Error> QuietRunner::try_running(const std::function<void()>& action) {
    using Clock = std::chrono::steady_clock;
    const Clock::time_point start = Clock::now();
    StopSwitch& stop = *session_.options().stop;
    stop.throw_if_due();
    Outcome outcome;
    {
        const TimeLimit limit(stop,
                              std::clamp(seconds_for_all - seconds_spent_, fewest_seconds, seconds_for_one));
        outcome = session_.supervise(action);
    }
    stop.throw_if_due();  // Ctrl-C and the user's own limit end the whole inspection.
    if (outcome.error && outcome.error->kind == ErrorKind::MemoryLimit) {
        session_.interpreter().heap().collect(Heap::Depth::Full);
        session_.interpreter().heap().recover();
    }
    seconds_spent_ += std::chrono::duration<double>(Clock::now() - start).count();
    return outcome.error;
}

std::vector<std::string> QuietRunner::notes() const {
    if (failures_ == 0) return {};
    if (failures_ == 1) return {first_failure_};
    return {first_failure_, "note: " + counted(failures_ - 1, "later form") + " did not finish either"};
}

}  // namespace triglot::workbench::inspect
