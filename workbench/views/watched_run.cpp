#include "workbench/views/watched_run.hpp"

#include "common/language/language.hpp"
#include "common/source/reporter.hpp"

namespace triglot::workbench {

WatchedRun::WatchedRun(Experiment experiment, Observer& observer, Observer* prelude_observer)
    : experiment_(std::move(experiment)),
      observer_(observer),
      prelude_observer_(prelude_observer),
      counter_(experiment_.max_steps),
      host_(experiment_.surroundings),
      session_(experiment_.options, host_, &counter_) {}

void WatchedRun::follow_policy(std::size_t program) {
    const auto& policies = experiment_.prelude_policies;
    // With none, the language and its dialect choose.
    const EnvironmentPolicy* policy =
        program < policies.size() ? policies[program] : experiment_.options.policy;
    if (policy != nullptr && policy != &session_.policy()) session_.change_policy(*policy);
}

void WatchedRun::follow_dialect(std::size_t program) {
    const auto [first, end] = experiment_.dialect_changes.equal_range(program);
    for (auto change = first; change != end; ++change) session_.change_dialect(change->second);
}

void WatchedRun::run_prelude() {
    for (std::size_t index = 0; index < experiment_.prelude; ++index) {
        counter_.restart(prelude_observer_);
        const SourceText& program = experiment_.programs[index];
        Outcome outcome;
        attempt(outcome, sources(), [&] {
            follow_policy(index);
            follow_dialect(index);
            outcome = session_.evaluate(program);
        });
        if (outcome.error && !outcome.error->catchable()) prelude_was_cut_short_ = true;
        // As in Session::run_to_end, a file's exit ends only that file.
        if (experiment_.options.stop->is_due() || (outcome.has_exited && program.origin != Origin::File))
            break;
    }
    follow_policy(experiment_.prelude);
    follow_dialect(experiment_.prelude);
    if (!host_.at_line_start()) host_.write("\n");
    prelude_output_ = host_.output().size();
}

Outcome WatchedRun::run_past_errors() {
    for (std::size_t index = experiment_.prelude; index < experiment_.programs.size(); ++index) {
        if (index > experiment_.prelude) follow_dialect(index);
        Outcome outcome = session_.evaluate(experiment_.programs[index]);
        if (outcome.has_exited || (outcome.error && !outcome.error->catchable())) return outcome;
        if (!outcome.error) continue;
        failed_programs_.push_back(index);
        host_.write((host_.at_line_start() ? "[error] " : "\n[error] ") + outcome.error->message + "\n");
    }
    return session_.finish();
}

Ending WatchedRun::run() {
    run_prelude();
    counter_.restart(&observer_);
    Outcome outcome = experiment_.goes_on_after_errors
                          ? run_past_errors()
                          : session_.run_to_end(std::span(experiment_.programs).subspan(experiment_.prelude));
    throw_if_no_report(outcome);
    return ending_of(outcome, sources());
}

Outcome WatchedRun::run_alone(std::size_t program) {
    if (program > experiment_.prelude) follow_dialect(program);
    counter_.restart(&observer_);
    session_.renew_output_limit();
    Outcome outcome = session_.evaluate(experiment_.programs[program]);
    throw_if_no_report(outcome);
    return outcome;
}

void WatchedRun::throw_if_no_report(const Outcome& outcome) const {
    counter_.throw_if_observer_failed();
    if (outcome.error && outcome.error->kind == ErrorKind::Interrupted) {
        throw Error(ErrorKind::Interrupted, outcome.error->message);
    }
}

Ending ending_of(const Outcome& outcome, const Sources& sources) {
    if (!outcome.error) return {outcome.status};
    return {outcome.status, diagnose(*outcome.error, sources), outcome.error->span,
            report(*outcome.error, sources), report(*outcome.error, sources, Colouring::Terminal)};
}

void WatchedRun::stop() { throw Error(ErrorKind::StepLimit, "stopped by the view"); }

std::string WatchedRun::print(Value value, std::size_t limit) const {
    return escape_newlines(session_.language().print(value, limit));
}

std::string escape_newlines(std::string_view text) {
    std::string line;
    for (const char byte : text) line += byte == '\n' ? std::string_view("\\n") : std::string_view(&byte, 1);
    return line;
}

}  // namespace triglot::workbench
