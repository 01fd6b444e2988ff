// Syntactic analysis: from text to expression trees, one for each line.
#pragma once

#include <optional>
#include <span>
#include <string>
#include <vector>

#include "common/eval/primitive.hpp"
#include "common/source/sources.hpp"

namespace triglot::calculator {

// A number or a call. A tree is never deeper than NestingBudget::deepest_source, so it may be walked
// by recursion. The collector does not know of it, so its numbers are out of date after a collection.
struct Expression {
    Span span;
    Value number = {};
    const Primitive* operation = nullptr;  // Null for a number.
    std::vector<Expression> operands = {};

    bool is_call() const { return operation != nullptr; }
};

// As Calculator would write it: "add(1, mul(2, 3))".
std::string to_text(const Expression& expression);

class Reader {
public:
    // Operators besides the usual four. Of two with one name, the later is meant.
    using AddedOperators = std::span<const Primitive* const>;

    Reader(Heap& heap, const Source& source, AddedOperators added = {})
        : heap_(heap), source_(source), added_(added) {}

    // The next line that is not blank, or nothing at the end. After an Error it can go on to the next.
    std::optional<Expression> read();

private:
    Heap& heap_;
    const Source& source_;
    AddedOperators added_;
    std::size_t offset_ = 0;
};

}  // namespace triglot::calculator
