#include "logo/runtime/script.hpp"

#include "common/host/host.hpp"
#include "logo/lowering/compile.hpp"
#include "logo/runtime/recognition.hpp"

namespace triglot::logo {

Script::Script(const LoweringContext& context, const SpecialVariables& specials, Streams& streams,
               const Source& source, Opened opened)
    : context_(context),
      specials_(specials),
      streams_(streams),
      source_(source),
      sections_(sections_of(context.workspace, context.interpreter.host(), source, opened)),
      reader_(reader_of(sections_.front())) {
    for (const Section& section : sections_)
        context.workspace.begin_stretch(source.span(section.begin, section.begin), *section.dialect);
}

const Dialect& Script::dialect() const {
    const auto length = [](const Section& section) { return section.end - section.begin; };
    return *std::ranges::max(sections_, {}, length).dialect;
}

Reader Script::reader_of(const Section& section) const {
    return {context_.heap(), source_, section.begin, section.end, *section.dialect};
}

std::optional<Line> Script::next_line() {
    for (;; reader_ = reader_of(sections_[++section_])) {
        std::optional<Line> line =
            read_instruction_line(context_.heap(), reader_, context_.workspace.title_words());
        if (line || section_ + 1 == sections_.size()) return line;
    }
}

std::optional<Value> Script::compile_start_up_command() {
    const Section& first = sections_.front();
    const std::string_view text = source_.text().substr(first.begin);
    const auto offset = start_up_command(context_.workspace.glossary().table(), *first.dialect, text);
    if (!offset) return std::nullopt;
    const std::size_t end = first.begin + std::min(text.find('\n'), text.size());
    const std::optional<Line> line = reader_of({first.begin + *offset, end, first.dialect}).next_line();
    return line ? std::optional(compile_top_level_line(context_, *line)) : std::nullopt;
}

std::optional<Value> Script::compile_next_line() {
    const TitleWords& words = context_.workspace.title_words();
    while (const std::optional<Line> line = next_line()) {
        if (!is_title(context_.heap(), line->items, reader_.dialect(), words))
            return answers_ ? compile_answered_line(context_, *line)
                            : compile_top_level_line(context_, *line);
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
    if (!is_title(context_.heap(), title.items, reader_.dialect())) definition.source = {};
    if (typed && context_.workspace.procedure(definition.name).kind == Meaning::Kind::Defined) {
        const std::string name(definition.name.name());
        throw logo_error(ErrorCode::AlreadyDefined, name + " is already defined", title.span)
            .with_note("to define it again, first say " + std::string(reader_.dialect().word_for("erase")) +
                       " \"" + name);
    }
    context_.workspace.define(definition);
    if (typed || specials_.is_true(Special::UnburyOnEdit))
        context_.workspace.set(Flag::Buried, Category::Procedure, definition.name, false);
    const bool announces =
        typed ? context_.interpreter.host().is_interactive() : specials_.is_true(Special::LoadNoisily);
    if (announces) streams_.write_to_console(std::string(definition.name.name()) + " defined\n");
}

}  // namespace triglot::logo
