// Finds the definitions in scheme/library, or in a dialect's folder, without reading them as Scheme.
//
// The library's files are embedded in the program. Each definition starts at the left margin, so a search
// for "(define" at the start of a line finds them all, in a small part of the time that the reader would
// take.
#pragma once

#include <cstdint>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "scheme/dialects/dialect.hpp"

namespace triglot::scheme {

std::span<const EmbeddedFile> library_files();

struct LibraryDefinition {
    enum class Kind : std::uint8_t { Variable, Macro, Library };

    std::string_view name;  // For a library, with its parentheses: "(scheme base)".
    Kind kind = Kind::Variable;
    const EmbeddedFile* file = nullptr;
    std::uint32_t offset = 0;
};

// The dialect's own, in the order that they are written.
std::vector<LibraryDefinition> index_library(const Dialect& dialect);

// The ;; comment above a definition is its help. A first line in parentheses shows how it is used.
struct HelpComment {
    std::string_view usage;
    std::string help;
};

HelpComment comment_above(const LibraryDefinition& definition);

}  // namespace triglot::scheme
