// Macros, and the renaming that makes them hygienic.
//
// A macro is hygienic if the names that it inserts cannot be confused with its user's names. Take
//
//     (define-syntax swap!
//       (syntax-rules () ((_ a b) (let ((tmp a)) (set! a b) (set! b tmp)))))
//
// Plain substitution would turn (swap! tmp y) into (let ((tmp tmp)) ...), and the macro's tmp would
// capture the user's. So each use of a macro gives a fresh Alias to every identifier that it inserts.
// With a prime for the alias, the expansion is
//
//     (let' ((tmp' tmp)) (set!' tmp y) (set!' y tmp'))
//
// Two rules then settle every name. If the expansion binds an alias, as it does tmp', that binding is
// seen through that alias alone. If it does not, as with let' and set!', the alias means what its
// original meant where the macro was defined, even if the user has a variable named let.
// syntactic_environment.hpp applies the rules.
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
    const Syntax* original;  // As the macro has it. It is itself an alias if a macro wrote the macro.
    Site site;               // Where the macro was defined.
    // Set if a library's macro defines this name at its user's top level, where it stays private.
    mutable std::optional<Meaning> definition = {};
};

// What a binding is filed under: the alias if there is one, else the symbol. Binding an identifier
// captures just those with the same key.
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
