// Reads the values of flags: numbers, lengths and sizes of paper. Each gives nothing if the text is not one.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <utility>

#include "turtle/drawing/page_setup.hpp"

namespace triglot::workbench {

std::optional<std::uint64_t> count_in(const std::string& text);
std::optional<std::uint64_t> seed_in(const std::string& text);  // It may be negative.
std::optional<double> number_in(const std::string& text, double least, double most);
// Such as 800x600.
std::optional<std::pair<double, double>> sides_in(const std::string& text, double least, double most);

// Such as 5mm, 1.5cm or 0.25in, in millimetres.
std::optional<double> length_in(const std::string& text, double least, double most);
// Such as A4, letter-landscape or 100x150mm, in any case.
std::optional<turtle::Paper> paper_in(const std::string& text);
inline constexpr const char* paper_choices =
    "A0 to A6, B4, B5, letter, legal or tabloid, with -landscape if you wish, or a size such as 100x150mm, "
    "10x15cm or 4x6in, from 1mm to 5000mm";

}  // namespace triglot::workbench
