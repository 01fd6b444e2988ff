// Macros that are Scheme procedures: define-macro and er-macro-transformer. They run while the program
// is being expanded.
//
// Such a procedure takes and gives plain data, and a symbol has no room for an alias. So each renamed
// identifier is handed over as an uninterned symbol of its own. Where that symbol turns up in the
// result, it becomes the same identifier again.
#pragma once

#include <memory>
#include <unordered_map>

#include "scheme/lowering/macro.hpp"

namespace triglot::scheme {

enum class Protocol : std::uint8_t {
    Operands,          // As in define-macro: the procedure takes the unevaluated operands.
    ExplicitRenaming,  // It takes the whole form, `rename` and `compare`.
};

std::unique_ptr<Macro> make_procedural_macro(Heap& heap, Value procedure, Protocol protocol, Site site);

// One call of such a procedure. While it lives, it is the context's `macro_call`.
class MacroCall {
public:
    MacroCall(Expander& expander, const Syntax& form, Site site);
    MacroCall(const MacroCall&) = delete;
    MacroCall& operator=(const MacroCall&) = delete;
    ~MacroCall();

    Value form_as_data();
    const Syntax* as_syntax(Value result);

    // A symbol that means what `name` means where the macro was defined.
    Value rename(Symbol name);
    // Whether the two mean the same where the macro is used.
    bool compare(Symbol first, Symbol second);

private:
    Value symbol_for(const Syntax& identifier);
    const Syntax& identifier_for(Symbol name);

    Expander& expander_;
    const Syntax& form_;
    Site site_;
    std::optional<Root> data_;  // Kept only if the result is to share the lists of the form.
    MacroCall* outer_;
    std::unordered_map<const Alias*, Symbol> symbols_;
    std::unordered_map<Symbol, const Syntax*, Symbol::Hash> identifiers_;
    std::unordered_map<Symbol, Value, Symbol::Hash> renamed_;
};

}  // namespace triglot::scheme
