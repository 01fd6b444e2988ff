// Shares one piece of code among lists that differ only in their numbers.
//
// A loop such as `repeat 1000 [run list "forward repcount]` builds a new list each round and runs it once.
// A cache by identity never sees the same list twice, so it would compile a thousand times. But the lists
// all have one shape, [forward _]. That is compiled once, as a procedure whose inputs are the numbers.
//
// This keeps the promise that a list which is built and run once is cheap. Without it, each round of
// bench/logo/running.logo takes over twenty times as many instructions.
#pragma once

#include <array>
#include <optional>
#include <span>
#include <vector>

#include "logo/lowering/context.hpp"
#include "logo/lowering/use.hpp"

namespace triglot::logo {

// Knows the shapes of only the latest few lists, so looking through them all is quick.
class ShapeCache final : RootSet {
public:
    ShapeCache(const LoweringContext& context, Use::Kind use)
        : RootSet(context.heap()), context_(context), use_(use) {}

    // The code for this list's shape, to be called on numbers().
    std::optional<Value> find(Value list) {
        for (const Shape& shape : shapes_) {
            if (shape.code.is_closure() && has_shape(list, shape.example)) return shape.code;
        }
        return std::nullopt;
    }
    // Likewise, but if the shape has been noted and has no code yet, this compiles it.
    std::optional<Value> find_or_compile(Value list);
    std::span<const Value> numbers() const { return numbers_; }  // Of the list that was last found.

    // Most lists are not built by a loop, so a shape is only noted at first, and compiled if it comes again.
    void note(Value list) { shapes_[oldest_++ % shapes_.size()] = {list, Value()}; }
    void clear() { shapes_ = {}; }

private:
    struct Shape {
        Value example;  // Value() if there is none.
        Value code;     // Value() until it is compiled, and false if it cannot be.
    };

    bool has_shape(Value list, Value example);
    Value compile_shape(Value list);
    void trace(Tracer tracer) override;

    const LoweringContext& context_;
    Use::Kind use_;  // Of all its lists.
    std::array<Shape, 8> shapes_;
    std::size_t oldest_ = 0;
    std::vector<Value> numbers_;
};

}  // namespace triglot::logo
