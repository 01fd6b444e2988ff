#include "workbench/views/compare/repair.hpp"

#include "common/text/lines.hpp"
#include "common/text/utf8.hpp"
#include "workbench/languages.hpp"
#include "workbench/views/compare/contrast.hpp"
#include "workbench/views/compare/outline.hpp"
#include "workbench/views/compare/wording.hpp"

namespace triglot::workbench {
namespace {

constexpr int most_changes = 8;
// Further changes are tried only while the trials have cost fewer steps than this.
constexpr std::uint64_t most_trial_steps = default_max_steps;

void apply(std::vector<Edit> edits, std::string& text) {
    std::sort(edits.begin(), edits.end(), [](const Edit& a, const Edit& b) { return a.offset > b.offset; });
    for (const Edit& edit : edits) text.replace(edit.offset, edit.length, edit.text);
}

std::string unused_name(const std::string& name, char joiner, const Experiment& experiment) {
    std::string all_text;
    for (const Program& program : experiment.programs) all_text += utf8::fold_case(program.text);
    const bool takes_digit = std::isalpha(static_cast<unsigned char>(name.back())) != 0;
    for (int number = 2;; ++number) {
        const std::string digits = std::to_string(number);
        std::string candidate = takes_digit ? name + digits : "own" + (number > 2 ? digits : "") + joiner + name;
        if (all_text.find(utf8::fold_case(candidate)) == std::string::npos) return candidate;
    }
}

// Each of these two edits the experiment and says what it did, or else gives nothing.

std::optional<std::string> rename_captor(const Divergence& divergence, Experiment& experiment) {
    const std::optional<FoundBinding>& captor = divergence.dynamic.found;
    if (!captor || captor->frame_number == 0 || !captor->bound_at.program || divergence.frame_is_gone ||
        finds_one_variable_twice(divergence) || divergence.name.empty()) {
        return std::nullopt;
    }
    const auto outline = outline_of(experiment, *captor->bound_at.program);
    const std::string new_name = unused_name(divergence.name, outline->word_joiner(), experiment);
    std::vector<Edit> edits = outline->rename(divergence.name, captor->bound_at, new_name);
    if (edits.empty()) return std::nullopt;
    apply(std::move(edits), experiment.programs[*captor->bound_at.program].text);
    return "rename " + divergence.name + " to " + new_name + " in " + owner_of(*captor, divergence);
}

std::optional<std::string> pass_as_argument(const Divergence& divergence, Experiment& experiment) {
    if (divergence.action != Access::Action::Read || divergence.procedure.empty() || !divergence.dynamic.found) {
        return std::nullopt;
    }
    std::optional<std::string> change;
    for (std::size_t index = 0; index < experiment.programs.size(); ++index) {
        const auto outline = outline_of(experiment, index);
        std::optional<std::vector<Edit>> edits = outline->pass(divergence.name, divergence.procedure);
        if (!edits) return std::nullopt;
        if (edits->empty()) continue;
        apply(std::move(*edits), experiment.programs[index].text);
        change = "pass " + divergence.name + " to " + divergence.procedure + " as " +
                 std::string(outline->parameter_noun());
    }
    return change;
}

// No edit adds or removes a line.
std::vector<Repair::Line> changed_lines(const Experiment& before, const Experiment& after) {
    std::vector<Repair::Line> lines;
    for (std::size_t index = 0; index < before.programs.size(); ++index) {
        const Program& program = before.programs[index];
        std::string_view old_text = program.text;
        std::string_view new_text = after.programs[index].text;
        for (std::uint32_t number = program.first_line; !old_text.empty(); ++number) {
            const std::string old_line(trim_end(take_line(old_text)));
            const std::string new_line(trim_end(take_line(new_text)));
            if (old_line != new_line) lines.push_back({program.name, number, old_line, new_line});
        }
    }
    return lines;
}

}  // namespace

std::unique_ptr<Outline> outline_of(const Experiment& experiment, std::size_t program) {
    const std::string& text = experiment.programs[program].text;
    return experiment.options.language == &logo_language ? outline_logo(text) : outline_scheme(text);
}

std::optional<Repair> find_repair(const Comparison& comparison, const EnvironmentPolicy& keeping) {
    const bool keeps_lexical = &keeping == &lexical_scope;
    const Side& wanted = keeps_lexical ? comparison.lexical : comparison.dynamic;
    if (wanted.error || !comparison.divergence) return std::nullopt;

    Experiment trial = comparison.experiment;
    // A trial that takes many more steps than the run that it should match has gone astray.
    if (trial.prelude == 0) trial.max_steps = std::min(trial.max_steps, 2 * wanted.steps + 1000);
    Divergence divergence = *comparison.divergence;
    std::vector<std::string> changes;
    std::optional<Repair> repair;
    for (std::uint64_t spent = 0; changes.size() < most_changes && spent < most_trial_steps;) {
        const auto change = keeps_lexical ? rename_captor(divergence, trial) : pass_as_argument(divergence, trial);
        if (!change || std::find(changes.begin(), changes.end(), *change) != changes.end()) break;
        changes.push_back(*change);

        const Contrast result = contrast_scopes(trial);
        spent += result.lexical.steps + result.dynamic.steps;
        const bool is_right = result.lexical.agrees_with(wanted) && result.dynamic.agrees_with(wanted);
        if (is_right && (result.divergences.empty() || !comparison.same)) {
            const std::string policy(keeping.name());
            repair = {capitalised(listed(changes)) + ".",
                      comparison.same
                          ? "Run with that change, it gives the same result, and no longer depends on scope."
                          : "Run with that change, it gives the " + policy + " result under both policies.",
                      policy, changed_lines(comparison.experiment, trial)};
        }
        if (result.divergences.empty()) break;
        divergence = result.divergences.front();
    }
    return repair;
}

}  // namespace triglot::workbench
