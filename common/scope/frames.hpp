// Makes the frames of one interpreter, and searches them by name.
//
// Parent links define the answer, but not the search. Under dynamic scope a recursion a million deep
// makes a chain of a million frames, and walking it for every variable would take hours. So a long
// search leaves its answer, as a shortcut, in some of the frames that it passed. The next search for
// that name stops at the first shortcut that it meets. Likewise a frame with many bindings is not searched
// one by one. Both use the frame's hash table: see frame_index.hpp.
#pragma once

#include "common/data/heap/heap.hpp"
#include "common/scope/frame.hpp"

namespace triglot {

class Frames {
public:
    explicit Frames(Heap& heap) : heap_(heap) {}

    TRIGLOT_INLINE Frame make(Frame parent, Frame::Kind kind, Symbol procedure, Position position) {
        return Frame(heap_.make_object(
            Type::Frame, {parent.object(), Value(), procedure.value(), Value::small(++frames_made_),
                          Frame::origin(kind, position), Value()}));
    }

    TRIGLOT_INLINE Frame make_block(Frame parent, Position position) {
        return make(parent, Frame::Kind::Block, parent.is_global() ? Symbol() : parent.procedure_name(),
                    position);
    }

    // Only for a frame that no other extends yet, as a shortcut would pass over the new binding.
    TRIGLOT_INLINE Binding bind(Frame frame, Cell& name, Value value, Span span,
                                const void* binder = nullptr) {
        const Value object = frame.object();
        const Value binding =
            heap_.make_object(Type::Binding, {value, Value::pointer(&name), object.slot(Frame::NewestSlot),
                                              object, span_to_value(span), Value::pointer(binder)});
        heap_.set_slot(object, Frame::NewestSlot, binding);
        return {binding};
    }

    // For Scheme's `eval` of a definition, in a frame that any others may extend.
    Binding bind_late(Frame frame, Cell& name, Value value, Span span);
    // For Logo's `local`, where the only frames that extend this one are those from `newest` up to it.
    Binding bind_under(Frame newest, Frame frame, Cell& name, Value value, Span span);

    // These give what Frame's methods of the same names would.
    std::optional<Binding> find_here(Frame frame, const Cell& name);
    std::optional<Binding> find(Frame start, const Cell& name);

    // Keeps a loop of tail calls in constant space, where each frame extends its caller's. Among the
    // frames of that loop, it takes out of `newest`'s chain any whose names are all bound again further
    // on, since no search by name can stop there. Whoever else holds those frames sees no change.
    void drop_shadowed(Frame newest);

private:
    void leave_shortcuts(Frame start, std::size_t distance, const Cell& name, std::optional<Binding> found);
    Frame copy_with_parent(Frame frame, Frame parent);

    Heap& heap_;
    std::int64_t frames_made_ = 0;
    std::vector<Frame> kept_;  // Room for drop_shadowed to work in.
};

}  // namespace triglot
