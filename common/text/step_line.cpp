#include "common/text/step_line.hpp"

#include <algorithm>

#include "common/text/counts.hpp"
#include "common/text/utf8.hpp"

namespace triglot {
namespace {

constexpr std::size_t widest_step_line = 160;
constexpr LineDetail line_details[] = {
    {LineDetail::most_levels, 160}, {32, 24}, {24, 12}, {18, 8}, {12, 5}, {9, 4}, {6, 3}, {3, 2}, {3, 1}};

}  // namespace

StepLine fit_line(const std::function<StepLine(LineDetail)>& print) {
    StepLine line;
    for (const LineDetail detail : line_details) {
        line = print(detail);
        if (utf8::count(line.before + line.redex + line.after) <= widest_step_line) return line;
    }
    return {elide_middle(line.before, widest_step_line / 4), elide_middle(line.redex, widest_step_line / 2),
            elide_middle(line.after, widest_step_line / 4)};
}

std::string hidden_levels_mark(std::size_t count) { return "<" + with_commas(count) + " more> "; }

std::size_t value_width(int terms) {
    constexpr int characters_per_term = 4;
    constexpr int fewest_characters = 24;
    return static_cast<std::size_t>(std::max(terms * characters_per_term, fewest_characters));
}

std::string join_elided(std::span<const std::string> words, std::string_view separator) {
    std::string text;
    std::string_view last;
    for (const std::string& word : words) {
        if (word.empty() || (word == elision && last == elision)) continue;
        text += last.empty() ? word : std::string(separator) + word;
        last = word;
    }
    return text;
}

std::string elide_middle(std::string text, std::size_t width) {
    if (utf8::count(text) <= width) return text;
    return text.substr(0, utf8::offset_of(text, width / 2)) + " ... " +
           text.substr(utf8::offset_of(text, utf8::count(text) - width / 2));
}

}  // namespace triglot
