// Where the machine keeps the variables that are not in registers: in cells, in frames, or in both.
//
// Framed code under dynamic scope keeps them in both. Searching the frames would take longer the deeper the
// recursion went, so each binding is also mirrored on the binding stack: while a frame's x is the newest,
// x's cell holds Value::indirect(), and the cell's `indirection` holds that Binding. This is also how fast
// procedures, which look only at cells, see the variables of framed ones.
#pragma once

#include "common/scope/policy.hpp"
#include "common/scope/variables.hpp"
#include "common/vm/bytecode/code.hpp"

namespace triglot {

class MachineVariables final : RootSet {
public:
    MachineVariables(Heap& heap, Variables& shared);

    // Where to look for a name, before settling for its cell.
    struct Search {
        bool frames;                // Follow the parent links.
        bool defined_in_frames;     // Follow them if `eval` has defined the name in some frame.
        bool only_defined = false;  // But then pass over the variables that the text binds.
        bool named_local;           // See the name's named_local, if the current activation owns it.
    };
    Place locate(Cell& cell, Search search);

    // The current frame is bound like a dynamic variable, so returns and continuations put it back.
    Cell& frame_cell() { return frame_; }
    Frame current_frame() const { return Frame(frame_.value); }
    // Replaces each variable's value in `registers` by its new Binding.
    void open_frame(const FrameLayout& layout, const Code& code, Value* registers, Position position);
    void close_frame(const FrameLayout& layout);

    // For Scheme's `eval` of a definition in a frame. Code that was compiled earlier takes the name for a
    // global, and reads its cell. So the cell is made indirect, which sends that code to search the frames.
    void make_indirect(Cell& cell);
    void define_in_frame(Frame target, Cell& cell, Value value, Span span);
    // `written` is the binding that the text points at. Such a definition, in a frame on the way, hides it.
    Binding nearest(Binding written);

    // For Logo's `local`. If a block of the activation has the name already, as a loop may, that one serves.
    void declare_fast_local(Cell& cell, Value value);
    void declare_framed_local(Cell& cell, Value value, Span span);
    // Under lexical scope, a tail call must not see the variables of the activation that it replaces.
    void hide_named_locals(Position position);

private:
    // The nearest binding that `eval` has added, in the frames from the current one out to `last`.
    std::optional<Binding> find_defined(const Cell& name, Frame last);
    void trace(Tracer tracer) override { tracer(frame_.value); }
    // For deep binding: see passing.hpp.
    void close_parameters(const FrameLayout& layout, const ProcedureInfo& procedure, Value* registers);
    void unlink_shadowed(Frame newest, bool mirrored);
    bool activation_is_shallow() const;

    Heap& heap_;
    Variables& shared_;
    Cell frame_;
};

}  // namespace triglot
