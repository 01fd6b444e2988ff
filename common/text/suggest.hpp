// Finds the name that a misspelt one was probably meant to be.
#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

namespace triglot {

// The fewest insertions, deletions, changes and swaps of neighbours that turn one text into the other.
std::size_t edit_distance(std::string_view from, std::string_view to);

// Is shown candidates one at a time, and keeps the nearest. Differences of case count least, and
// about one slip in three characters is forgiven. The order of the candidates does not matter.
class Suggester {
public:
    explicit Suggester(std::string_view misspelt);

    void consider(std::string_view candidate);
    const std::optional<std::string>& best() const { return best_; }
    // The text of a Note: a candidate that only looks the same, or else the best one after `mark`.
    std::optional<std::string> advice(std::string_view mark = {}) const;

private:
    bool is_plainly_far(std::string_view ascii) const;
    void look_for_disguise(std::string_view candidate);

    std::string misspelt_;
    std::u32string folded_;
    bool is_ascii_;
    std::uint64_t letters_ = 0;  // A bit for each character in it, though some share one.
    std::optional<std::string> disguise_;
    std::optional<std::string> best_;
    std::size_t best_score_ = 0;
};

// A search looks at every name. If each of a session's errors had one, the cost would be quadratic.
class SuggestionAllowance {
public:
    static constexpr std::size_t most_searches = 500;

    bool take_one() { return ++searches_ <= most_searches; }

private:
    std::size_t searches_ = 0;
};

// `candidates` is any range of strings. The word itself is never suggested.
template <class Range>
std::optional<std::string> nearest_spelling(std::string_view misspelt, const Range& candidates) {
    Suggester suggester(misspelt);
    for (const auto& candidate : candidates) suggester.consider(candidate);
    return suggester.best();
}

}  // namespace triglot
