// The slots of promises and of error objects. The library in scheme/library reads the same slots by number.
#pragma once

#include "scheme/data/types.hpp"

namespace triglot::scheme {

// A promise, or an operand that normal order has delayed. Once it is forced, its content is its value.
// Before that, the content is one of:
//   - a procedure that gives the value, from `delay`;
//   - a list of one procedure, which gives another promise, from `delay-force`;
//   - another promise that will have the same value: see %take-over in library/promises.scm.
struct Delayed {
    enum Slot : std::uint8_t { ForcedSlot, ContentSlot };

    Value value;

    bool is_forced() const { return !value.slot(ForcedSlot).is_false(); }
    Value content() const { return value.slot(ContentSlot); }
};

struct ErrorObject {
    enum Slot : std::uint8_t { MessageSlot, IrritantsSlot, KindSlot, SpanSlot, SubjectSlot };

    Value value;

    static Value make(Heap& heap, const Error& error, Value irritants = Value::empty_list()) {
        return heap.make_object(
            error_object_type,
            {make_string(heap, error.message), irritants, Value::small(static_cast<int>(error.kind)),
             span_to_value(error.span), make_string(heap, error.subject)});
    }
    ErrorKind kind() const { return static_cast<ErrorKind>(value.slot(KindSlot).as_small()); }
};

}  // namespace triglot::scheme

namespace triglot {

template <>
struct Argument<scheme::ErrorObject> : ViewArgument<scheme::ErrorObject> {
    static constexpr std::string_view expected = "an error object";
    static bool accepts(Value value) { return value.is(scheme::error_object_type); }
};

}  // namespace triglot
