#include "workbench/views/watched_run.hpp"

#include "common/language/language.hpp"

namespace triglot::workbench {
namespace {

// A watched run keeps frames that a plain one would not, so a loop is stopped sooner.
constexpr std::size_t default_memory_limit = std::size_t{384} << 20;

}  // namespace

Experiment Experiment::under(const EnvironmentPolicy& policy) const {
    Experiment changed = *this;
    changed.options.policy = &policy;
    return changed;
}

Experiment experiment_of(const Invocation& invocation, std::uint64_t max_steps) {
    auto [options, programs] = invocation.job();
    if (options.memory_limit == Heap::default_limit) options.memory_limit = default_memory_limit;
    const MemoryHost::Settings surroundings{std::make_shared<RecordedInput>(invocation.host),
                                            &invocation.host};
    return {std::move(options), std::move(programs), surroundings,
            invocation.request.view.max_steps.value_or(max_steps)};
}

void Watcher::on_step(Span span, Frame frame) {
    if (steps_ == max_steps_) {
        throw Error(ErrorKind::StepLimit, "stopped after " + counted(steps_, "step"), span)
            .with_note("it may never end; --max-steps allows more");
    }
    ++steps_;
    on_counted_step(span, frame);
}

std::string Watcher::print(Value value, std::size_t limit) const {
    std::string line;
    for (const char byte : session_->language().print(value, limit)) {
        line += byte == '\n' ? std::string_view("\\n") : std::string_view(&byte, 1);
    }
    return line;
}

WatchedRun::WatchedRun(Experiment experiment, Watcher& watcher)
    : experiment_(std::move(experiment)),
      host_(experiment_.surroundings),
      session_(experiment_.options, host_, &watcher) {
    watcher.session_ = &session_;
    watcher.steps_ = 0;
    watcher.max_steps_ = experiment_.max_steps;
}

Outcome WatchedRun::run() {
    Outcome outcome = session_.run_to_end(experiment_.programs);
    if (outcome.error && outcome.error->kind == ErrorKind::Interrupted) {
        throw Error(ErrorKind::Interrupted, outcome.error->message);
    }
    return outcome;
}

void WatchedRun::stop() { throw Error(ErrorKind::StepLimit, "stopped by the view"); }

std::string with_commas(std::uint64_t count) {
    std::string digits = std::to_string(count);
    for (std::size_t end = digits.size(); end > 3; end -= 3) digits.insert(end - 3, ",");
    return digits;
}

std::string counted(std::uint64_t count, std::string_view noun) {
    return with_commas(count) + " " + std::string(noun) + (count == 1 ? "" : "s");
}

}  // namespace triglot::workbench
