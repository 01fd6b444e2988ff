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

// The first phrase, with all its parts.
Expansion pretty_print(const std::vector<Phrase>& phrases);

}  // namespace triglot::scheme::stages
