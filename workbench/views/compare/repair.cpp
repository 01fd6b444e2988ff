#include "workbench/views/compare/repair.hpp"

#include <algorithm>
#include <cctype>

#include "common/text/lines.hpp"
#include "common/text/utf8.hpp"
#include "workbench/views/compare/paired_runs.hpp"
#include "workbench/views/compare/wording.hpp"

namespace triglot::workbench {
namespace {

constexpr int most_changes = 8;
// Further changes are tried only while the trials have cost fewer steps than this.
constexpr std::uint64_t most_trial_steps = default_max_steps;

void apply(std::vector<TextEdit> edits, std::string& text) {
    std::sort(edits.begin(), edits.end(),
              [](const TextEdit& a, const TextEdit& b) { return a.offset > b.offset; });
    for (const TextEdit& edit : edits) text.replace(edit.offset, edit.length, edit.text);
}

std::string unused_name(const std::string& name, char joiner, const Experiment& experiment) {
    std::string all_text;
    for (const SourceText& program : experiment.programs) all_text += utf8::fold_case(program.text);
    const bool takes_digit = std::isalpha(static_cast<unsigned char>(name.back())) != 0;
    for (int number = 2;; ++number) {
        const std::string digits = std::to_string(number);
        std::string candidate =
            takes_digit ? name + digits : "own" + (number > 2 ? digits : "") + joiner + name;
        if (all_text.find(utf8::fold_case(candidate)) == std::string::npos) return candidate;
    }
}

struct Change {
    std::string name;
    std::string target;  // What becomes of it, such as "`n2` in `scale`", or the procedure that gets it.

    bool operator==(const Change&) const = default;
};

std::vector<std::string> distinct(const std::vector<Change>& changes, std::string Change::*part) {
    std::vector<std::string> parts;
    for (const Change& change : changes) {
        if (std::find(parts.begin(), parts.end(), change.*part) == parts.end()) parts.push_back(change.*part);
    }
    return parts;
}

std::string each_listed(const std::vector<Change>& changes) {
    std::vector<std::string> items;
    items.reserve(changes.size());
    for (const Change& change : changes) items.push_back(change.name + " to " + change.target);
    return listed(items);
}

std::string advice_to_pass(const std::vector<Change>& changes, const std::string& noun) {
    const std::vector<std::string> names = distinct(changes, &Change::name);
    const std::vector<std::string> procedures = distinct(changes, &Change::target);
    const bool all_to_all = changes.size() == names.size() * procedures.size();
    return "Pass " + (all_to_all ? listed(names) + " to " + listed(procedures) : each_listed(changes)) +
           (names.size() == 1 ? " as an " + noun : " as " + noun + "s") + ".";
}

// Each of these two edits the experiment and says what it did, or else gives nothing.

std::optional<Change> rename_capturing_variable(const Divergence& divergence, Experiment& experiment) {
    const std::optional<FoundBinding>& capturing = divergence.second.found;
    if (!capturing || capturing->frame_number == 0 || !capturing->bound_at.program ||
        divergence.frame_is_gone || finds_one_variable_twice(divergence) || divergence.name.empty()) {
        return std::nullopt;
    }
    const auto outline = outline_of(experiment, *capturing->bound_at.program);
    const std::string new_name = unused_name(divergence.name, outline->word_joiner(), experiment);
    std::vector<TextEdit> edits =
        outline->rename(divergence.name, {capturing->bound_at.offset, capturing->bound_at.length}, new_name);
    if (edits.empty()) return std::nullopt;
    apply(std::move(edits), experiment.programs[*capturing->bound_at.program].text);
    return Change{as_code(divergence.name), as_code(new_name) + " in " + owner_of(*capturing, divergence)};
}

std::optional<Change> pass_as_argument(const Divergence& divergence, Experiment& experiment) {
    if (divergence.action != Access::Action::Read || divergence.procedure.empty() ||
        !divergence.second.found) {
        return std::nullopt;
    }
    std::optional<Change> change;
    for (std::size_t index = 0; index < experiment.programs.size(); ++index) {
        const auto outline = outline_of(experiment, index);
        // An assignment to the new parameter would be lost when the procedure returns.
        if (outline->assigns(divergence.name, divergence.procedure)) return std::nullopt;
        std::optional<std::vector<TextEdit>> edits = outline->pass(divergence.name, divergence.procedure);
        if (!edits) return std::nullopt;
        if (edits->empty()) continue;
        apply(std::move(*edits), experiment.programs[index].text);
        change = {as_code(divergence.name), as_code(divergence.procedure)};
    }
    return change;
}

// No edit adds or removes a line.
std::vector<Repair::Line> changed_lines(const Experiment& before, const Experiment& after) {
    std::vector<Repair::Line> lines;
    for (std::size_t index = 0; index < before.programs.size(); ++index) {
        const SourceText& program = before.programs[index];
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
    const MakeOutline make = experiment.options.language->capabilities.outline;
    return make != nullptr ? make(experiment.programs[program].text) : nullptr;
}

std::optional<Repair> find_repair(const Comparison& comparison, const EnvironmentPolicy& keeping) {
    const bool keeps_first = &keeping == comparison.policies.first;
    const Side& wanted = keeps_first ? comparison.first : comparison.second;
    const Side& other = keeps_first ? comparison.second : comparison.first;
    // An entry that fails under both policies, such as a slip of typing, does not stand in the way.
    const bool fails = wanted.error || !std::ranges::includes(other.failed_programs, wanted.failed_programs);
    if (fails || !comparison.divergence) return std::nullopt;
    const std::unique_ptr<Outline> outline = outline_of(comparison.experiment, 0);
    if (outline == nullptr) return std::nullopt;
    const auto is_wanted = [&](const Side& side) {
        return side.agrees_with(wanted) && differing_files(side, wanted).empty() &&
               (!comparison.last_values_differ || side.value == wanted.value);
    };

    Experiment trial = comparison.experiment;
    // A trial that takes many more steps than the run that it should match has gone astray.
    if (trial.prelude == 0) trial.max_steps = std::min(trial.max_steps, 2 * wanted.steps + 1000);
    Divergence divergence = *comparison.divergence;
    const std::string noun(outline->argument_noun());
    std::vector<Change> changes;
    std::optional<Repair> repair;
    for (std::uint64_t spent = 0; changes.size() < most_changes && spent < most_trial_steps;) {
        const auto change =
            keeps_first ? rename_capturing_variable(divergence, trial) : pass_as_argument(divergence, trial);
        if (!change || std::find(changes.begin(), changes.end(), *change) != changes.end()) break;
        changes.push_back(*change);

        const PairedRuns result = run_both(trial, comparison.policies);
        spent += result.first.steps + result.second.steps;
        const bool is_right = is_wanted(result.first) && is_wanted(result.second);
        if (is_right && (result.divergences.empty() || !comparison.is_same_throughout())) {
            const std::string policy(keeping.name());
            repair = {keeps_first ? "Rename " + each_listed(changes) + "." : advice_to_pass(changes, noun),
                      comparison.is_same_throughout()
                          ? "Running the changed program confirms that it gives the same result, whatever "
                            "the scope."
                          : "Running the changed program confirms that both policies then give the " +
                                policy + " result.",
                      policy, changed_lines(comparison.experiment, trial)};
        }
        if (result.divergences.empty()) break;
        divergence = result.divergences.front();
    }
    return repair;
}

}  // namespace triglot::workbench
