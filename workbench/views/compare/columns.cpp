// The two columns at the top of a comparison. Line n of one output is held against line n of the other.

#include <algorithm>

#include "common/text/counts.hpp"
#include "common/text/fitting.hpp"
#include "common/text/lines.hpp"
#include "common/text/utf8.hpp"
#include "workbench/views/compare/reports.hpp"
#include "workbench/views/compare/table.hpp"

namespace triglot::workbench {
namespace {

constexpr std::size_t most_rows = 60;
constexpr std::size_t longest_unfolded_agreement = 12;
constexpr std::size_t context_rows = 3;
constexpr std::size_t most_bytes_in_cell = 240;
constexpr std::size_t narrowest_column = 12;

struct Row {
    std::string left;
    std::string right;
    bool differs = false;
    bool is_fold = false;  // `left` then says what is left out, and runs across both columns.
};

// A long line is cut to the part from just before `focus`.
std::string cell_of(std::string_view line, std::size_t focus) {
    if (line.ends_with('\n')) line.remove_suffix(1);
    std::string before;
    if (focus > most_bytes_in_cell / 2 && line.size() > most_bytes_in_cell / 2) {
        line.remove_prefix(utf8::previous(line, std::min(focus, line.size()) - most_bytes_in_cell / 8));
        before = "...";
    }
    if (line.size() <= most_bytes_in_cell) return before + escape_controls(line);
    return before + escape_controls(line.substr(0, utf8::previous(line, most_bytes_in_cell))) + "...";
}

std::string with_blanks_shown(std::string_view line) {
    std::string shown;
    for (const char byte : line) {
        shown += byte == ' ' ? "·" : byte == '\t' ? "→" : byte == '\n' ? "↵" : std::string(1, byte);
    }
    return shown;
}

Row row_of(std::string_view left, std::string_view right, bool may_show_blanks = true) {
    if (left == right) return {cell_of(left, 0), cell_of(right, 0)};
    const std::size_t focus =
        std::mismatch(left.begin(), left.end(), right.begin(), right.end()).first - left.begin();
    Row row{cell_of(left, focus), cell_of(right, focus), true};
    if (!may_show_blanks || trim_end(row.left) != trim_end(row.right)) return row;
    // The lines differ only in what cannot be seen.
    return row_of(with_blanks_shown(left), with_blanks_shown(right), false);
}

std::size_t count_agreeing(std::string_view left, std::string_view right) {
    std::size_t count = 0;
    while (!left.empty() && take_line(left) == take_line(right)) ++count;
    return count;
}

Row fold_of_rest(std::string_view left, std::string_view right) {
    std::size_t lines = 0;
    std::size_t differing = 0;
    for (; !left.empty() || !right.empty(); ++lines) differing += take_line(left) != take_line(right) ? 1 : 0;
    return {
        "... " + counted(lines, "more line") + ", with " + counted(differing, "difference"), {}, false, true};
}

std::vector<Row> output_rows(std::string_view left, std::string_view right) {
    std::vector<Row> rows;
    while (!left.empty() || !right.empty()) {
        if (rows.size() >= most_rows) {
            rows.push_back(fold_of_rest(left, right));
            break;
        }
        const std::size_t agreeing = count_agreeing(left, right);
        const bool folds = agreeing > longest_unfolded_agreement;
        for (std::size_t index = 0; index < std::max<std::size_t>(agreeing, 1); ++index) {
            const std::string_view left_line = take_line(left);
            const std::string_view right_line = take_line(right);
            if (!folds || index < context_rows || index + context_rows >= agreeing) {
                rows.push_back(row_of(left_line, right_line));
            } else if (index == context_rows) {
                rows.push_back(
                    {"... " + counted(agreeing - 2 * context_rows, "more line") + " alike", {}, false, true});
            }
        }
    }
    return rows;
}

std::string last_value_of(const Side& side) {
    return side.value.empty() ? "[no last value]" : "[last value] " + side.value;
}

std::string drawing_of(const Side& side) {
    return side.drawing.empty() ? "[no drawing]" : drawing_line(side.marks);
}

// The text without what lies beyond the other's end.
std::string_view as_far_as(std::string_view text, std::string_view other) {
    if (text.starts_with(other)) return other;
    std::string_view rest = text;
    while (!other.empty() && !rest.empty()) {
        take_line(other);
        take_line(rest);
    }
    return text.substr(0, text.size() - rest.size());
}

std::vector<Row> rows_of(const Comparison& comparison) {
    const Side& one = comparison.columns()[0].side;
    const Side& other = comparison.columns()[1].side;
    const bool is_partial = comparison.is_partial;
    const auto rows_of_text = [&](std::string_view left, std::string_view right) {
        return is_partial ? output_rows(as_far_as(left, right), as_far_as(right, left))
                          : output_rows(left, right);
    };
    std::vector<Row> rows = rows_of_text(one.output, other.output);
    for (Row& row : rows_of_text(one.messages, other.messages)) {
        for (std::string* cell : {&row.left, &row.right}) {
            if (!cell->empty()) cell->insert(0, "[error port] ");
        }
        rows.push_back(std::move(row));
    }
    if (comparison.last_values_differ) rows.push_back(row_of(last_value_of(one), last_value_of(other)));
    if (!one.drawing.empty() || !other.drawing.empty()) {
        const bool agree = is_partial ? comparison.same || one.drawing.starts_alike(other.drawing)
                                      : one.drawing == other.drawing;
        rows.push_back({drawing_of(one), drawing_of(other), !agree});
    }
    const std::string left = ending_line(one.error, one.status);
    const std::string right = ending_line(other.error, other.status);
    if (!left.empty() || !right.empty())
        rows.push_back({cell_of(left, 0), cell_of(right, 0), left != right && !is_partial});
    if (rows.empty()) rows.push_back({"[no output]", "[no output]"});
    return rows;
}

}  // namespace

std::string two_columns(const Comparison& comparison, TextStyle style) {
    const std::vector<Row> rows = rows_of(comparison);
    std::size_t width = narrowest_column;
    for (const Row& row : rows) {
        if (!row.is_fold) width = std::max({width, utf8::width(row.left), utf8::width(row.right)});
    }
    width = std::min(width, (style.width - 3) / 2);

    const std::array<Column, 2> columns = comparison.columns();
    std::string text =
        padded(columns[0].policy.name(), width) + " │ " + std::string(columns[1].policy.name()) + "\n";
    for (std::size_t column = 0; column < 2 * width + 3; ++column) text += column == width + 1 ? "┼" : "─";
    text += '\n';
    for (const Row& row : rows) {
        if (row.is_fold) {
            text += row.left + "\n";
            continue;
        }
        std::vector<std::string> left = wrapped(row.left, width);
        std::vector<std::string> right = wrapped(row.right, width);
        left.resize(std::max(left.size(), right.size()));
        right.resize(left.size());
        for (std::size_t index = 0; index < left.size(); ++index) {
            const std::string line(
                trim_end(padded(left[index], width) + (row.differs ? " ≠ " : " │ ") + right[index]));
            text += (row.differs && style.coloured ? "\x1B[1;31m" + line + "\x1B[0m" : line) + "\n";
        }
    }
    return text;
}

}  // namespace triglot::workbench
