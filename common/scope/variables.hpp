// The variables of one interpreter, as both engines share them: the cells, the binding stack, the
// frames, and the trail on which `amb` records assignments so that it can undo them.
#pragma once

#include <deque>
#include <vector>

#include "common/scope/binding_stack.hpp"
#include "common/scope/frames.hpp"

namespace triglot {

// Where one variable's value is kept: in a cell, or else in the first slot of a Binding or a box.
struct Place {
    Value object;
    Cell* cell = nullptr;

    Value value() const { return cell ? cell->value : object.slot(0); }
};

class Variables final : RootSet {
public:
    explicit Variables(Heap& heap);

    Cell& make_cell(Symbol name, Visibility visibility);

    // Assigns. Unless it is `permanent`, backtracking undoes it.
    void store(Place place, Value value, bool permanent = false);

    // A name's value in the global frame, which lies under any bindings of its cell.
    Value global_value(Cell& cell) const;
    void set_global_value(Cell& cell, Value value);
    void define_global(Cell& cell, Value value, Span where);
    const std::vector<Cell*>& defined_globals() const { return defined_; }  // The program's, in order.

    // From the first mark until the trail is dropped, store() records each old value. Undoing to a mark
    // puts back those that were recorded since.
    std::size_t mark_trail();
    void undo_trail(std::size_t mark);
    void drop_trail();
    bool is_trailing() const { return is_trailing_; }

    // The Logo procedure that `output`, `stop` and `local` act on: see core::LambdaKind::Activation.
    // The cell's value is its closure, and the cell's owner is its position.
    bool has_activation() const { return activation.value.is_closure(); }
    Cell activation;

    BindingStack bindings;
    Frames frames;

private:
    struct Change {
        Place place;
        Value old_value;
        bool through_binding_stack;  // Then the place is the box that stands for a binding of a cell.
    };

    void trace(Tracer tracer) override;

    bool is_trailing_ = false;
    Heap& heap_;
    std::deque<Cell> cells_;
    std::vector<Cell*> defined_;
    std::vector<Change> trail_;
    std::size_t scanned_trail_ = 0;  // A young collection can skip this many: the last one made them old.
};

}  // namespace triglot
