// Everything that Scheme defines itself: special forms, primitives, and the library in scheme/library.
//
// The library is loaded lazily, so that starting up compiles nothing. Take a program that calls `sort`:
//
//   1. The expander asks the program's top level for the cell named sort. `supply` sees that the library
//      defines that name. It leaves the cell empty, and notes it as pending.
//   2. The program runs, and finds no value in the cell. Before it reports an error, the engine calls `load`.
//   3. `load` reads that one definition, compiles it, and fills the cell. The helpers that sort calls
//      become pending in their turn.
//
// A definition such as (define table (make-equal-hash-table)) has to be run, and `load` may not run code.
// So it gives the engine a procedure to call, which computes the value and fills the cell.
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
    explicit BuiltIns(Driver& driver);

    // The primitives are a layer above this one, so they are handed in before anything runs.
    void add_primitives(std::span<const Primitive> primitives);

    Namespace& top_level() override { return top_level_; }
    std::vector<std::string> names() const override;
    std::optional<Meaning> keyword(Symbol name) override;
    void supply(Cell& cell) override;
    bool is_pending(Cell& cell) const override;
    core::Expression* expression(core::Builder& build, std::string_view name) override;
    Value procedure(std::string_view name) override;

    bool has(std::string_view name) const;
    bool is_keyword(Symbol name) const;

    // Fills a pending cell, or returns a procedure of no arguments that will.
    std::optional<Value> load(Cell& cell);
    void provide(Cell& cell, Value value);

    // The declaration of a library such as "(scheme base)", or null.
    const Syntax* standard_library(std::string_view name, SyntaxArena& arena);
    std::vector<std::string> library_names() const;

private:
    // A macro of the library is a LibraryDefinition until its first use.
    using Entry = std::variant<const SpecialForm*, const Primitive*, const LibraryDefinition*, Macro*>;

    // Null unless the name has an entry of this type.
    template <class T>
    T* find(std::string_view name) const {
        const auto found = entries_.find(name);
        T* const* entry = found == entries_.end() ? nullptr : std::get_if<T*>(&found->second);
        return entry ? *entry : nullptr;
    }
    const LibraryDefinition* find_definition(std::string_view name, LibraryDefinition::Kind kind) const;
    const Syntax& read(const LibraryDefinition& definition, SyntaxArena& arena);
    Macro* load_macro(const LibraryDefinition& definition);
    std::optional<Value> load_original(Cell& cell);
    Value provider(core::Builder& build, Cell& cell, core::Expression* value);

    Driver& driver_;
    Interpreter& interpreter_;
    Namespace top_level_;
    const std::vector<LibraryDefinition> definitions_ = index_library();
    std::pmr::monotonic_buffer_resource memory_;
    std::pmr::unordered_map<std::string_view, Entry> entries_{&memory_};
    std::vector<const Source*> sources_;  // For each file of the library; null until it is needed.
    std::unordered_map<Cell*, const LibraryDefinition*> pending_;
};

}  // namespace triglot::scheme
