// The environment model of the textbook, as heap objects: a frame is a list of bindings and a link
// to the frame that it extends. The global frame is the one exception: its bindings are Cell cells.
#pragma once

#include <optional>
#include <vector>

#include "common/scope/cell.hpp"

namespace triglot {

struct Binding {
    // The value comes first, as in a box, so the machine reads and writes both alike.
    enum Slot : std::uint8_t { ValueSlot, NameSlot, NextSlot, FrameSlot, NumberSlot, SpanSlot };

    Value object;

    Value value() const { return object.slot(ValueSlot); }  // May be Value::unassigned().
    Cell& name() const { return *object.slot(NameSlot).as_pointer<Cell>(); }
    Value frame() const { return object.slot(FrameSlot); }
    // Bindings are numbered from 1 as they are made, so two runs in step number them alike.
    std::int64_t number() const { return object.slot(NumberSlot).as_small(); }
    Span span() const { return value_to_span(object.slot(SpanSlot)); }
};

class Frame {
public:
    enum Slot : std::uint8_t { ParentSlot, NewestSlot, ProcedureSlot, NumberSlot, KindSlot, PositionSlot };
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
    Kind kind() const { return static_cast<Kind>(object_.slot(KindSlot).as_small()); }
    // The procedure that was called. A block has that of the frame around it, or no name at top level.
    Symbol procedure_name() const { return Symbol(object_.slot(ProcedureSlot)); }
    Position position() const { return object_.slot(PositionSlot).as_small(); }

    std::vector<Binding> bindings() const;  // Oldest first.
    std::optional<Binding> find_here(const Cell& name) const;
    // Follows the parent links. Finding nothing means that the name is global or unbound.
    std::optional<Binding> find(const Cell& name) const;

private:
    Value object_;
};

}  // namespace triglot
