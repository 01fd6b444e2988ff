// Keeps the code that was compiled from lists, so that running a list again costs one look-up.
//
// Code is found by the identity of its list, in a weak table, and goes when the list does. That is no
// help to a program that builds a new list for each run, as in `run list "fd :size`. So the latest few
// lists are also remembered by shape: when two differ only in their numbers, the shape is compiled
// once, with the numbers as its inputs.
#pragma once

#include <array>
#include <vector>

#include "common/data/heap/weak_table.hpp"
#include "common/eval/call.hpp"
#include "logo/lowering/lowering.hpp"

namespace triglot::logo {

class CodeCache final : RootSet {
public:
    explicit CodeCache(const LoweringContext& context);

    // Tail-calls the code for a list or a word.
    [[nodiscard]] Value run(const Call& call, Value list);

    // Each gives a procedure: see units.hpp.
    Value for_template(Value pattern, std::size_t count);
    Value for_remainder(Value list_and_first_token);
    Value for_lines(Value key, Value remaining);
    Value for_loop(Value control);

    void note_list_mutation();

private:
    // A list may be compiled for several purposes. A template's is its number of inputs.
    enum Purpose : std::int8_t { instructions = -1, remainder = -2, lines = -3, loop = -4 };

    struct Shape {
        Value example;  // The integer 0 if there is none.
        Value code;     // Likewise until a second list has had this shape.
    };

    struct Recent {
        Value list;
        Value code;
    };

    void clear();
    Recent& recent(Value list) { return recent_[(list.bits() >> 4) % recent_.size()]; }
    Value run_uncommon(const Call& call, Value list);
    std::optional<Value> find(Value key, std::int64_t purpose);
    template <class Compile>
    Value find_or_compile(Value key, std::int64_t purpose, Compile compile);
    void remember(Value key, std::int64_t purpose, Value code, const Lowering& lowering);
    bool has_shape(Value list, Value example);
    Value compile_shape(Value list);
    void trace(Tracer tracer) override;

    const LoweringContext& context_;
    WeakTable compiled_;
    std::int64_t mutations_ = 0;
    std::array<Recent, 16> recent_;  // By address, so a collection empties it.
    std::array<Shape, 8> shapes_;
    std::size_t oldest_shape_ = 0;
    std::vector<Value> numbers_;  // Of the list that has_shape last looked at.
};

}  // namespace triglot::logo
