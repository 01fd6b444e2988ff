// A worksheet for a person: the table, and which of its rows depend on the policy.

#include "common/text/fitting.hpp"
#include "common/text/lines.hpp"
#include "workbench/views/compare/table.hpp"

namespace triglot::workbench {
namespace {

constexpr std::size_t most_lines = 6;

// Its first line, after that line's number if it is in a file.
std::string label_of(const TopLevelExpression& expression, std::size_t number_width) {
    std::string_view text = expression.text;
    const std::string first_line = escape_controls(trim_end(take_line(text)));
    const std::string number = expression.is_in_file ? std::to_string(expression.line) + "  " : "";
    return right_aligned(number, number_width) + first_line + (text.empty() ? "" : " ...");
}

TableCell lines_of(const WorksheetCell& cell) {
    if (!cell.was_run) return {"[not run]"};
    TableCell lines;
    add_lines(lines, cell.output, most_lines);
    add_lines(lines, cell.messages, most_lines, "[error port] ");
    add_lines(lines, cell.value, most_lines, lines.empty() ? "" : "[value] ");
    if (cell.marks.count() > 0) lines.push_back("[draws " + counted(cell.marks.count(), "mark") + "]");
    if (cell.error) add_lines(lines, cell.error->message, 1, cell.was_stopped() ? "[limit] " : "[error] ");
    if (cell.exit_status) lines.push_back("[exit status " + std::to_string(*cell.exit_status) + "]");
    return lines;
}

std::string summary_of(const Worksheet& worksheet) {
    const std::size_t rows = worksheet.rows.size();
    const std::size_t differing =
        rows - static_cast<std::size_t>(std::ranges::count_if(worksheet.rows, &WorksheetRow::is_same));
    if (differing == 0) return "The policies agree on every expression.";
    return "The policies differ on " + with_commas(differing) + " of " + counted(rows, "expression") +
           ", marked ≠.";
}

}  // namespace

std::string worksheet_text(const Worksheet& worksheet, TextStyle style) {
    if (worksheet.rows.empty()) return "The program has no expressions.\n";
    std::size_t number_width = 0;
    for (const WorksheetRow& row : worksheet.rows) {
        if (row.expression.is_in_file)
            number_width = std::max(number_width, std::to_string(row.expression.line).size() + 2);
    }
    Table table{names_of(worksheet.policies), {}, "expression"};
    for (const WorksheetRow& row : worksheet.rows) {
        TableRow& shown = table.rows.emplace_back();
        shown.label = label_of(row.expression, number_width);
        shown.differs = !row.is_same();
        for (const WorksheetCell& cell : row.cells) shown.cells.push_back(lines_of(cell));
    }
    return table_text(table, style) + section_of({summary_of(worksheet)}, style) +
           section_of(worksheet.notes, style);
}

}  // namespace triglot::workbench
