// Everything that Scheme, or one of its dialects, defines itself: special forms, primitives, and definitions
// that are written in Scheme.
//
// The definitions are loaded lazily, so that starting up compiles nothing. Take a program that calls `sort`:
//
//   1. The expander asks the program's top level for the cell named sort. `supply` sees that the library
//      defines that name. It leaves the cell empty, and notes it as pending.
//   2. The program runs, and finds no value in the cell. Before it reports an error, the engine calls `load`.
//   3. `load` reads that one definition, compiles it, and fills the cell. The helpers that sort calls
//      become pending in their turn.
//
// A definition such as (define table (make-equal-hash-table)) has to be run, and `load` may not run code.
// So it gives the engine a procedure to call, which computes the value and fills the cell. For the same
// reason no definition may use a macro that is a procedure, such as `match`.
//
// A dialect's built-ins lie over those of the dialect that it extends, and hide any of the same name. Its own
// definitions reach a hidden one with a prefix: Racket's `sort` calls scheme:sort.
#pragma once

#include <memory_resource>
#include <unordered_map>
#include <variant>

#include "scheme/lowering/context.hpp"
#include "scheme/runtime/library_index.hpp"

namespace triglot::scheme {

class Driver;

class BuiltIns final : public BuiltInNames {
public:
    // Only the usual dialect has no base.
    BuiltIns(Driver& driver, const Dialect& dialect, BuiltIns* base);

    // The primitives are a layer above this one, so they are handed in before anything runs.
    void add_primitives(std::span<const Primitive> primitives);

    const Dialect& dialect() const override { return dialect_; }
    Namespace& top_level() override { return top_level_; }
    std::vector<std::string> names() const override;
    const BuiltIns* owner_of(std::string_view name) const override;
    std::optional<Meaning> keyword(Symbol name) override;
    std::optional<Meaning> inherited(Symbol name) override;
    void supply(Cell& cell) override;
    bool is_pending(Cell& cell) const override { return pending_.contains(&cell); }
    core::Expression* expression(core::Builder& build, std::string_view name) override;
    Value procedure(std::string_view name) override;

    const BuiltIns* base() const { return base_; }
    bool has(std::string_view name) const { return owner_of(name) != nullptr; }
    bool is_keyword(Symbol name) const;

    // These two serve the cells of every dialect.

    // Fills a pending cell, or returns a procedure of no arguments that will.
    std::optional<Value> load(Cell& cell);
    void provide(Cell& cell, Value value);

    // The declaration of a library such as "(scheme base)", or null.
    const Syntax* standard_library(std::string_view name, SyntaxArena& arena);
    std::vector<std::string> library_names() const;

private:
    // A macro of the library is a LibraryDefinition until its first use.
    using Entry = std::variant<const SpecialForm*, const Primitive*, const LibraryDefinition*, Macro*>;
    using PendingCells = std::unordered_map<Cell*, BuiltIns*>;  // With the one that has the definition.

    // Null unless the name has an entry of this type, here and not in the base.
    template <class T>
    T* find(std::string_view name) const {
        const auto found = entries_.find(name);
        T* const* entry = found == entries_.end() ? nullptr : std::get_if<T*>(&found->second);
        return entry ? *entry : nullptr;
    }
    const LibraryDefinition* find_definition(std::string_view name, LibraryDefinition::Kind kind) const;
    const LibraryDefinition* find_variable(std::string_view name) const;
    bool refuses(std::string_view name) const;
    const Syntax& read(const LibraryDefinition& definition, SyntaxArena& arena);
    Macro* load_macro(const LibraryDefinition& definition);
    std::optional<Value> load_original(Cell& cell);
    Value provider(core::Builder& build, Cell& cell, core::Expression* value);

    Driver& driver_;
    Interpreter& interpreter_;
    const Dialect& dialect_;
    BuiltIns* base_;
    Namespace top_level_;
    const std::vector<LibraryDefinition> definitions_;
    std::pmr::monotonic_buffer_resource memory_;
    std::pmr::unordered_map<std::string_view, Entry> entries_{&memory_};
    std::unordered_map<const EmbeddedFile*, const Source*> sources_;  // Those that have been needed.
    PendingCells own_pending_;
    PendingCells& pending_ = base_ ? base_->pending_ : own_pending_;
};

}  // namespace triglot::scheme
