// The workspace, in Logo's own sense: the program's procedures, variables and property lists, and which
// of them are buried, traced or stepped. It holds them, and neither compiles nor runs them.
//
// Compiled code depends on the workspace. `f 1 g 2` is two calls while f takes one input, and one call
// inside another once f takes two. So the workspace has a version number, which goes up whenever a name
// that some code relies on changes its meaning. All code is then dropped, and compiled again when it is
// next needed. Redefining a procedure with the same inputs drops only that procedure's code.
#pragma once

#include <array>
#include <functional>
#include <string>
#include <unordered_map>
#include <unordered_set>
#include <vector>

#include "logo/data/property_lists.hpp"
#include "logo/workspace/glossary.hpp"

namespace triglot::logo {

// In the order of a contents list.
enum class Category : std::uint8_t { Procedure, Variable, PropertyList };
inline constexpr std::array categories = {Category::Procedure, Category::Variable, Category::PropertyList};

enum class Flag : std::uint8_t { Buried, Traced, Stepped, Declared };  // Declared is by `global`.

// Every name here is folded.
class Workspace {
public:
    Workspace(Interpreter& interpreter, BuiltIns& built_ins, Glossary& glossary);

    Heap& heap() const { return interpreter_.heap(); }

    // What the name means to the program. The reference stays valid, and follows redefinitions.
    Procedure& procedure(Symbol name);
    // The same in a dialect, whose meaning for the name holds unless the program has given it one.
    const Procedure& procedure(Symbol name, const Dialect& dialect) {
        return in_dialect(procedure(name), dialect);
    }
    const Procedure& in_dialect(const Procedure& usual, const Dialect& dialect) {
        return usual.is_programs || dialect.has_berkeley_words() ? usual : translated(usual, dialect);
    }
    // Gives an unknown name the meaning that another system lends it. False if none does.
    bool borrow(Symbol name, bool is_in_file);
    void define(const Definition& definition);
    void copy_definition(Symbol name, const Procedure& original);
    void erase_procedure(Symbol name);
    const TitleWords& title_words() const { return title_words_; }
    // Keeps the closure that a defined procedure has been compiled to, until that is out of date.
    void set_code(const Procedure& procedure, Value closure);

    Glossary& glossary() const { return glossary_; }
    const DialectMap& dialects() const { return dialects_; }
    void begin_stretch(Span start, const Dialect& dialect);
    void set_prompt_dialect(const Dialect& dialect);

    Cell& variable(Symbol name);           // Made if need be, with no value.
    bool has_variable(Symbol name) const;  // A global, with a value.

    PropertyLists& property_lists() { return property_lists_; }
    Equality& equality() { return equality_; }  // It follows this workspace's caseignoredp.

    bool has(Flag flag, Category category, Symbol name) const {
        return flagged(flag, category).contains(name);
    }
    void set(Flag flag, Category category, Symbol name, bool on);

    // Those that the program has given a definition or a value, buried or not. In alphabetical order.
    std::vector<Symbol> names(Category category) const;
    std::vector<Symbol> names(Category category, Flag flag) const;
    std::vector<Symbol> visible_variables()
        const;  // The globals, and the locals that the running code can see.
    std::vector<std::string> procedure_names() const;  // The built-in ones too. A name may come twice.

    // A cell, so that running code can compare it with the version that it was compiled for.
    Cell& version() const { return version_; }
    void begin_new_version();
    // For whoever keeps other code, which must be dropped at the same time.
    void on_new_version(std::function<void()> drop_code) { drop_other_code_ = std::move(drop_code); }

    std::string last_file;                     // That was loaded or saved: where a bare `save` writes.
    const Dialect* chosen_dialect = nullptr;   // By the user, if any.
    std::vector<Span> texts_told_by_comments;  // Only a # comment chose their system.
    std::uint64_t gensym_count = 0;

private:
    using Names = std::unordered_set<Symbol, Symbol::Hash>;

    const Names& flagged(Flag flag, Category category) const {
        return flags_[static_cast<std::size_t>(flag)][static_cast<std::size_t>(category)];
    }
    void change_meaning(Procedure& procedure, const Meaning& meaning, bool is_programs);
    const Procedure& translated(const Procedure& usual, const Dialect& dialect);
    void learn_truth_words(const Dialect& dialect);

    Interpreter& interpreter_;
    BuiltIns& built_ins_;
    Glossary& glossary_;
    DialectMap dialects_;
    std::map<const Dialect*, std::unordered_map<Symbol, Procedure, Symbol::Hash>> translations_;
    std::unordered_map<Symbol, Procedure, Symbol::Hash> procedures_;
    std::unordered_map<Symbol, Cell*, Symbol::Hash> variables_;
    TitleWords title_words_;
    Equality equality_;
    PropertyLists property_lists_;
    std::array<std::array<Names, categories.size()>, 4> flags_;

    Cell& version_;
    std::vector<Cell*> compiled_;  // The cells that set_code has filled in this version.
    std::function<void()> drop_other_code_;
};

}  // namespace triglot::logo
