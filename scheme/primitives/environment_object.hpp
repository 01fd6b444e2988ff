// What `the-environment` gives and `eval` takes: a top level, and a frame inside it.
#pragma once

#include "common/scope/frame.hpp"
#include "scheme/data/types.hpp"
#include "scheme/lowering/namespace.hpp"

namespace triglot::scheme {

struct EnvironmentObject {
    Value value;

    static Value make(Heap& heap, Namespace& top_level, Frame frame = {}) {
        return heap.make_object(environment_type, {Value::pointer(&top_level), frame.object()});
    }
    Namespace& top_level() const { return *value.slot(0).as_pointer<Namespace>(); }
    Frame frame() const { return Frame(value.slot(1)); }
};

}  // namespace triglot::scheme

namespace triglot {

template <>
struct Argument<scheme::EnvironmentObject> : ViewArgument<scheme::EnvironmentObject> {
    static constexpr std::string_view expected = "an environment";
    static bool accepts(Value value) { return value.is(scheme::environment_type); }
};

}  // namespace triglot
