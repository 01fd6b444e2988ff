// The ports that `read`, `display` and their like use when they are given none.
#pragma once

#include <optional>

#include "scheme/data/port.hpp"
#include "scheme/runtime/driver.hpp"

namespace triglot::scheme {

// Each port is in a hidden cell, which the library calls %input-port and so on. It rebinds the cell for
// `parameterize` and `with-output-to-string`.
struct CurrentPorts {
    explicit CurrentPorts(Driver& driver);

    Cell& input;
    Cell& output;
    Cell& error;

    int unchecked_ends = 0;  // End-of-file objects that `read` has given since eof-object? last saw one.
    std::size_t bytes_kept_for_errors = 0;  // See read_errors.cpp.
};

// The port that a primitive was given, or the current one for Value::absent(). It is open, and of the
// right sort.
InputPort& input_port(Call& call, Value given, Port::Content content = Port::Content::Text);
OutputPort& output_port(Call& call, Value given, Port::Content content = Port::Content::Text);

// The same, from an optional parameter. Inline, since passing one whole costs more than reading a character.
inline InputPort& input_port(Call& call, const std::optional<Value>& given,
                             Port::Content content = Port::Content::Text) {
    return input_port(call, given.value_or(Value::absent()), content);
}
inline OutputPort& output_port(Call& call, const std::optional<Value>& given,
                               Port::Content content = Port::Content::Text) {
    return output_port(call, given.value_or(Value::absent()), content);
}

}  // namespace triglot::scheme
