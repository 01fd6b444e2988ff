// Where `goto` goes: for each `tag` of a procedure, the lines from there to its end.
//
// A procedure's text is searched once, at its first `goto`. The result is collected when the text is.
#pragma once

#include <optional>

#include "common/data/heap/weak_table.hpp"
#include "logo/data/types.hpp"

namespace triglot::logo {

// If these members of a line start with `tag "label`, the label.
std::optional<Symbol> label_at(Heap& heap, Value members);

class TagIndex {
public:
    explicit TagIndex(Heap& heap) : by_text_(heap) {}

    // The lines that start with the first `tag "label` in this text. It is the same list each time.
    std::optional<Value> lines_from(const Call& call, Value text, Symbol label);

private:
    WeakTable by_text_;
};

}  // namespace triglot::logo
