// Remembers where each of the program's syntax-rules macros was used.
//
// Code that a macro inserts has the place of the macro's template, so an error in it points into the
// macro's definition. This record lets the error also point at a use of the macro.
#pragma once

#include <map>
#include <vector>

#include "scheme/reader/syntax.hpp"

namespace triglot::scheme {

class MacroUses {
public:
    struct OfMacro {
        Span rules;
        Symbol name;
        std::vector<Span> places = {};  // In the order of their expansion.
    };

    void add(Span rules, const Syntax& form);

    // The uses of the macro whose rules contain the span, or null.
    const OfMacro* around(Span span) const;

private:
    std::map<std::uint32_t, OfMacro> by_end_;  // By where the rules end.
};

}  // namespace triglot::scheme
