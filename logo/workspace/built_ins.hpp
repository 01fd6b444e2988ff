// The procedures that Logo starts with: primitives, special forms and the library.
//
// These never change. A program may define its own `first`, and the library still gets the original from
// here. A name that starts with % is private: only the library and lowered code can call it.
#pragma once

#include <unordered_map>
#include <vector>

#include "common/eval/primitive_table.hpp"
#include "logo/workspace/library.hpp"
#include "logo/workspace/procedure.hpp"

namespace triglot::logo {

inline bool is_private(std::string_view name) { return name.starts_with('%'); }

// Every name here is folded.
class BuiltIns {
public:
    struct Declaration {
        std::string_view topic;
        const Primitive* primitive;
    };

    // At first it holds only the library.
    BuiltIns(Interpreter& interpreter, std::span<const EmbeddedFile> library);

    void add_primitives(const PrimitiveTable& table, bool opaque);
    void add_form(std::string_view topic, const Primitive& declaration);

    const Procedure* find(Symbol name);           // Null if there is none.
    const Procedure& get(std::string_view name);  // An error if there is none.

    std::vector<Symbol> public_names() const;                                       // In alphabetical order.
    const std::vector<Declaration>& declarations() const { return declarations_; }  // In the order added.
    const Library& library() const { return library_; }

private:
    void add(std::string_view topic, const Primitive& declaration, Meaning meaning);

    Interpreter& interpreter_;
    Library library_;
    std::vector<Declaration> declarations_;
    std::unordered_map<Symbol, Procedure, Symbol::Hash> procedures_;
};

}  // namespace triglot::logo
