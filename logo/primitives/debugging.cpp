#include "logo/primitives/debugging.hpp"

#include "common/eval/procedure.hpp"
#include "logo/data/printer.hpp"
#include "logo/primitives/context.hpp"
#include "logo/primitives/tables.hpp"
#include "logo/workspace/listing.hpp"

namespace triglot::logo {
namespace {

void write_line(PrimitiveContext& context, const std::string& text) { context.streams().write(text + "\n"); }

std::string indentation(Call& call) {
    std::string spaces(list_length(call, context_of(call).control().traced_calls.value), ' ');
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
                  write_line(context_of(call), text + " )");
              }),
    primitive("%trace.result name result", "",
              [](Call& call, Word name, Value result) {
                  write_line(context_of(call),
                             indentation(call) + text_of(name.value) +
                                 (result.is_unspecified() ? " stops" : " outputs " + as_expression(result)));
              }),
    primitive("%step line", "",
              [](Call& call, Value line) {
                  const bool waits = call.host().is_interactive();
                  streams_of(call).write_to_console(as_expression(line) + (waits ? " >>> " : "\n"));
                  if (waits) call.host().read_line();
              }),
    primitive("%shadowed name", "",
              [](Call& call, Name name) { report_shadowing(context_of(call), name.symbol); }),
    primitive("%running", "",
              [](Call& call) { return make_word(call.heap(), running_procedure(call.interpreter())); }),
    primitive("%answer value", "",
              [](Call& call, Value value) {
                  if (!value.is_unspecified()) context_of(call).hand_over(value, Origin::Prompt);
              }),
    primitive("%announce text", "",
              [](Call& call, Value text) { call.host().write_message(printed(text) + "\n"); }),
};

}  // namespace

void report_assignment(PrimitiveContext& context, Symbol variable, Value value) {
    if (!context.workspace().has(Flag::Traced, Category::Variable, variable)) return;
    write_line(context, make_instruction(context.heap(), variable, value));
}

void report_property(PrimitiveContext& context, Symbol list, Value property, Value value) {
    if (!context.workspace().has(Flag::Traced, Category::PropertyList, list)) return;
    write_line(context, property_instruction(context.heap(), list, property, value));
}

void report_shadowing(PrimitiveContext& context, Symbol variable) {
    if (!context.workspace().has(Flag::Stepped, Category::Variable, variable)) return;
    write_line(context, std::string(variable.name()) + " shadowed by local in procedure call");
}

Primitives debugging_primitives() { return debugging_declarations; }

}  // namespace triglot::logo
