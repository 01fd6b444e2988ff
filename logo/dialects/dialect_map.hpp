// Says which dialect each word is in.
//
// A word keeps the span where it was read, so it is enough to know the dialect of each stretch of source.
// A Portuguese file's `pd` then turns right while an English one's lowers the pen, though one calls the
// other, and a procedure goes on working when the prompt changes its dialect.
#pragma once

#include <algorithm>
#include <vector>

#include "common/source/span.hpp"
#include "logo/dialects/dialect.hpp"

namespace triglot::logo {

class DialectMap {
public:
    bool is_all_usual() const { return stretches_.empty() && prompt_ == &usual_dialect; }

    // A word that a program has made has no span, and is in the prompt's dialect.
    const Dialect& at(Span span) const {
        if (stretches_.empty() || !span.known()) return span.known() ? usual_dialect : *prompt_;
        const auto after = std::ranges::upper_bound(stretches_, span.begin, {}, &Stretch::begin);
        return after == stretches_.begin() ? usual_dialect : *std::prev(after)->dialect;
    }
    // It lasts until the next. They must be given in the order of their spans.
    void begin_stretch(Span start, const Dialect& dialect) {
        if (&at(start) != &dialect) stretches_.push_back({start.begin, &dialect});
    }

    const Dialect& prompt() const { return *prompt_; }
    void set_prompt(const Dialect& dialect) { prompt_ = &dialect; }

private:
    struct Stretch {
        std::uint32_t begin;
        const Dialect* dialect;
    };

    std::vector<Stretch> stretches_;
    const Dialect* prompt_ = &usual_dialect;
};

}  // namespace triglot::logo
