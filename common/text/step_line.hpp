// One line of the substitution model, and how a long one is shortened, in any language.
//
// A line that is too wide is printed again with less detail. The ends of long parts become "...", and the
// middle of a deep pile of waiting operations becomes a count:
//
//     (+ 1 (+ 1 <950 more> (+ 1 (+ 1 [(count 7)]))))
#pragma once

#include <cstddef>
#include <functional>
#include <span>
#include <string>
#include <string_view>

namespace triglot {

inline constexpr std::string_view elision = "...";
inline constexpr std::size_t longest_final_value = 10'000;  // In characters.

struct StepLine {
    std::string before;
    std::string redex = {};
    std::string after = {};
};

// How much of an expression to print. The operations that wait for the redex are its levels, numbered
// from 1 for the outermost.
struct LineDetail {
    static constexpr std::size_t most_levels = 48;

    std::size_t levels;
    int terms;  // In each part that lies beside the way to the redex.

    // Of `depth` levels, hidden_levels(depth) are left out, just inside level number outer_levels().
    std::size_t outer_levels() const { return levels / 3; }
    std::size_t hidden_levels(std::size_t depth) const { return depth > levels + 2 ? depth - levels : 0; }
    bool hides(std::size_t level, std::size_t depth) const {
        return level > outer_levels() && level <= outer_levels() + hidden_levels(depth);
    }
};

// The line with the most detail that fits.
StepLine fit_line(const std::function<StepLine(LineDetail)>& print);

std::string hidden_levels_mark(std::size_t count);
// The redex is allowed more terms than a part beside it.
inline int terms_in_redex(int terms) { return 2 * terms + 2; }
// How many characters one value may take, in a part that is allowed this many terms.
std::size_t value_width(int terms);
// Leaves out empty words, and all but one of a run of elisions.
std::string join_elided(std::span<const std::string> words, std::string_view separator = " ");
std::string elide_middle(std::string text, std::size_t width);

}  // namespace triglot
