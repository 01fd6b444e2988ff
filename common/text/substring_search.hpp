// Finds a pattern in a text in one pass, by the method of Knuth, Morris and Pratt.
//
// To try the pattern afresh at each place is slow when it nearly matches everywhere, as aaab does in
// aaaaaaaa. Instead the search keeps count of how much of the pattern the text has just matched. When aaa
// has matched and the next letter is not b, the last two letters are still a match for aa. So the count
// falls back to 2, and no letter of the text is read again.
#pragma once

#include <cstddef>
#include <vector>

namespace triglot {

// A Pattern is a view of characters, with size() and []. It must not be empty.
template <class Pattern>
class SubstringSearch {
public:
    explicit SubstringSearch(Pattern pattern) : pattern_(pattern) {}

    // Takes the next character of the text, and says whether a match ends with it. Matches may overlap.
    bool ends_match(char32_t character) {
        matched_ = advance(matched_, character);
        return matched_ == pattern_.size();
    }

private:
    std::size_t advance(std::size_t matched, char32_t character) {
        while (matched == pattern_.size() || pattern_[matched] != character) {
            if (matched == 0) return 0;
            matched = fallback(matched);
        }
        return matched + 1;
    }

    // The length of the longest start of the pattern that is shorter than a match of this length, and
    // ends it. It is found by searching the pattern for itself, only as far as is needed.
    std::size_t fallback(std::size_t matched) {
        if (matched == 1) return 0;
        while (fallbacks_.size() < matched - 1) {
            const std::size_t length = fallbacks_.size() + 2;
            fallbacks_.push_back(advance(fallback(length - 1), pattern_[length - 1]));
        }
        return fallbacks_[matched - 2];
    }

    Pattern pattern_;
    std::size_t matched_ = 0;
    std::vector<std::size_t> fallbacks_;  // For matches of length 2, 3 and so on.
};

}  // namespace triglot
