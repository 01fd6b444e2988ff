// Values as text. The printer keeps its own stack, so data of any depth prints, and labels cycles.
#pragma once

#include <cstdint>
#include <functional>
#include <string>
#include <string_view>

#include "common/data/values/value.hpp"

namespace triglot::scheme {

enum class Style : std::uint8_t {
    Display,      // Strings and characters as their text; labels for cycles.
    Write,        // As the reader would take it back; labels for cycles.
    Print,        // As the prompt shows a value. In the standard notation it is the same as Write.
    WriteShared,  // Labels for everything that appears twice.
    WriteSimple,  // No labels, so a cycle is an Error.
};

inline constexpr std::size_t no_length_limit = SIZE_MAX;

using TextSink = std::function<void(std::string_view)>;

// Cut with "..." after about `limit` characters, at a cost that depends only on the limit.
std::string to_text(Value value, Style style = Style::Write, std::size_t limit = no_length_limit);

// The first `limit` characters, with "..." if there are more.
std::string shortened(std::string text, std::size_t limit);

// Hands the text over in pieces.
// `folds_case` says whether the reader would fold Ab to ab, so that the symbol must be written |Ab|. It is
// asked only if there is such a symbol.
void print_to(const TextSink& sink, Value value, Style style, const std::function<bool()>& folds_case = {});

}  // namespace triglot::scheme
