// Where the machine keeps a program's variables, in each of its forms: in cells, in frames, or in both.
//
// Under a policy that has shallow binding, a frame's bindings are mirrored in their names' cells. So
// framed lookup does not depend on depth, and framed and fast procedures see each other's variables.
#pragma once

#include "common/scope/policy.hpp"
#include "common/scope/variables.hpp"
#include "common/vm/bytecode/code.hpp"

namespace triglot {

class MachineVariables final : RootSet {
public:
    MachineVariables(Heap& heap, Variables& shared);

    Cell& twin_of(Cell& cell);

    struct Search {
        bool frames;     // Follow the parent links first.
        bool framed;     // The asking code is framed, so it sees what eval has defined in a frame.
        bool own_named;  // See a by-name variable that the current activation owns.
    };
    Place locate(Cell& cell, Search search);

    Frame current_frame() const { return Frame(frame.value); }
    // Replaces each variable's value in `registers` by its new Binding.
    void open_frame(const FrameLayout& layout, const Code& code, Value* registers, Position position);
    void close_frame(const FrameLayout& layout);
    Binding define_in_frame(Frame target, Cell& cell, Value value, Span span, bool mirrored);

    void declare_local(Cell& cell, Value value, Span span);
    // A tail call has replaced a lexical activation, whose variables the new one must not see.
    void hide_named_variables(Position position);

    Cell frame;  // Control state: the current frame.

private:
    void trace(Tracer tracer) override { tracer(frame.value); }
    void unlink_shadowed(Frame newest, bool mirrored);

    Heap& heap_;
    Variables& shared_;
};

}  // namespace triglot
