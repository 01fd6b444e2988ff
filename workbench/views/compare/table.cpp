#include "workbench/views/compare/table.hpp"

#include <numeric>

#include "common/text/fitting.hpp"
#include "common/text/lines.hpp"
#include "common/text/utf8.hpp"

namespace triglot::workbench {
namespace {

constexpr std::size_t longest_line = 120;
constexpr std::size_t widest_label = 40;
constexpr std::size_t narrowest_column = 13;
constexpr std::size_t rule_width = 3;  // Of " │ ".

using Widths = std::vector<std::size_t>;

std::string ended(std::string_view line, bool is_marked, TextStyle style) {
    const std::string text(trim_end(line));
    return (is_marked && style.coloured ? "\x1B[1;31m" + text + "\x1B[0m" : text) + "\n";
}

// The label's comes first, if there is one. The widest give way until they fit. Nothing if they cannot.
std::optional<Widths> fitted_widths(const Table& table, std::size_t room) {
    Widths widths;
    for (const std::string& heading : table.headings) widths.push_back(utf8::width(heading));
    std::size_t label_width = utf8::width(table.label_heading);
    for (const TableRow& row : table.rows) {
        label_width = std::max(label_width, std::min(utf8::width(row.label), widest_label));
        for (std::size_t column = 0; column < widths.size(); ++column) {
            for (const std::string& line : row.cells[column])
                widths[column] = std::max(widths[column], utf8::width(line));
        }
    }
    if (!table.label_heading.empty()) widths.insert(widths.begin(), label_width);
    while (std::accumulate(widths.begin(), widths.end(), rule_width * (widths.size() - 1)) > room) {
        // A label is cut where a cell is only wrapped, so it is left twice the room.
        const auto widest =
            std::max_element(widths.begin() + (table.label_heading.empty() ? 0 : 1), widths.end());
        const bool is_labels_turn = !table.label_heading.empty() && widths.front() > 2 * narrowest_column &&
                                    widths.front() > 3 * *widest / 2;
        if (!is_labels_turn && *widest <= narrowest_column) return std::nullopt;
        --(is_labels_turn ? widths.front() : *widest);
    }
    return widths;
}

std::string row_text(const TableRow& row, const Widths& widths, TextStyle style) {
    const bool has_label = widths.size() > row.cells.size();
    std::vector<TableCell> columns;
    if (has_label) columns.push_back({clipped(row.label, widths.front())});
    std::size_t height = 1;
    for (const TableCell& cell : row.cells) {
        const std::size_t width = widths[columns.size()];
        TableCell& pieces = columns.emplace_back();
        for (const std::string& line : cell)
            std::ranges::move(wrapped(line, width), std::back_inserter(pieces));
        height = std::max(height, pieces.size());
    }
    std::string text;
    for (std::size_t index = 0; index < height; ++index) {
        std::string line;
        for (std::size_t column = 0; column < columns.size(); ++column) {
            if (column > 0) line += row.differs && index == 0 && column == 1 ? " ≠ " : " │ ";
            line += padded(index < columns[column].size() ? columns[column][index] : "", widths[column]);
        }
        text += ended(line, row.differs, style);
    }
    return text;
}

std::string stacked_text(const Table& table, TextStyle style) {
    std::size_t heading_width = 0;
    for (const std::string& heading : table.headings) heading_width = std::max(heading_width, heading.size());
    const std::string indent = table.label_heading.empty() ? "" : "  ";
    const std::size_t margin = indent.size() + heading_width + rule_width;
    const std::size_t room = std::max(style.width, margin + narrowest_column) - margin;
    std::string text;
    for (const TableRow& row : table.rows) {
        if (!row.label.empty()) text += ended(clipped(row.label, style.width), row.differs, style);
        const bool is_uniform = !row.label.empty() && !row.differs &&
                                std::ranges::count(row.cells, row.cells.front()) == std::ssize(row.cells);
        for (std::size_t column = 0; column < (is_uniform ? 1 : row.cells.size()); ++column) {
            const TableRow line{
                {row.cells[column]}, indent + (is_uniform ? "all" : table.headings[column]), row.differs};
            if (!is_uniform || !row.cells[column].empty())
                text += row_text(line, {margin - rule_width, room}, style);
        }
    }
    return text;
}

}  // namespace

std::string table_text(const Table& table, TextStyle style) {
    const std::optional<Widths> widths = fitted_widths(table, style.width);
    if (!widths) return stacked_text(table, style);
    TableRow headings{.label = table.label_heading};
    for (const std::string& heading : table.headings) headings.cells.push_back({heading});
    std::string text = row_text(headings, *widths, style);
    for (std::size_t column = 0; column < widths->size(); ++column) {
        if (column > 0) text += "─┼─";
        for (std::size_t count = 0; count < (*widths)[column]; ++count) text += "─";
    }
    text += '\n';
    for (const TableRow& row : table.rows) text += row_text(row, *widths, style);
    return text;
}

void add_lines(TableCell& cell, std::string_view text, std::size_t most, const std::string& prefix) {
    for (; most > 0 && !text.empty(); --most)
        cell.push_back(prefix + clipped(escape_controls(trim_end(take_line(text))), longest_line));
    std::size_t more = 0;
    for (; !text.empty(); ++more) take_line(text);
    if (more > 0) cell.push_back("... " + counted(more, "more line"));
}

std::string ending_line(const std::optional<Diagnostic>& error, int status) {
    if (!error) return status == 0 ? "" : "[exit status " + std::to_string(status) + "]";
    const std::string where = error->range.line == 0 ? "" : " on line " + std::to_string(error->range.line);
    return (error->kind >= ErrorKind::MemoryLimit ? "[limit" : "[error") + where + "] " + error->message;
}

std::string drawing_line(std::size_t marks) { return "[a drawing of " + counted(marks, "mark") + "]"; }

}  // namespace triglot::workbench
