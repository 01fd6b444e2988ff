#include "workbench/views/watched_run.hpp"

#include "common/host/exit_status.hpp"
#include "common/language/language.hpp"
#include "workbench/session/languages.hpp"

namespace triglot::workbench {
namespace {

constexpr std::size_t default_output_limit = std::size_t{32} << 20;

RunOptions with_default_limits(RunOptions options) {
    if (!options.memory_limit_is_given) options.memory_limit = default_memory_limit;
    if (options.output_limit == no_output_limit) options.output_limit = default_output_limit;
    return options;
}

}  // namespace

Experiment Experiment::under(const EnvironmentPolicy& policy) const {
    Experiment changed = *this;
    changed.options.policy = &policy;
    changed.prelude_policies.clear();
    return changed;
}

Experiment experiment_of(const Invocation& invocation, std::uint64_t max_steps) {
    auto [options, programs] = invocation.job();
    const MemoryHost::Settings surroundings{std::make_shared<RecordedInput>(invocation.host),
                                            &invocation.host};
    return {with_default_limits(std::move(options)), std::move(programs), surroundings,
            invocation.request.view.max_steps.value_or(max_steps)};
}

Experiment experiment_of(Session& session, Host& outside, std::string_view entry) {
    Experiment experiment{with_default_limits(session.options()), {}};
    experiment.surroundings.outside = &outside;
    experiment.options.seed = session.host().random_seed();
    for (const Session::Entry& earlier : session.history()) {
        const Source* source = earlier.source;
        if (!entry.empty()) experiment.prelude_policies.push_back(earlier.policy);
        const std::uint32_t first_line = session.sources().locate(source->span(0, 0)).line;
        experiment.programs.push_back(
            {source->name(), std::string(source->text()), source->origin(), first_line});
    }
    experiment.goes_on_after_errors = entry.empty();
    if (entry.empty()) return experiment;
    experiment.prelude = experiment.programs.size();
    experiment.programs.push_back({std::string(prompt_name), std::string(entry) + "\n", Origin::Prompt});
    return experiment;
}

void Watcher::on_step(Span span, Frame frame) {
    if (steps_ == max_steps_) {
        throw Error(ErrorKind::StepLimit, "stopped after " + counted(steps_, "step"), span)
            .with_note("it may never end; --max-steps allows more");
    }
    ++steps_;
    on_counted_step(span, frame);
}

std::string one_line(const Language& language, Value value, std::size_t limit) {
    std::string line;
    for (const char byte : language.print(value, limit)) {
        line += byte == '\n' ? std::string_view("\\n") : std::string_view(&byte, 1);
    }
    return line;
}

WatchedRun::WatchedRun(Experiment experiment, Watcher& watcher)
    : experiment_(std::move(experiment)),
      watcher_(watcher),
      host_(experiment_.surroundings),
      session_(experiment_.options, host_, &watcher) {
    watcher.session_ = &session_;
    watcher.steps_ = 0;
    watcher.max_steps_ = experiment_.max_steps;
}

void WatchedRun::follow_policy(std::size_t program) {
    const auto& policies = experiment_.prelude_policies;
    const EnvironmentPolicy& policy =
        program < policies.size() ? *policies[program] : policy_of(experiment_.options);
    if (&policy != &session_.interpreter().policy()) session_.change_policy(policy);
}

void WatchedRun::run_prelude() {
    watcher_.in_prelude_ = true;
    for (std::size_t index = 0; index < experiment_.prelude; ++index) {
        try {
            follow_policy(index);
            session_.run(experiment_.programs[index]);
        } catch (const Error& error) {
            prelude_was_cut_short_ = prelude_was_cut_short_ || !error.catchable();
            if (experiment_.options.stop->is_due()) break;
        } catch (const ExitRequest&) {
            if (experiment_.programs[index].origin != Origin::File) break;
        }
        watcher_.steps_ = 0;
    }
    follow_policy(experiment_.prelude);
    watcher_.in_prelude_ = false;
    if (!host_.at_line_start()) host_.write("\n");
    prelude_output_ = host_.output().size();
}

Outcome WatchedRun::run_past_errors() {
    for (std::size_t index = experiment_.prelude; index < experiment_.programs.size(); ++index) {
        try {
            session_.run(experiment_.programs[index]);
        } catch (const Error& error) {
            if (!error.catchable()) return {status_of(error), error};
            failed_programs_.push_back(index);
            host_.write((host_.at_line_start() ? "[error] " : "\n[error] ") + error.message + "\n");
        } catch (const ExitRequest& request) {
            return {request.status, std::nullopt};
        }
    }
    return session_.run_to_end({});
}

Outcome WatchedRun::run() {
    run_prelude();
    Outcome outcome = experiment_.goes_on_after_errors
                          ? run_past_errors()
                          : session_.run_to_end(std::span(experiment_.programs).subspan(experiment_.prelude));
    if (outcome.error && outcome.error->kind == ErrorKind::Interrupted) {
        throw Error(ErrorKind::Interrupted, outcome.error->message);
    }
    return outcome;
}

void WatchedRun::stop() { throw Error(ErrorKind::StepLimit, "stopped by the view"); }

std::string_view block_word(const LanguageInfo& language) {
    return &language == &logo_language ? "block" : "let";
}

std::string with_commas(std::uint64_t count) {
    std::string digits = std::to_string(count);
    for (std::size_t end = digits.size(); end > 3; end -= 3) digits.insert(end - 3, ",");
    return digits;
}

std::string counted(std::uint64_t count, std::string_view noun) {
    return with_commas(count) + " " + std::string(noun) + (count == 1 ? "" : "s");
}

}  // namespace triglot::workbench
