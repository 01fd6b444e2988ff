// Fits text into the lines and columns of a terminal. Every width here is in columns, not in bytes.
#pragma once

#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

namespace triglot {

// A terminal would obey a control character, so a report shows its picture instead: ␛ for escape.
char32_t escape_control(char32_t code);
std::string escape_controls(std::string_view text);           // Tabs become spaces.
std::string escape_controls_in_lines(std::string_view text);  // Tabs and newlines stay.

std::string padded(std::string_view text, std::size_t width);
std::string right_aligned(std::string_view text, std::size_t width);
// Text that is too wide is cut, and then ends in the ellipsis.
std::string clipped(std::string_view text, std::size_t width, std::string_view ellipsis = "...");
// Of text that has more than `most` characters, the start and the end, with " ... " between them.
std::string cut_in_middle(std::string_view text, std::size_t most);
// As `clipped`, for the first line alone, with " ..." after it if more lines follow.
std::string first_line_clipped(std::string_view text, std::size_t width);

// Pieces no wider than `width`, broken at blanks where there are any. Empty text gives one empty piece.
std::vector<std::string> wrapped(std::string_view text, std::size_t width);
// Those pieces as whole lines, with their controls escaped. The indentation counts towards the width.
std::string paragraph(std::string_view text, std::size_t width, std::size_t indentation = 0);
// The words as a paragraph that fits a terminal of 80 columns. No words give no lines.
std::string wrap_words(const std::vector<std::string>& words, std::size_t indentation);

}  // namespace triglot
