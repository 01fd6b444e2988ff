// R7RS libraries: defining them, finding them and importing from them. `include` is here too.
//
// Each library has a top level of its own, and its exports are a table from names to what they mean there.
// Importing binds the same cells and macros in the importer's top level. Nothing is copied.
#pragma once

#include <deque>
#include <map>
#include <set>

#include "scheme/lowering/context.hpp"

namespace triglot::scheme {

class Driver;

class Libraries final : public Importer {
public:
    explicit Libraries(Driver& driver);

    void define_library(Expander& expander, const Syntax& form) override;
    void import(Namespace& top_level, const Syntax& import_set) override;
    void import_collection(Namespace& top_level, const Syntax& specification) override;
    bool has_library(const Syntax& name) override;
    std::vector<const Syntax*> include(const Syntax& name, Span span, bool fold_case,
                                       SyntaxArena& arena) override;

    // A top level that starts with only these imports. Asked for the same again, it gives the same one.
    Namespace& environment(const Syntax& import_sets, Namespace::Kind kind);

    // For an error: the standard library that exports this name, if any.
    std::optional<std::string> exporter_of(Symbol name);

private:
    using Exports = std::unordered_map<Symbol, Meaning, Symbol::Hash>;
    struct Declarations;

    Exports imports_of(const Syntax& import_set);
    const Exports& exports_of(const Syntax& name);
    Exports standard_exports(const Syntax& declaration);
    std::string key_of_name(const Syntax& name) const;
    std::optional<std::string> find_file(const Syntax& name);
    void load_file(const std::string& path, const Syntax& name);
    void gather(Expander& expander, Forms written, Declarations& declarations);
    Namespace& make_top_level(Namespace::Kind kind);

    Driver& driver_;
    std::deque<Namespace> top_levels_;
    std::map<std::string, Exports> defined_;
    std::map<std::pair<std::string, Namespace::Kind>, Namespace*> environments_;
    std::set<std::string> being_loaded_;
    std::set<std::string> roots_;  // Folders that libraries have been found under.
};

}  // namespace triglot::scheme
