#include "scheme/data_state.hpp"

#include "scheme/data/port.hpp"
#include "scheme/scheme.hpp"

namespace triglot::scheme {
namespace {

Cell& port_cell(Interpreter& interpreter, std::string_view name, Value port) {
    Cell& cell = interpreter.make_global(interpreter.heap().intern(name), Visibility::Hidden);
    interpreter.define_global(cell, port);
    return cell;
}

}  // namespace

DataState::DataState(Scheme& scheme) : DataState(scheme.interpreter(), scheme.interpreter().host()) {}

DataState::DataState(Interpreter& interpreter, Host& host)
    : input_port(port_cell(interpreter, "current-input-port",
                           make_port(interpreter.heap(), std::make_unique<InputPort>(host)))),
      output_port(
          port_cell(interpreter, "current-output-port", make_console_output_port(interpreter.heap(), host))),
      error_port(
          port_cell(interpreter, "current-error-port", make_console_error_port(interpreter.heap(), host))),
      heap_(interpreter.heap()),
      open_files_(heap_, Value::empty_list()) {}

void DataState::add_open_file(Value port) { open_files_.set(heap_.cons(port, open_files_.get())); }

void DataState::remove_open_file(Value port) {
    Value before;
    for (Value rest = open_files_.get(); rest.is_pair(); before = std::exchange(rest, rest.cdr())) {
        if (rest.car() != port) continue;
        if (before.is_pair()) {
            heap_.set_cdr(before, rest.cdr());
        } else {
            open_files_.set(rest.cdr());
        }
        return;
    }
}

void DataState::close_files() {
    std::optional<Error> failure;  // One that fails must not cost the others their contents.
    for (Value rest = open_files_.get(); rest.is_pair(); rest = rest.cdr()) {
        try {
            port_of(rest.car()).close();
        } catch (const Error& error) {
            failure = error;
        }
    }
    open_files_.set(Value::empty_list());
    if (failure) throw Error(*failure);
}

}  // namespace triglot::scheme
