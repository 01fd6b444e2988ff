// Chooses the names that an expansion is printed with.
//
// The expander tells a macro's `tmp` from its user's by an alias, which text cannot show. Printed plainly, a
// name means the innermost variable that is spelt so. Wherever the expander found another one, the two
// clash, and one gets a new name. That is the macro's if possible. It is the user's only if it hides a
// name that the macro needs, as a parameter called `list` or `if` may.
#pragma once

#include <deque>
#include <map>
#include <string>
#include <unordered_map>
#include <vector>

#include "scheme/lowering/syntactic_environment.hpp"

namespace triglot::scheme::stages {

class Renaming {
public:
    explicit Renaming(Interpreter& interpreter) : interpreter_(interpreter) {}

    // For each identifier that may be printed. No new name will be spelt like it.
    void meet(const Syntax& identifier);

    // As in ExpansionWatcher. An identifier that is not printed is a copy, which a built-in macro has made.
    void bind(const Syntax& identifier, bool is_printed, Meaning meaning, const Scope& scope);
    void close(const Scope& scope) noexcept;
    void use(const Syntax& identifier, bool is_printed, Meaning meaning);
    void define_private(const Syntax& identifier, bool is_printed, Cell& cell);

    // Empty if it keeps its name. Ask only once all is expanded. `built_in_use` is the use of a built-in
    // macro that it stands in, if any.
    std::string new_name(const Syntax& identifier, Span built_in_use);
    // Local variables of different top-level forms may be given the same new name.
    void begin_printing_form() { last_numbers_ = {}; }

private:
    // The variables that one alias binds share a name, since a built-in macro may mix up their identifiers.
    struct Name {
        bool clashes = false;
        std::string replacement = {};
    };

    struct Variable {
        std::string_view spelling;
        Name* name;
        Meaning meaning;
        const Scope* scope;  // Null at top level.
        bool is_inserted;    // By a macro.
    };

    // What is known about one spelling.
    struct Spelling {
        std::vector<Variable*> open = {};  // Innermost last.
        bool is_global = false;
        bool is_private_global = false;
        std::size_t last_global_number = 1;  // No later form may use it, or a lower one.
    };

    // The copies of an identifier have its key, and the place of the macro's use.
    using CopyKey = std::pair<const void*, std::uint32_t>;
    static CopyKey copy_key(const Syntax& identifier, Span use) {
        return {key_of(identifier), identifier.alias ? 0 : use.begin};
    }

    void note(const Syntax& identifier, bool is_printed, Variable* variable);
    bool needs_new_name(const Variable& variable);
    bool is_lexical() const { return interpreter_.policy().finds_by_binder(); }

    Interpreter& interpreter_;
    std::deque<Name> names_;
    std::unordered_map<const Alias*, Name*> names_by_alias_;
    std::deque<Variable> variables_;
    std::vector<Variable*> open_;
    std::unordered_map<std::string_view, Spelling> spellings_;
    std::unordered_map<const Cell*, Variable*> private_globals_;
    std::unordered_map<const Syntax*, Variable*> meant_;  // Null for a global or a keyword.
    std::map<CopyKey, Variable*> meant_by_copies_;
    std::map<std::string_view, std::size_t> last_numbers_;
};

}  // namespace triglot::scheme::stages
