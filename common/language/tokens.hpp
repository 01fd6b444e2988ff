// A language's text as a row of tokens, for a view that lays code out without understanding it.
#pragma once

#include <cstddef>
#include <cstdint>
#include <string_view>
#include <vector>

namespace triglot {

struct CodeToken {
    enum class Kind : std::uint8_t { Open, Close, Atom, Comment };

    Kind kind = Kind::Atom;
    std::size_t begin = 0;  // In bytes.
    std::size_t end = 0;
};

// The tokens in order, with nothing but white space between them. It throws no Error: text that
// cannot be read is one last Atom.
using Tokenise = std::vector<CodeToken> (*)(std::string_view text);

}  // namespace triglot
