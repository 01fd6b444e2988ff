// The bridge from a language's primitives to the turtle.
//
// The turtle knows nothing of interpreters. Its drawing lies outside the heap, so `forever [fd 1 rt 1]`
// would escape the memory limit; and its errors do not say which primitive was called. A primitive
// that draws does so inside Bridge::run, which sees to both.
#pragma once

#include <cstddef>
#include <string_view>

#include "common/eval/primitive.hpp"
#include "turtle/turtle.hpp"

namespace triglot::turtle {

// One for each interpreter. Several may lead to the same turtle.
class Bridge {
public:
    // Puts the name of the primitive into an error, in the language's own way.
    using NamePrimitive = void (*)(Error& error, std::string_view primitive);

    Bridge(Turtle& turtle, NamePrimitive name_primitive) : turtle_(turtle), name_primitive_(name_primitive) {}

    Turtle& turtle() const { return turtle_; }

    // Calls `action` with the turtle. `other_bytes` is any memory that the language itself holds for
    // the drawing, which is counted with it.
    template <class Action>
    void run(const Call& call, Action action, std::size_t other_bytes = 0) {
        try {
            action(turtle_);
        } catch (Error& error) {
            if (error.catchable()) name_primitive_(error, call.primitive().name());
            throw;
        }
        charge(call.heap(), turtle_.bytes_used() + other_bytes);
        turtle_.report_command();
    }

private:
    // Most moves add a few bytes, so the heap is told only when they come to this many.
    static constexpr std::ptrdiff_t worth_charging = 1 << 16;

    void charge(Heap& heap, std::size_t bytes_used) {
        const auto growth = static_cast<std::ptrdiff_t>(bytes_used - bytes_charged_);
        if (growth > -worth_charging && growth < worth_charging) return;
        heap.charge(growth);
        bytes_charged_ = bytes_used;
    }

    Turtle& turtle_;
    NamePrimitive name_primitive_;
    std::size_t bytes_charged_ = 0;
};

}  // namespace triglot::turtle
