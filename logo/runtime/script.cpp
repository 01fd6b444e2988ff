#include "logo/runtime/script.hpp"

#include "common/host/host.hpp"
#include "logo/lowering/compile.hpp"

namespace triglot::logo {

Script::Script(const LoweringContext& context, const SpecialVariables& specials, Streams& streams,
               const Source& source)
    : context_(context),
      specials_(specials),
      streams_(streams),
      source_(source),
      reader_(context.heap(), source) {}

std::optional<Value> Script::compile_next_line() {
    const TitleWords& words = context_.workspace.title_words();
    while (const std::optional<Line> line = read_instruction_line(context_.heap(), reader_, words)) {
        if (!is_title(context_.heap(), line->items, words)) return compile_top_level_line(context_, *line);
        define(*line);
        poll_limits();
    }
    return std::nullopt;
}

void Script::define(const Line& title) {
    const bool typed = source_.origin() == Origin::Prompt;
    Definition definition =
        read_definition(context_.heap(), reader_, title, context_.workspace.title_words());
    // `save` writes a definition as it was typed, but a later run would not know another name for `to`.
    if (!is_title(context_.heap(), title.items)) definition.source = {};
    if (typed && context_.workspace.procedure(definition.name).kind == Meaning::Kind::Defined) {
        const std::string name(definition.name.name());
        throw logo_error(ErrorCode::AlreadyDefined, name + " is already defined", title.span)
            .with_note("to define it again, first say erase \"" + name);
    }
    context_.workspace.define(definition);
    if (typed || specials_.is_true(Special::UnburyOnEdit))
        context_.workspace.set(Flag::Buried, Category::Procedure, definition.name, false);
    const bool announces =
        typed ? context_.interpreter.host().is_interactive() : specials_.is_true(Special::LoadNoisily);
    if (announces) streams_.write_to_console(std::string(definition.name.name()) + " defined\n");
}

}  // namespace triglot::logo
