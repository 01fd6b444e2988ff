// Cuts values and code down to what fits in a box.
#pragma once

#include <map>
#include <string>
#include <tuple>
#include <vector>

#include "common/eval/procedure.hpp"
#include "common/language/capabilities.hpp"
#include "common/language/language.hpp"

namespace triglot::workbench::diagram {

// On one line, with nothing invisible in it, and at most `columns` wide.
std::string box_text(std::string_view text, std::size_t columns);

// A procedure's parameters, parted by spaces.
std::string parameter_list(const ProcedureInfo& procedure, const EnvironmentNotation& notation);

// The first few lines of a piece of the program. A long run draws the same procedures thousands of
// times, so each excerpt is made once.
class CodeExcerpts {
public:
    // Given tokens, comment lines are left out and a wide line is wrapped. Without them it is cut.
    // What is wrapped is indented as the language's prompt would indent it.
    CodeExcerpts(const Language& language, const EnvironmentNotation& notation, Tokenise tokenise)
        : language_(language), notation_(notation), tokenise_(tokenise) {}

    const std::vector<std::string>& of_expression(Span expression) { return of(expression, false); }
    const std::vector<std::string>& of_body(Span procedure) { return of(procedure, true); }
    Tokenise tokeniser() const { return tokenise_; }

private:
    const std::vector<std::string>& of(Span span, bool body_only);

    const Language& language_;
    const EnvironmentNotation& notation_;
    Tokenise tokenise_;
    std::map<std::tuple<std::uint32_t, std::uint32_t, bool>, std::vector<std::string>> known_;
};

}  // namespace triglot::workbench::diagram
