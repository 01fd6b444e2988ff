#include "common/text/suggest.hpp"

#include <algorithm>
#include <numeric>
#include <vector>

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

}  // namespace

std::size_t edit_distance(std::string_view from, std::string_view to) {
    return distance(utf8::decode(from), utf8::decode(to));
}

Suggester::Suggester(std::string_view misspelt)
    : misspelt_(misspelt), folded_(utf8::decode(utf8::fold_case(misspelt))) {}

void Suggester::consider(std::string_view candidate) {
    if (candidate == misspelt_ || candidate.empty() || folded_.empty() || folded_.size() > longest_word)
        return;
    const std::u32string word = utf8::decode(utf8::fold_case(candidate));
    const std::size_t shorter = std::min(word.size(), folded_.size());
    const std::size_t longer = std::max(word.size(), folded_.size());
    const std::size_t forgiven = std::min(longer / 3, most_slips);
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
