// What a procedure's name means: all that the parser and the lowering need to know to compile a call.
#pragma once

#include "common/eval/primitive.hpp"
#include "logo/reader/definition.hpp"

namespace triglot::logo {

// The part of a name's meaning that compiled calls rely on.
struct Meaning {
    enum class Kind : std::uint8_t {
        Unknown,
        Primitive,  // Written in C++.
        Form,       // Lowered inline, like `if`.
        Library,    // Built in, and written in Logo.
        Defined,    // By the program.
    };

    Kind kind = Kind::Unknown;
    Arity arity;
    bool is_macro = false;
    // Whether a call may do more than its text shows: run the program's code, change definitions, or read the
    // control state. `sum` cannot, so a loop that calls only `sum` need not make its count available.
    bool opaque = true;
    const triglot::Primitive* primitive = nullptr;
    const triglot::Primitive* form = nullptr;  // The declaration of a special form: see form_of.
    Cell* code = nullptr;                      // Holds the closure, once it has been compiled.
    Symbol built_in_name = {};                 // What it was declared as, whatever the program calls it.

    bool exists() const { return kind != Kind::Unknown; }
    bool operator==(const Meaning&) const = default;
};

// A name, and what it means now.
struct Procedure : Meaning {
    Symbol name;
    bool is_programs = false;  // The program gave it this meaning, so it has it in every dialect.
    bool relied_on = false;    // Some code has been compiled with this meaning.

    // These cells are made when the program first defines the name, and serve each later definition.
    Cell* own_code = nullptr;  // What `code` is while the name has the program's definition.
    Cell* text = nullptr;      // Holds the list that `text` outputs: the inputs, then each line.
    Span source;               // From `to` to `end`, if it was defined that way.
};

}  // namespace triglot::logo
