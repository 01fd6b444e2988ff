// What names mean at top level: in the program, in one library, or among the built-ins.
//
// Each top level has its own cell for a name. The program's cell for `map` starts with the built-in
// procedure in it, so (define (map ...) ...) changes that cell alone, and the library goes on using the
// original. `import` is the exception: it makes a name mean another top level's cell.
#pragma once

#include <unordered_map>
#include <variant>

#include "common/eval/interpreter.hpp"

namespace triglot::scheme {

class BuiltInNames;
struct Dialect;
class Macro;
struct SpecialForm;

// A top-level variable, a local variable, or one of the two kinds of keyword.
using Meaning = std::variant<Cell*, core::Binder*, const SpecialForm*, Macro*>;

inline bool is_keyword(Meaning meaning) {
    return std::holds_alternative<const SpecialForm*>(meaning) || std::holds_alternative<Macro*>(meaning);
}

// A name that starts with % belongs to the library, and programs cannot see it.
inline bool is_private(std::string_view name) { return name.starts_with('%'); }

class Namespace {
public:
    enum class Kind : std::uint8_t {
        BuiltIn,  // Sees every built-in, private ones too.
        Program,  // Has its own cell for each built-in, so redefining one never touches the library.
        Library,  // Sees only what it imports.
        Sealed,   // Likewise, and code that runs in it can add nothing.
    };

    Namespace(Interpreter& interpreter, BuiltInNames& built_ins, Kind kind);

    Kind kind() const { return kind_; }
    bool is_program() const { return kind_ == Kind::Program; }

    BuiltInNames& built_ins() const { return *built_ins_; }
    const Dialect& dialect() const;  // The one that those belong to.
    // Changes to another dialect's built-ins. The program's own names, and code that is compiled, stay as
    // they are.
    void use(BuiltInNames& built_ins);

    // A name that means nothing yet gets a cell with no value, ready for a later definition.
    Meaning meaning(Symbol name);
    // This namespace's own cell for the name, whatever the name means now.
    Cell& cell(Symbol name);
    // A local variable has the cell of its name too, since dynamic scope binds and finds it there.
    Cell& cell_for_local(Symbol name);

    Cell& define_variable(Symbol name);
    // From now on the name has a new cell. Code that is already compiled keeps the old one.
    void renew(Symbol name) { entry(name).cell = nullptr; }
    void bind(Symbol name, Meaning meaning) { set(name, meaning, Origin::Defined); }  // For a keyword.
    void import(Symbol name, Meaning meaning) { set(name, meaning, Origin::Imported); }

    bool is_bound(Symbol name);
    // The code has used the name, but has not bound it anywhere.
    bool is_missing(Symbol name);
    bool has_local_named(Symbol name) const;
    bool is_programs_own(Symbol name) const;  // It has been defined or imported.
    std::vector<std::string> bound_names() const;
    std::vector<Symbol> defined_names() const;

private:
    enum class Origin : std::uint8_t { BuiltIn, Defined, Imported };

    struct Entry {
        Meaning meaning;  // A null cell stands for `cell`, which is made when it is first needed.
        Cell* cell = nullptr;
        bool names_a_local = false;
        Origin origin = Origin::BuiltIn;
    };

    Entry& entry(Symbol name);
    Meaning first_meaning(Symbol name) const;
    void set(Symbol name, Meaning meaning, Origin origin);
    bool sees_built_in(Symbol name) const;

    Interpreter& interpreter_;
    BuiltInNames* built_ins_;
    Kind kind_;
    std::unordered_map<Symbol, Entry, Symbol::Hash> entries_;
};

}  // namespace triglot::scheme
