#include "logo/runtime/script.hpp"

#include "common/host/host.hpp"
#include "logo/lowering/compile.hpp"

namespace triglot::logo {

Script::Script(Runtime& runtime, const Source& source)
    : runtime_(runtime), source_(source), reader_(runtime.heap(), source) {}

std::optional<Value> Script::compile_next_line() {
    while (const std::optional<Line> line = read_instruction_line(runtime_.heap(), reader_)) {
        if (!is_title(runtime_.heap(), line->items))
            return compile_top_level_line(runtime_.lowering_context(), *line);
        define(*line);
        runtime_.interpreter().poll();
    }
    return std::nullopt;
}

void Script::define(const Line& title) {
    const bool typed = source_.origin() == Origin::Prompt;
    const Definition definition = read_definition(runtime_.heap(), reader_, title);
    if (typed && runtime_.workspace().procedure(definition.name).kind == Meaning::Kind::Defined) {
        const std::string name(definition.name.name());
        throw logo_error(ErrorCode::AlreadyDefined, name + " is already defined", title.span)
            .with_note("to define it again, first say erase \"" + name);
    }
    runtime_.workspace().define(definition);
    runtime_.workspace().set(Flag::Buried, Category::Procedure, definition.name, false);
    const bool announces = typed ? runtime_.interpreter().host().is_interactive()
                                 : runtime_.specials().is_true(Special::LoadNoisily);
    if (announces) runtime_.streams().write_to_console(std::string(definition.name.name()) + " defined\n");
}

}  // namespace triglot::logo
