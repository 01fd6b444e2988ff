// The built-in procedures that are written in Logo, in logo/library. At start-up only their names
// are found; a definition is read when something first mentions it.
#pragma once

#include <unordered_map>

#include "common/source/embedded_file.hpp"
#include "logo/reader/definition.hpp"

namespace triglot::logo {

std::span<const EmbeddedFile> library_files();

class Library {
public:
    Library(Interpreter& interpreter, std::span<const EmbeddedFile> files);

    bool has(Symbol name) const { return places_.contains(name); }
    std::vector<Symbol> names() const;
    Definition read(Symbol name) const;
    // From the comment above the definition. The topic is the file's first line, up to a colon.
    HelpEntry help(Symbol name) const;

private:
    struct Place {
        const Source* source;
        std::size_t offset;  // Of the title.
    };

    Heap& heap_;
    std::unordered_map<Symbol, Place, Symbol::Hash> places_;
};

}  // namespace triglot::logo
