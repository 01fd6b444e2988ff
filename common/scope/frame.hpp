// The environment model of the textbook, as heap objects: a frame is a list of bindings and a link
// to the frame that it extends. The global frame is the one exception: its bindings are cells.
//
// These are views of those objects, so like any value they are out of date after a collection.
// frames.hpp makes and searches them.
#pragma once

#include <optional>
#include <vector>

#include "common/scope/cell.hpp"

namespace triglot {

struct Binding {
    // The value comes first, as in a box, so that both are read and written alike.
    enum Slot : std::uint8_t { ValueSlot, NameSlot, NextSlot, FrameSlot, SpanSlot, BinderSlot };

    Value object;

    Value value() const { return object.slot(ValueSlot); }  // May be Value::unassigned().
    Cell& name() const { return *object.slot(NameSlot).as_pointer<Cell>(); }
    Value frame() const { return object.slot(FrameSlot); }
    Span span() const { return value_to_span(object.slot(SpanSlot)); }
    // The parameter or `let` name that made it, only to be compared. Null if it was added while the
    // program ran, as by Logo's `local`.
    const void* binder() const { return object.slot(BinderSlot).as_pointer<const void>(); }
};

class Frame {
public:
    enum Slot : std::uint8_t { ParentSlot, NewestSlot, ProcedureSlot, NumberSlot, OriginSlot, IndexSlot };
    enum class Kind : std::uint8_t { Call, Block };  // A block is a `let` or the like.

    constexpr Frame() = default;  // The global frame.
    explicit constexpr Frame(Value object) : object_(object) {}
    constexpr Value object() const { return object_; }
    constexpr bool is_global() const { return object_ == Value(); }
    constexpr bool operator==(const Frame&) const = default;

    // Frames are numbered from 1 as they are made. The global frame is 0.
    std::int64_t number() const { return is_global() ? 0 : object_.slot(NumberSlot).as_small(); }

    // The rest is not for the global frame.
    Frame parent() const { return Frame(object_.slot(ParentSlot)); }
    // The procedure that was called. A block has that of the frame around it, or no name at top level.
    Symbol procedure_name() const { return Symbol(object_.slot(ProcedureSlot)); }

    // The kind, and the position of the call that made the frame, share a slot to keep frames small.
    static constexpr Value origin(Kind kind, Position position) {
        return Value::small(position * 2 + static_cast<int>(kind));
    }
    Kind kind() const { return static_cast<Kind>(object_.slot(OriginSlot).as_small() & 1); }
    Position position() const { return object_.slot(OriginSlot).as_small() >> 1; }

    std::vector<Binding> bindings() const;  // Oldest first.

    // The newest of its own bindings that passes the test.
    template <class Test>
    std::optional<Binding> find_if(Test test) const {
        for (Value link = object_.slot(NewestSlot); link != Value(); link = link.slot(Binding::NextSlot)) {
            if (test(Binding{link})) return Binding{link};
        }
        return std::nullopt;
    }

    std::optional<Binding> find_here(const Cell& name) const {
        return find_if([&](Binding binding) { return &binding.name() == &name; });
    }

    // Follows the parent links. Finding nothing means that the name is global or unbound.
    std::optional<Binding> find(const Cell& name) const;

private:
    Value object_;
};

}  // namespace triglot
