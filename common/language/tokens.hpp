// A language's text as a row of tokens, for a view that shows code without understanding it.
#pragma once

#include <cstddef>
#include <cstdint>
#include <string_view>
#include <vector>

#include "common/source/sources.hpp"

namespace triglot {

struct CodeToken {
    enum class Kind : std::uint8_t { Open, Close, Atom, Comment };

    Kind kind = Kind::Atom;
    std::size_t begin = 0;  // In bytes.
    std::size_t end = 0;
    std::string_view name = {};  // The variable that an atom may stand for: the x of Logo's :x.
};

// The tokens in order. It throws no Error, even for text that the language cannot read.
using Tokenise = std::vector<CodeToken> (*)(std::string_view text);

// An expression's text, taken on to the end of any list that it opens: Logo's stops at the [ of `repeat 4
// [...]`.
Span with_closing_brackets(Span span, const Sources& sources, Tokenise tokenise);

}  // namespace triglot
