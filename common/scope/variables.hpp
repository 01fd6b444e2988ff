// Where variables live while a program runs, in every form: in cells, in frames, or in both.
//
// Parent links define the answer, not the search. Under a policy that has shallow binding, a frame's
// bindings are mirrored in their names' cells, so framed lookup does not depend on depth either,
// and framed and fast procedures see each other's variables.
#pragma once

#include <deque>

#include "common/scope/binding_stack.hpp"
#include "common/scope/frame_search.hpp"
#include "common/scope/policy.hpp"
#include "common/vm/bytecode/code.hpp"

namespace triglot {

// Where one variable's value is kept: a binding in a frame, a box, or a cell.
struct Place {
    Value object;
    Cell* cell = nullptr;

    Value value() const { return cell ? cell->value : object.slot(0); }
    std::optional<Binding> binding() const { return cell ? std::nullopt : std::optional(Binding{object}); }
};

class Variables final : RootSet {
public:
    explicit Variables(Heap& heap);

    Cell& make_cell(Symbol name, Visibility visibility);
    Cell& twin_of(Cell& cell);

    struct Search {
        bool frames;     // Follow the parent links first.
        bool framed;     // The asking code is framed, so it sees what eval has defined in a frame.
        bool own_named;  // See a by-name variable that the current activation owns.
    };
    Place locate(Cell& cell, Search search);
    void store(Place place, Value value, bool permanent = false);

    Value global_value(Cell& cell) const;
    void set_global_value(Cell& cell, Value value);

    Frame current_frame() const { return Frame(frame.value); }
    // Replaces each variable's value in `registers` by its new Binding.
    void open_frame(const FrameLayout& layout, const Code& code, Value* registers, Position position);
    void close_frame(const FrameLayout& layout);
    Binding define_in_frame(Frame target, Cell& cell, Value value, Span span, bool mirrored);
    void declare_local(Cell& cell, Value value, Span span);
    // A tail call has replaced a lexical activation, whose variables the new one must not see.
    void hide_named_variables(Position position);

    std::size_t mark_trail();
    void undo_trail(std::size_t mark);
    void drop_trail();

    BindingStack bindings;
    Cell frame;       // Control state: the current frame.
    Cell activation;  // Control state: the closure of the nearest Activation.
    bool trailing = false;

private:
    struct Change {
        Place place;
        Value old_value;
        bool through_binding_stack;
    };

    void trace(Tracer tracer) override;
    Value add_binding(Frame target, Cell& cell, Value value, Span span);
    Frame make_frame(Frame parent, Frame::Kind kind, Symbol procedure, Position position);
    void unlink_shadowed(Frame newest, bool mirrored);

    Heap& heap_;
    std::deque<Cell> cells_;
    FrameSearch search_;
    std::vector<Change> trail_;
    std::size_t scanned_trail_ = 0;
    std::int64_t frames_made_ = 0;
    std::int64_t bindings_made_ = 0;
};

}  // namespace triglot
