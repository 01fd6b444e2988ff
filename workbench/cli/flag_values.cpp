#include "workbench/cli/flag_values.hpp"

#include <cstdlib>

#include "common/text/utf8.hpp"
#include "common/text/whole_number.hpp"

namespace triglot::workbench {
namespace {

constexpr double shortest_paper = 1;    // In millimetres.
constexpr double longest_paper = 5000;  // A PDF's page can be no more.

constexpr std::pair<std::string_view, double> units[] = {{"mm", 1}, {"cm", 10}, {"in", 25.4}};

constexpr std::pair<std::string_view, turtle::Paper> papers[] = {
    {"a0", {841, 1189}}, {"a1", {594, 841}},         {"a2", {420, 594}},        {"a3", {297, 420}},
    {"a4", {210, 297}},  {"a5", {148, 210}},         {"a6", {105, 148}},        {"b4", {250, 353}},
    {"b5", {176, 250}},  {"letter", {215.9, 279.4}}, {"legal", {215.9, 355.6}}, {"tabloid", {279.4, 431.8}},
};

bool take_ending(std::string& text, std::string_view ending) {
    if (!text.ends_with(ending)) return false;
    text.resize(text.size() - ending.size());
    return true;
}

// Removes the unit from the end, and returns how many millimetres it is.
std::optional<double> take_unit(std::string& text) {
    for (const auto& [name, millimetres] : units) {
        if (take_ending(text, name)) return millimetres;
    }
    return std::nullopt;
}

std::optional<turtle::Paper> named_paper(std::string name) {
    const bool is_turned = take_ending(name, "-landscape");
    if (!is_turned) take_ending(name, "-portrait");
    for (const auto& [known, paper] : papers) {
        if (name == known) return is_turned ? turtle::Paper{paper.height, paper.width} : paper;
    }
    return std::nullopt;
}

}  // namespace

// CLI11's own reading would take 010 as octal, and -1 as a huge unsigned number.
std::optional<std::uint64_t> count_in(const std::string& text) {
    return whole_number_in<std::uint64_t>(text);
}

std::optional<std::uint64_t> seed_in(const std::string& text) {
    if (const auto negative = whole_number_in<std::int64_t>(text))
        return static_cast<std::uint64_t>(*negative);
    return count_in(text);
}

// Unlike std::stod, strtod does not throw when a number is too small to hold.
std::optional<double> number_in(const std::string& text, double least, double most) {
    char* end = nullptr;
    const double number = std::strtod(text.c_str(), &end);
    const bool is_number = !text.empty() && end == text.c_str() + text.size();
    return is_number && number >= least && number <= most ? std::optional(number) : std::nullopt;
}

std::optional<std::pair<double, double>> sides_in(const std::string& text, double least, double most) {
    const std::size_t cross = text.find_first_of("xX");
    if (cross == std::string::npos) return std::nullopt;
    const auto width = number_in(text.substr(0, cross), least, most);
    const auto height = number_in(text.substr(cross + 1), least, most);
    return width && height ? std::optional(std::pair(*width, *height)) : std::nullopt;
}

std::optional<double> length_in(const std::string& text, double least, double most) {
    std::string rest = utf8::to_lower(text);
    const auto unit = take_unit(rest);
    if (!unit) return number_in(rest, least, 0);  // Only zero needs no unit.
    const auto number = number_in(rest, least / *unit, most / *unit);
    return number ? std::optional(*number * *unit) : std::nullopt;
}

std::optional<turtle::Paper> paper_in(const std::string& text) {
    std::string rest = utf8::to_lower(text);
    const auto unit = take_unit(rest);
    if (!unit) return named_paper(std::move(rest));
    const auto sides = sides_in(rest, shortest_paper / *unit, longest_paper / *unit);
    if (!sides) return std::nullopt;
    return turtle::Paper{sides->first * *unit, sides->second * *unit};
}

}  // namespace triglot::workbench
