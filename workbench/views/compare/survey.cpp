#include "workbench/views/compare/survey.hpp"

#include <algorithm>

namespace triglot::workbench {
namespace {

// A captured name is left for one note that speaks of all the policies.
void gather_notes(Survey& survey, const Comparison& comparison) {
    const std::vector<std::string> on_captures = comparison.capture_notes();
    for (const std::string& note : comparison.notes) {
        if (std::ranges::count(on_captures, note) + std::ranges::count(survey.notes, note) == 0)
            survey.notes.push_back(note);
    }
}

// Holds the policy against the first of each group in turn. It joins one that agrees, or starts its own.
void add_policy(Survey& survey, const Experiment& experiment, std::size_t index, double seconds_each) {
    const EnvironmentPolicy& policy = *survey.policies[index];
    std::vector<Comparison> partings;
    for (Policies& group : survey.groups) {
        Comparison comparison =
            compare_scopes(experiment, PolicyPair::of(*group.front(), policy), seconds_each);
        if (index == 1) survey.sides[0] = comparison.columns()[0].side;
        survey.sides[index] = comparison.columns()[1].side;
        gather_notes(survey, comparison);
        if (comparison.is_same_throughout()) return group.push_back(&policy);
        partings.push_back(std::move(comparison));
    }
    survey.groups.push_back({&policy});
    std::ranges::move(partings, std::back_inserter(survey.partings));
}

}  // namespace

Survey survey_scopes(const Experiment& experiment, const Policies& policies, double time_limit) {
    Survey survey{policies, std::vector<Side>(policies.size()), {Policies{policies.front()}}};
    const std::size_t pairs = policies.size() * (policies.size() - 1) / 2;
    for (std::size_t index = 1; index < policies.size(); ++index)
        add_policy(survey, experiment, index, time_limit / static_cast<double>(pairs));
    survey.same = std::ranges::all_of(survey.partings, &Comparison::same);

    std::vector<std::vector<CapturedName>> captured;
    for (const Side& side : survey.sides) captured.push_back(side.captured_names);
    const std::vector<std::string> on_captures = captured_name_notes(policies, captured);
    survey.notes.insert(survey.notes.begin(), on_captures.begin(), on_captures.end());
    return survey;
}

}  // namespace triglot::workbench
