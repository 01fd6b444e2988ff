// The calls that were under way at one moment, each with its frame, for a debugger.
//
// The textbook engine and the machine's framed form hand over their own frames. The fast form has none, so
// the machine makes some, and fills them with copies of its variables. `write_back` then keeps each copy and
// its original in step.
#pragma once

#include <vector>

#include "common/scope/variables.hpp"

namespace triglot {

class CallFrames final : RootSet {
public:
    static constexpr std::size_t most_calls = 200;  // A recursion may be millions deep.

    struct Call {
        Frame frame;     // The one that it is evaluating in, which may be a block's.
        Span span;       // Of the expression that it is evaluating, or of the call that it is waiting for.
        Span procedure;  // Of its Lambda.
        Position position;
    };

    // Where the original of a copied variable is. With neither a box nor a cell, it is in a register.
    struct Original {
        Value box = {};
        Cell* cell = nullptr;  // As the call at `position` has bound it.
        Position position = no_position;
    };

    CallFrames(Heap& heap, Variables& variables) : RootSet(heap), heap_(heap), variables_(variables) {}

    std::vector<Call> calls;  // The program's own, newest first.
    std::size_t omitted = 0;  // Older ones.

    // Binds the name in a frame that has just been made. The value is Value::unbound() if it was not kept.
    void add_copy(Frame frame, Cell& name, Value value, Original original);
    // Carries assignments across, either way. The cells are left alone unless the calls `are_under_way`.
    // Gives the names of those that were assigned and have an original in a register, which cannot change.
    std::vector<Symbol> write_back(bool are_under_way);

    // While this is so, the next full collection empties it, so that it never costs a program its memory.
    bool is_dispensable = false;

private:
    struct Copy {
        Value binding;
        Value agreed;  // The value that both had at the last write_back.
        Original original;
    };

    void trace(Tracer tracer) override;

    Heap& heap_;
    Variables& variables_;
    std::vector<Copy> copies_;
};

}  // namespace triglot
