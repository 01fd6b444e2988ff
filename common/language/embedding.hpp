// What a language offers a C++ program that embeds it: a way to add a primitive, and its own form of text.
// Numbers, booleans and lists need nothing here, since every language uses the engine's.
#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "common/eval/primitive.hpp"
#include "common/language/language.hpp"

namespace triglot {

struct Embedding {
    // Makes the primitive's name mean it from now on. The declaration outlives the language.
    void (*add_primitive)(Language&, const Primitive&) = nullptr;

    // Both are null for a language that has only numbers.
    std::optional<std::string> (*text_of)(Value) = nullptr;  // Nothing if the value is not a text.
    Value (*make_text)(Heap&, std::string_view utf8) = nullptr;

    // For a language in which one value has several forms: Logo's word "12 gives the number 12.
    Value (*plainest_form)(Heap&, Value) = nullptr;
};

}  // namespace triglot
