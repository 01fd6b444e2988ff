#include "logo/control/debugging.hpp"

#include "common/eval/procedure.hpp"
#include "logo/control/state.hpp"
#include "logo/control/tables.hpp"
#include "logo/data/printer.hpp"
#include "logo/data_state.hpp"
#include "logo/logo.hpp"
#include "logo/workspace/listing.hpp"
#include "logo/workspace/workspace.hpp"

namespace triglot::logo {
namespace {

void write_line(Logo& logo, const std::string& text) { logo.data().streams.write(text + "\n"); }

std::string indentation(Call& call) {
    std::string spaces(list_length(call, call.language<Logo>().control().traced_calls.value), ' ');
    return spaces;
}

std::string running_procedure(Interpreter& interpreter) {
    const std::optional<Interpreter::Activation> activation = interpreter.activation();
    return activation ? std::string(procedure_info(activation->procedure).name.name()) : "";
}

constexpr Primitive debugging_declarations[] = {
    primitive("%trace.call name inputs", "",
              [](Call& call, Word name, Value inputs) {
                  std::string text = indentation(call) + "( " + text_of(name.value);
                  for (; inputs.is_pair(); inputs = inputs.cdr()) text += " " + as_expression(inputs.car());
                  write_line(call.language<Logo>(), text + " )");
              }),
    primitive("%trace.result name result", "",
              [](Call& call, Word name, Value result) {
                  write_line(call.language<Logo>(),
                             indentation(call) + text_of(name.value) +
                                 (result.is_unspecified() ? " stops" : " outputs " + as_expression(result)));
              }),
    primitive("%step line", "",
              [](Call& call, Value line) {
                  const bool waits = call.host().is_interactive();
                  streams(call).write_to_console(as_expression(line) + (waits ? " >>> " : "\n"));
                  if (waits) call.host().read_line();
              }),
    primitive("%shadowed name", "",
              [](Call& call, Name name) { report_shadowing(call.language<Logo>(), name.symbol); }),
    primitive("%running", "",
              [](Call& call) { return make_word(call.heap(), running_procedure(call.interpreter())); }),
    primitive("%announce text", "",
              [](Call& call, Value text) { call.host().write_message(printed(text) + "\n"); }),
};

}  // namespace

void report_assignment(Logo& logo, Symbol variable, Value value) {
    if (!logo.workspace().has(Flag::Traced, Category::Variable, variable)) return;
    write_line(logo, make_instruction(logo.heap(), variable, value));
}

void report_property(Logo& logo, Symbol list, Value property, Value value) {
    if (!logo.workspace().has(Flag::Traced, Category::PropertyList, list)) return;
    write_line(logo, property_instruction(logo.heap(), list, property, value));
}

void report_shadowing(Logo& logo, Symbol variable) {
    if (!logo.workspace().has(Flag::Stepped, Category::Variable, variable)) return;
    write_line(logo, std::string(variable.name()) + " shadowed by local in procedure call");
}

std::span<const Primitive> debugging_primitives() { return debugging_declarations; }

}  // namespace triglot::logo
