#include "scheme/primitives/current_ports.hpp"

#include "scheme/primitives/context.hpp"

namespace triglot::scheme {
namespace {

Cell& port_cell(Driver& driver, const std::string& name, Value port) {
    Interpreter& interpreter = driver.interpreter();
    Cell& cell = interpreter.make_global(driver.heap().intern("current-" + name), Visibility::Hidden);
    interpreter.define_global(cell, port);
    driver.built_ins().top_level().bind(driver.heap().intern("%" + name), &cell);
    return cell;
}

Port& usable_port(Call& call, Value value, bool input, Port::Content content) {
    const bool textual = content == Port::Content::Text;
    if (!is_port(value) || port_of(value).is_input() != input) {
        call.wrong_type(value, input ? "an input port" : "an output port");
    }
    Port& port = port_of(value);
    if (port.is_textual() != textual) call.wrong_type(value, textual ? "a textual port" : "a binary port");
    if (!port.is_open()) call.fail(ErrorKind::Other, "the port is closed");
    return port;
}

}  // namespace

CurrentPorts::CurrentPorts(Driver& driver)
    : input(port_cell(driver, "input-port",
                      make_port(driver.heap(), std::make_unique<InputPort>(driver.host())))),
      output(port_cell(driver, "output-port", make_console_output_port(driver.heap(), driver.host()))),
      error(port_cell(driver, "error-port", make_console_error_port(driver.heap(), driver.host()))) {}

InputPort& input_port(Call& call, Value given, Port::Content content) {
    const Value port = given == Value::absent() ? context_of(call).ports().input.value : given;
    return static_cast<InputPort&>(usable_port(call, port, true, content));
}

OutputPort& output_port(Call& call, Value given, Port::Content content) {
    const Value port = given == Value::absent() ? context_of(call).ports().output.value : given;
    return static_cast<OutputPort&>(usable_port(call, port, false, content));
}

}  // namespace triglot::scheme
