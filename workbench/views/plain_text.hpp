// Fits a program's text into the lines and columns of a report.
#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace triglot::workbench {

// With control characters as their pictures, so that a terminal shows them and does not obey them.
std::string harmless(std::string_view text);
// Widths are in terminal columns.
std::string padded(std::string_view text, std::size_t width);
std::string right_aligned(std::string_view text, std::size_t width);
std::string clipped(std::string_view text, std::size_t width);  // Ends in "..." if it was too wide.
// Pieces no wider than `width`, broken at blanks where there are any. Empty text gives one empty piece.
std::vector<std::string> wrapped(std::string_view text, std::size_t width);
// Those pieces as whole lines.
std::string paragraph(std::string_view text, std::size_t width);

}  // namespace triglot::workbench
