// A Racket module: a file that starts #lang racket, or a (module ...) inside one.
//
// A module has a top level of its own, so its names are private until it provides them. `require` runs it
// once, and then binds those names in the requirer's top level, to the same cells and macros.
#pragma once

#include <map>
#include <unordered_set>

#include "scheme/lowering/namespace.hpp"
#include "scheme/reader/syntax.hpp"
#include "scheme/runtime/source_files.hpp"

namespace triglot::scheme {

using Exports = std::unordered_map<Symbol, Meaning, Symbol::Hash>;

struct Module {
    std::string name;      // Its file's, or its own if it is inside another.
    std::string key = {};  // The same however its file was reached.
    const Source* source = nullptr;
    Span span = {};
    SourceMode mode = {};
    Namespace* top_level = nullptr;
    Module* parent = nullptr;  // The module that it is written inside.
    std::vector<const Syntax*> forms = {};

    bool is_program = false;  // The user ran it, so its submodule `main` runs too.
    bool has_run = false;

    // These are filled in as it runs.
    std::unordered_set<Symbol, Symbol::Hash> definitions = {};
    std::vector<const Syntax*> provided = {};     // The parts of its provide forms.
    std::map<std::string, Exports> imports = {};  // By the text of the module path, for all-from-out.
    std::map<std::string, Module*, std::less<>> submodules = {};

    // What module+ makes shares the top level of its parent.
    bool sees_parent() const { return parent && parent->top_level == top_level; }
};

}  // namespace triglot::scheme
