// What is written around the place of an error, for the advice that explains it.
//
// By the time of an error the syntax tree is gone, so these go back to the tokens of the source. They take
// a parenthesis at the left margin for the start of a top-level form. A wrong guess costs only a hint.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "scheme/reader/lexer.hpp"
#include "scheme/runtime/driver.hpp"

namespace triglot::scheme {

class Surroundings {
public:
    Surroundings(Driver& driver, Span span)
        : driver_(driver), span_(span), source_(driver.interpreter().sources().find(span)) {}

    // The word as the reader took it there: folded to lower case, or not.
    std::string as_read(std::string_view word) const;
    // The f of f(3), unless it is an operator already.
    std::optional<std::string> name_touching_call() const;
    // The local variables that are written earlier in the same top-level form.
    std::vector<std::string> locals_nearby() const;
    // Whether the place lies among the bindings of a let, after one that binds the name.
    bool is_earlier_in_same_let(std::string_view wanted) const;

    // These two need the place to be in a known source.

    // The first token of each list that is open there, outermost first. For a quoted list, its quote.
    std::vector<Token> enclosing_operators() const;
    // The name in the first top-level definition of it after `offset`.
    std::optional<Span> definition_from(std::string_view wanted, std::size_t offset) const;

private:
    std::string_view text_before() const;

    Driver& driver_;
    Span span_;
    const Source* source_;
};

}  // namespace triglot::scheme
