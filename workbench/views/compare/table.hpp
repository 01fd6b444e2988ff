// Results in any number of columns, and the lines that stand in a column for what is not output.
#pragma once

#include "workbench/views/compare/reports.hpp"

namespace triglot::workbench {

using TableCell = std::vector<std::string>;  // Its lines, before they are wrapped.

struct TableRow {
    std::vector<TableCell> cells = {};
    std::string label = {};  // One line, which is cut to fit.
    bool differs = false;    // It is marked with ≠.
};

struct Table {
    std::vector<std::string> headings;  // One for each cell of a row.
    std::vector<TableRow> rows;
    std::string label_heading = {};  // If it is empty, the rows have no labels.
};

// Where the columns would be too narrow to read, a row's cells go one under another.
std::string table_text(const Table& table, TextStyle style);

// Adds the first lines of the text, each cut to a readable length, and says how many more there are.
void add_lines(TableCell& cell, std::string_view text, std::size_t most, const std::string& prefix = {});
// Such as "[error on line 3] unbound variable: x". Empty if the run ended well.
std::string ending_line(const std::optional<Diagnostic>& error, int status);
std::string drawing_line(std::size_t marks);

}  // namespace triglot::workbench
