#include "common/text/suggest.hpp"

#include <algorithm>
#include <bit>
#include <numeric>
#include <vector>

#include "common/text/lookalikes.hpp"
#include "common/text/utf8.hpp"

namespace triglot {
namespace {

constexpr std::size_t most_slips = 3;
constexpr std::size_t longest_word = 100;  // The cost of a comparison is the product of the lengths.

// The optimal string alignment distance, keeping only the last three rows of its table.
std::size_t distance(std::u32string_view from, std::u32string_view to) {
    std::vector<std::size_t> older(to.size() + 1), last(to.size() + 1), row(to.size() + 1);
    std::iota(row.begin(), row.end(), 0);
    for (std::size_t i = 1; i <= from.size(); ++i) {
        older.swap(last);
        last.swap(row);
        row[0] = i;
        for (std::size_t j = 1; j <= to.size(); ++j) {
            const std::size_t change = from[i - 1] == to[j - 1] ? 0 : 1;
            row[j] = std::min({last[j] + 1, row[j - 1] + 1, last[j - 1] + change});
            if (i > 1 && j > 1 && from[i - 1] == to[j - 2] && from[i - 2] == to[j - 1]) {
                row[j] = std::min(row[j], older[j - 2] + 1);
            }
        }
    }
    return row.back();
}

// Among equally near words, lower is likelier: people swap letters, and seldom miss the first.
std::size_t unlikeliness(std::u32string_view typed, std::u32string_view meant) {
    if (std::is_permutation(typed.begin(), typed.end(), meant.begin(), meant.end())) return 0;
    const std::size_t kind = typed.size() < meant.size() ? 1 : 2;
    return typed.front() == meant.front() ? kind : kind + 2;
}

// Both cases of a letter have the same bit.
std::uint64_t letters_in(std::string_view ascii) {
    std::uint64_t letters = 0;
    for (const char letter : ascii)
        letters |= std::uint64_t{1} << (letter >= '@' ? letter % 32 : 32 + letter % 32);
    return letters;
}

std::size_t slips_forgiven(std::size_t length) { return std::min(length / 3, most_slips); }

}  // namespace

std::size_t edit_distance(std::string_view from, std::string_view to) {
    return distance(utf8::decode(from), utf8::decode(to));
}

Suggester::Suggester(std::string_view misspelt)
    : misspelt_(misspelt),
      folded_(utf8::decode(utf8::fold_case(misspelt))),
      is_ascii_(utf8::is_ascii(misspelt)),
      letters_(is_ascii_ ? letters_in(misspelt) : 0) {}

// Most candidates end here, unallocated: each letter that only one of the words has takes a slip.
bool Suggester::is_plainly_far(std::string_view ascii) const {
    const std::size_t longer = std::max(ascii.size(), misspelt_.size());
    const std::size_t forgiven = slips_forgiven(longer);
    if (longer - std::min(ascii.size(), misspelt_.size()) > forgiven) return true;
    const std::uint64_t letters = letters_in(ascii);
    return std::max(std::popcount(letters & ~letters_), std::popcount(letters_ & ~letters)) >
           static_cast<int>(forgiven);
}

void Suggester::look_for_disguise(std::string_view candidate) {
    if (const auto theirs = disguise_note(candidate, misspelt_)) {
        disguise_ = "a name that looks the same is defined, but in that one " + *theirs;
    } else if (const auto own = disguise_note(misspelt_, candidate)) {
        disguise_ = own;
    }
}

std::optional<std::string> Suggester::advice(std::string_view mark) const {
    if (disguise_ || !best_) return disguise_;
    return "did you mean " + std::string(mark) + *best_ + "?";
}

void Suggester::consider(std::string_view candidate) {
    if (candidate == misspelt_ || candidate.empty() || folded_.empty() || folded_.size() > longest_word)
        return;
    if (!is_ascii_ || !utf8::is_ascii(candidate)) {
        look_for_disguise(candidate);
    } else if (is_plainly_far(candidate)) {
        return;
    }
    const std::u32string word = utf8::decode(utf8::fold_case(candidate));
    const std::size_t shorter = std::min(word.size(), folded_.size());
    const std::size_t longer = std::max(word.size(), folded_.size());
    const std::size_t forgiven = slips_forgiven(longer);
    if (longer - shorter > forgiven) return;

    const std::size_t slips = distance(folded_, word);
    const std::size_t doubt = unlikeliness(folded_, word);
    const bool one_swap = slips == 1 && doubt == 0;
    if (slips > forgiven && !one_swap) return;
    const std::size_t score = 5 * slips + doubt;
    if (best_ && (score > best_score_ || (score == best_score_ && candidate >= *best_))) return;
    best_ = candidate;
    best_score_ = score;
}

}  // namespace triglot
