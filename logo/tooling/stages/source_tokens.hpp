// The tokens of a Logo source, each with its exact place.
//
// Logo splits a word into tokens only when its list is run, and lists and small numbers keep no place. So
// this goes back to the text, and splits every word as running it would, even in a list that is data.
#pragma once

#include <string_view>
#include <vector>

#include "logo/lowering/context.hpp"
#include "logo/runtime/sections.hpp"

namespace triglot::logo::stages {

struct SourceToken {
    std::string_view kind;
    Span span;
    std::string_view text;
    Infix infix = Infix::None;
};

// With the comments. It throws no Error, even for text that cannot be read.
std::vector<SourceToken> tokens_of(const LoweringContext& context, const Source& source,
                                   const Section& section);

}  // namespace triglot::logo::stages
