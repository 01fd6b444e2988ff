// Everything that Scheme defines itself: special forms, primitives, and the library in scheme/library.
//
// Starting up only notes where each library definition is. One is read and compiled at its first use.
#pragma once

#include "common/core/builder.hpp"
#include "common/language/language.hpp"
#include "common/source/embedded_file.hpp"
#include "scheme/lowering/macro.hpp"

namespace triglot::scheme {

class Driver;

std::span<const EmbeddedFile> library_files();

inline bool is_private(std::string_view name) { return name.starts_with('%'); }

class BuiltIns {
public:
    explicit BuiltIns(Driver& driver);

    Namespace& top_level() { return top_level_; }

    std::optional<Meaning> keyword(Symbol name);
    bool is_keyword(Symbol name) const;
    // Gives a new cell the built-in of its name, if there is one: at once, or through `load`.
    void supply(Cell& cell);
    bool is_awaited(Cell& cell) const { return awaited_.contains(&cell); }
    std::optional<Value> load(Cell& cell);  // See Language::load.
    void provide(Cell& cell, Value value);

    // The library's own version of a name, whatever the program has done to it.
    core::Expression* expression(core::Builder& build, std::string_view name);
    Value procedure(std::string_view name);

    // The declaration of a library such as "(scheme base)", or null.
    const Syntax* standard_library(std::string_view name, SyntaxArena& arena);

    std::vector<std::string> names() const;
    std::vector<std::string> library_names() const;
    std::vector<HelpEntry> reference() const;

private:
    struct Entry {
        enum class Kind : std::uint8_t { Special, Primitive, Definition, Macro, Library };

        Kind kind;
        const SpecialForm* special = nullptr;
        const Primitive* primitive = nullptr;
        Macro* macro = nullptr;
        std::uint32_t file = 0;  // With `offset`, where it is in the library.
        std::uint32_t offset = 0;
    };

    void index(std::uint32_t file);
    const Entry* find(std::string_view name) const;
    const Syntax& read(const Entry& entry, SyntaxArena& arena);
    std::optional<Value> load_own(Cell& cell);
    Value provider(core::Builder& build, Cell& cell, core::Expression* value);

    Driver& driver_;
    Interpreter& interpreter_;
    Namespace top_level_;
    std::pmr::monotonic_buffer_resource memory_;
    std::pmr::unordered_map<std::string_view, Entry> entries_{&memory_};
    std::vector<const Source*> sources_;
    std::unordered_map<Cell*, const Entry*> awaited_;
};

// The comment above the library definition at `offset`.
struct Commentary {
    std::string_view usage;
    std::string help;
};

Commentary commentary_at(std::string_view text, std::size_t offset);

}  // namespace triglot::scheme
