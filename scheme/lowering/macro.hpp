// Macros, and the renaming that makes them hygienic.
//
// Each identifier that a macro inserts is given a fresh Alias. If the expansion binds the alias,
// the binding captures nothing else. If not, the alias means what its original meant where the
// macro was defined.
#pragma once

#include <memory>
#include <optional>

#include "scheme/lowering/namespace.hpp"
#include "scheme/reader/syntax.hpp"

namespace triglot::scheme {

class Expander;

// A place in the program, as far as names go: a top level, and how many scopes are open inside it.
struct Site {
    Namespace* top_level;
    std::size_t depth = 0;
};

struct Alias {
    const Syntax* original;
    Site site;
    mutable std::optional<Meaning> definition = {};  // Given to it at some other top level than the site's.
};

// Two identifiers with the same key would capture each other.
inline const void* key_of(const Syntax& identifier) {
    return identifier.alias ? static_cast<const void*>(identifier.alias) : identifier.datum.address();
}

class Macro {
public:
    Macro() = default;
    Macro(const Macro&) = delete;
    Macro& operator=(const Macro&) = delete;
    virtual ~Macro() = default;

    virtual const Syntax* expand(Expander& expander, const Syntax& form) = 0;

    std::string_view usage;  // Of a built-in macro, for its errors.
};

// One top-level form's syntax and macros. It outlives the form only if it defines a top-level macro.
struct FormStorage {
    explicit FormStorage(Heap& heap) : arena(heap) {}

    Macro* adopt(std::unique_ptr<Macro> macro) { return macros.emplace_back(std::move(macro)).get(); }

    SyntaxArena arena;
    std::vector<std::unique_ptr<Macro>> macros;
};

std::unique_ptr<Macro> make_syntax_rules(Expander& expander, const Syntax& specification, Site site);

}  // namespace triglot::scheme
