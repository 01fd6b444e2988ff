// What a procedure's name means: all that the parser and the lowering need to know to compile a call.
#pragma once

#include "common/eval/primitive.hpp"

namespace triglot::logo {

struct SpecialForm;

struct Arity {
    int fewest = 0;
    int usual = 0;  // Without parentheses.
    int most = 0;   // Or Primitive::any_number.

    bool too_few(std::size_t count) const { return static_cast<int>(count) < fewest; }
    bool too_many(std::size_t count) const {
        return most != Primitive::any_number && static_cast<int>(count) > most;
    }
    bool operator==(const Arity&) const = default;
};

// The part of a name's meaning that compiled calls rely on.
struct Meaning {
    enum class Kind : std::uint8_t {
        Unknown,
        Primitive,  // Written in C++.
        Form,       // Lowered in line, like `if`.
        Library,    // Built in, and written in Logo.
        Defined,    // By the program.
    };

    Kind kind = Kind::Unknown;
    Arity arity;
    bool is_macro = false;
    // It may run the program's code, change definitions or read the control state.
    bool opaque = true;
    const triglot::Primitive* primitive = nullptr;
    const SpecialForm* form = nullptr;
    Cell* code = nullptr;  // Holds the closure, once it has been compiled.

    bool exists() const { return kind != Kind::Unknown; }
    bool operator==(const Meaning&) const = default;
};

struct Procedure : Meaning {
    Symbol name;
    bool relied_on = false;  // Some code has been compiled with this meaning.

    // These cells are made when the program first defines the name, and serve each later definition.
    Cell* own_code = nullptr;
    Cell* text = nullptr;  // Holds the list that `text` outputs: the inputs, then each line.
    Span source;           // From `to` to `end`, if it was defined that way.
};

}  // namespace triglot::logo
