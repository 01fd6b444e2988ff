// The names of a Logo session: procedures and variables, and which are buried, traced or stepped.
//
// The shape of an instruction depends on the arities of the procedures that it mentions. So whenever a
// name that some code relies on changes its meaning, a new generation begins and all code is compiled
// again when next needed. Redefining a procedure with the same inputs only replaces that procedure.
#pragma once

#include <array>
#include <unordered_map>
#include <unordered_set>

#include "common/text/suggest.hpp"
#include "logo/workspace/library.hpp"

namespace triglot::logo {

class Logo;

// In the order of a contents list.
enum class Category : std::uint8_t { Procedure, Variable, PropertyList };
inline constexpr std::array categories = {Category::Procedure, Category::Variable, Category::PropertyList};

enum class Flag : std::uint8_t { Buried, Traced, Stepped, Declared };  // Declared is by `global`.

// Every name here is folded.
class Workspace {
public:
    explicit Workspace(Logo& logo);

    // What the name means to the program. The reference stays valid, and follows redefinitions.
    Procedure& procedure(Symbol name);
    // What it means to the library, which also sees the private names that start with %.
    const Procedure* find_built_in(Symbol name);
    const Procedure& built_in(std::string_view name);
    // Something to call, compiled now if need be. Not for a special form.
    Value callable(const Procedure& procedure);
    // If the cell is for a procedure's code, compiles that.
    void compile_into(Cell& cell);

    void define(const Definition& definition);
    void copy_definition(Symbol name, const Procedure& original);
    void erase_procedure(Symbol name);

    Cell& variable(Symbol name);

    bool has(Flag flag, Category category, Symbol name) const {
        return marked(flag, category).contains(name);
    }
    void set(Flag flag, Category category, Symbol name, bool on);

    // Those that the program has given a definition or a value, buried or not. Alphabetical, like the next.
    std::vector<Symbol> names(Category category);
    std::vector<Symbol> names(Category category, Flag flag) const;
    std::vector<Symbol> visible_variables();  // The globals, and the locals that the running code can see.
    std::vector<Symbol> built_in_names() const;
    std::vector<std::string> procedure_names();  // Both kinds.
    const Library& library() const { return library_; }

    // Holds the number of this generation, so that running code can tell when it is out of date.
    Cell& generation() const { return generation_; }
    void begin_generation();

    std::string last_file;  // That was loaded or saved.
    SuggestionAllowance suggestions;
    std::int64_t nodes_last_seen = 0;

private:
    using Names = std::unordered_set<Symbol, Symbol::Hash>;

    const Names& marked(Flag flag, Category category) const {
        return flags_[static_cast<std::size_t>(flag)][static_cast<std::size_t>(category)];
    }
    void add_built_in(const Primitive& declaration, Meaning meaning);
    void change_meaning(Procedure& procedure, const Meaning& meaning);

    Logo& logo_;
    Interpreter& interpreter_;
    Library library_;
    Cell& generation_;
    std::unordered_map<Symbol, Procedure, Symbol::Hash> built_ins_;
    std::unordered_map<Symbol, Procedure, Symbol::Hash> procedures_;
    std::unordered_map<Symbol, Cell*, Symbol::Hash> variables_;
    std::vector<Cell*> compiled_;  // The program's procedures that have code in this generation.
    std::array<std::array<Names, categories.size()>, 4> flags_;
};

inline bool is_private(std::string_view name) { return name.starts_with('%'); }

}  // namespace triglot::logo
