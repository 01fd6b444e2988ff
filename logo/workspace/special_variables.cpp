#include "logo/workspace/special_variables.hpp"

#include "common/host/host.hpp"

namespace triglot::logo {
namespace {

constexpr std::pair<Special, std::string_view> special_names[] = {
    {Special::AllowGetSet, "allowgetset"},
    {Special::ErrorAction, "erract"},
    {Special::FullPrint, "fullprintp"},
    {Special::LoadNoisily, "loadnoisily"},
    {Special::PrintDepthLimit, "printdepthlimit"},
    {Special::PrintWidthLimit, "printwidthlimit"},
    {Special::Redefine, "redefp"},
    {Special::Startup, "startup"},
    {Special::UnburyOnEdit, "unburyonedit"},
};

// The variables that exist at the start. They are buried, so that `save` and `erall` pass them by.
void provide_variables(Interpreter& interpreter, Workspace& workspace) {
    Heap& heap = interpreter.heap();
    const auto provide = [&](std::string_view spelling, Value value) {
        const Symbol name = heap.intern(spelling);
        interpreter.provide(workspace.variable(name), value);
        workspace.set(Flag::Buried, Category::Variable, name, true);
    };
    ListBuilder arguments(heap);
    const std::vector<std::string> command_line = interpreter.host().command_line();
    for (std::size_t index = 1; index < command_line.size(); ++index) {
        arguments.add(make_word(heap, command_line[index]));
    }
    provide("allowgetset", Value::boolean(true));
    provide("caseignoredp", Value::boolean(true));
    provide("commandline", arguments.finish());
    provide("command.line", arguments.finish());
    provide("logoversion", heap.make_float(6.2));
    provide("logoplatform", make_word(heap, "triglot"));
    provide("unburyonedit", Value::boolean(true));
}

}  // namespace

SpecialVariables::SpecialVariables(Interpreter& interpreter, Workspace& workspace)
    : interpreter_(interpreter) {
    for (const auto& [which, spelling] : special_names) {
        cells_[static_cast<std::size_t>(which)] = &workspace.variable(interpreter.heap().intern(spelling));
    }
    provide_variables(interpreter, workspace);
}

std::size_t SpecialVariables::limit_in(Special which) const {
    const std::optional<Value> limit = number_of(interpreter_.heap(), value(which));
    return limit && limit->is_small() && limit->as_small() >= 0 ? to_size(limit->as_small()) : no_limit;
}

PrintStyle SpecialVariables::print_style(bool outer_brackets) const {
    return {.outer_brackets = outer_brackets,
            .reads_back = is_true(Special::FullPrint),
            .depth_limit = limit_in(Special::PrintDepthLimit),
            .width_limit = limit_in(Special::PrintWidthLimit),
            .interpreter = &interpreter_};
}

}  // namespace triglot::logo
