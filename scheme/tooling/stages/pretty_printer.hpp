// Lays out Scheme code in lines, indented as a person would write it.
#pragma once

#include <string>
#include <vector>

#include "common/language/stages.hpp"

namespace triglot::scheme::stages {

// An atom, or a list of further phrases. In a vector of them, each comes just before its parts.
struct Phrase {
    std::string opening;  // For an atom, all of it.
    std::string closing = {};
    Span span = {};
    std::size_t depth = 0;
};

// Adds the first phrase, with all its parts, to the end of the text.
void pretty_print(const std::vector<Phrase>& phrases, Expansion& expansion);

}  // namespace triglot::scheme::stages
