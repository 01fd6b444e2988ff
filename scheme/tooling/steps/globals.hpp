// The top-level variables, as terms.
//
// The program's own definitions are kept here, since the engine cannot hold a term. Any other variable,
// such as a built-in or an import, is fetched from the engine at its first use.
#pragma once

#include <unordered_map>

#include "scheme/tooling/steps/engine_bridge.hpp"

namespace triglot::scheme::steps {

class Globals {
public:
    explicit Globals(EngineBridge& bridge) : bridge_(bridge) {}

    // Each takes a term of kind Global.
    const TermPtr& find(const Term& variable);  // Null if it is unbound.
    void define(const Term& variable, TermPtr value, Span span);

private:
    struct Entry {
        TermPtr value;
        Symbol name;  // One cell may have been imported under several.
        Span
            defined_at;  // If the cell's differs, the engine has defined it again, as define-record-type may.
    };

    EngineBridge& bridge_;
    std::unordered_map<Cell*, Entry> entries_;
};

}  // namespace triglot::scheme::steps
