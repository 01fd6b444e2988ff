#include "workbench/views/experiment.hpp"

namespace triglot::workbench {
namespace {

// A watched run keeps frames that a plain one would not, so a loop is stopped sooner. This still holds
// a recursion a million deep, under either policy, and keeps the whole process under 500 MiB.
constexpr std::size_t default_memory_limit = std::size_t{484} << 20;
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

Experiment make_experiment(RunOptions options, std::vector<SourceText> programs, Host& outside) {
    return {with_default_limits(std::move(options)),
            std::move(programs),
            {std::make_shared<RecordedInput>(outside), &outside}};
}

Experiment replay_of(Session& session, Host& outside, std::string_view entry) {
    Experiment experiment{with_default_limits(session.options()), {}};
    experiment.surroundings.outside = &outside;
    experiment.options.policy = &session.policy();
    experiment.options.dialect = {};
    experiment.dialect_changes = session.dialect_changes();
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

}  // namespace triglot::workbench
