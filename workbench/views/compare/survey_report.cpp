// A survey for a person: each policy's result, which of them agree, and an explanation of each parting.

#include "common/text/fitting.hpp"
#include "common/text/lines.hpp"
#include "workbench/views/compare/table.hpp"
#include "workbench/views/compare/wording.hpp"

namespace triglot::workbench {
namespace {

constexpr std::size_t most_output_lines = 12;
constexpr std::size_t context_lines = 2;

// How many lines all the outputs start with, where they then differ.
std::size_t common_lines(const std::vector<Side>& sides) {
    const std::string_view first = sides.front().output;
    std::optional<std::size_t> fewest;
    for (const Side& side : sides) {
        if (side.output == first) continue;
        const auto unlike = std::ranges::mismatch(first, side.output).in1;
        const auto lines = static_cast<std::size_t>(std::count(first.begin(), unlike, '\n'));
        fewest = std::min(lines, fewest.value_or(lines));
    }
    return fewest.value_or(0);
}

TableCell cell_of(const Side& side, std::size_t lines_to_skip, bool shows_value) {
    TableCell cell;
    std::string_view output = side.output;
    if (lines_to_skip > 0) cell.push_back("... " + counted(lines_to_skip, "line") + " alike");
    for (; lines_to_skip > 0; --lines_to_skip) take_line(output);
    add_lines(cell, output, most_output_lines);
    add_lines(cell, side.messages, most_output_lines, "[error port] ");
    if (shows_value) add_lines(cell, side.value, 1, "[last value] ");
    if (!side.drawing.empty()) cell.push_back(drawing_line(side.marks));
    add_lines(cell, ending_line(side.error, side.status), 1);
    if (cell.empty()) cell.emplace_back("[no output]");
    return cell;
}

std::string agreement_of(const Survey& survey) {
    if (survey.groups.size() == 1) {
        if (std::ranges::any_of(survey.sides, &Side::was_stopped))
            return "Every run is stopped by a limit, and they agree as far as they got.";
        const std::string under = " under " + listed(names_of(survey.policies)) + " scope.";
        return survey.sides.front().error ? "The program fails in the same way" + under
                                          : "The program gives the same result" + under;
    }
    if (survey.groups.size() == survey.policies.size()) return "No two of the policies agree.";
    std::string results;
    for (const Policies& group : survey.groups) {
        results += (results.empty() ? "" : "; ") + listed(names_of(group)) +
                   (group.size() == 1 ? " stands alone" : " agree");
    }
    return "There are " + counted(survey.groups.size(), "result") + ": " + results + ".";
}

}  // namespace

std::string survey_text(const Survey& survey, TextStyle style) {
    const std::size_t common = common_lines(survey.sides);
    const std::size_t lines_to_skip = common > most_output_lines / 2 ? common - context_lines : 0;
    const bool shows_values = std::ranges::any_of(survey.partings, &Comparison::last_values_differ);
    TableRow results;
    for (const Side& side : survey.sides) results.cells.push_back(cell_of(side, lines_to_skip, shows_values));

    std::string text = table_text({names_of(survey.policies), {results}}, style);
    text += section_of({agreement_of(survey)}, style);
    for (const Comparison& parting : survey.partings) {
        const auto [left, right] = parting.columns();
        text += "\n── " + std::string(left.policy.name()) + " and " + std::string(right.policy.name()) +
                " ──\n" + explanation_text(parting, style);
    }
    return text + section_of(survey.notes, style);
}

}  // namespace triglot::workbench
