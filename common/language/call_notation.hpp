// How a language writes a call, for `trace`.
#pragma once

#include <cstddef>
#include <span>
#include <string>
#include <string_view>

#include "common/data/values/value.hpp"

namespace triglot {

class Language;

struct CallNotation {
    // Joins a procedure's name and its written arguments: (f 1 'a) in Scheme, f 1 "a in Logo.
    // Null for a language such as Calculator, in which a program can define no procedure. Every step
    // is then a call of a primitive, which a trace quotes from the source, and `operator_in` is needed.
    std::string (*write_call)(std::string_view name, std::span<const std::string> arguments) = nullptr;

    // A value as it could have been typed, cut after about `limit` characters: 'a for Scheme's symbol a.
    // Null if that is just how the language prints it.
    std::string (*write_argument)(const Language& language, Value value, std::size_t limit) = nullptr;

    // The part of a call's text that names what is called: `f` in `( f 2)`. With it, a procedure that has
    // no name of its own is traced under the variable that it was called through. Empty if there is none.
    std::string_view (*operator_in)(std::string_view call) = nullptr;

    // The text of one alternative of a search's choice, counting from 1: `b` in (amb a b). Empty if the
    // expression does not spell it out.
    std::string_view (*alternative_in)(std::string_view choice, std::size_t number) = nullptr;

    // The prompt prints the value of each entry, so a trace need not show that as output too.
    bool echoes_values = false;
};

// How many columns a trace gives to an expression that it quotes within a line.
inline constexpr std::size_t longest_quoted_expression = 66;

// Such as `f 1 2`. Most ways to write a call start from this.
inline std::string name_then_arguments(std::string_view name, std::span<const std::string> arguments) {
    std::string text(name);
    for (const std::string& argument : arguments) text += " " + argument;
    return text;
}

}  // namespace triglot
