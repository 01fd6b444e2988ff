#include "workbench/views/trace/notation.hpp"

#include "common/text/lines.hpp"
#include "scheme/data/objects.hpp"
#include "workbench/session/languages.hpp"
#include "workbench/views/plain_text.hpp"
#include "workbench/views/watched_run.hpp"

namespace triglot::workbench {
namespace {

constexpr std::size_t most_arguments = 12;

std::string logo_argument(Session& session, Value value) {
    const std::string shown = one_line(session.language(), value);
    const bool is_word =
        shown.empty() || std::string_view("[{-0123456789").find(shown[0]) == std::string_view::npos;
    return (is_word ? "\"" : "") + shown;
}

std::string scheme_argument(Session& session, Value value) {
    while (value.is(scheme::lazy_thunk_type)) {
        const scheme::Delayed operand{value};
        value = operand.content();
        if (operand.is_forced()) continue;
        const Span span = value.is_closure() ? procedure_info(value).span : Span();
        return session.sources().is_users(span) ? expression_text(session.sources(), span)
                                                : one_line(session.language(), operand.value);
    }
    const bool needs_quote = value.is_pair() || value.is_empty_list() || value.is(Type::Symbol);
    return (needs_quote ? "'" : "") + one_line(session.language(), value);
}

}  // namespace

std::vector<Value> arguments_of(const ProcedureInfo& procedure, Frame frame) {
    std::vector<Value> arguments;
    for (const Binding& binding : frame.bindings()) {
        if (arguments.size() < procedure.parameters.size()) arguments.push_back(binding.value());
    }
    if (procedure.has_rest && arguments.size() == procedure.parameters.size()) {
        Value rest = arguments.back();
        arguments.pop_back();
        for (; rest.is_pair() && arguments.size() <= most_arguments; rest = rest.cdr())
            arguments.push_back(rest.car());
    }
    std::erase_if(arguments, [](Value value) { return value.is_marker(); });
    return arguments;
}

std::string call_text(Session& session, std::string_view name, std::span<const Value> arguments) {
    const bool is_logo = session.options().language == &logo_language;
    std::string text(name);
    for (const Value argument : arguments.first(std::min(arguments.size(), most_arguments)))
        text += " " + (is_logo ? logo_argument(session, argument) : scheme_argument(session, argument));
    if (arguments.size() > most_arguments) text += " ...";
    return is_logo ? text : "(" + text + ")";
}

std::string expression_text(const Sources& sources, Span span) {
    std::string_view text = sources.text(span);
    const std::string_view first = trim_end(take_line(text));
    return clipped(std::string(first) + (text.empty() ? "" : " ..."), longest_traced_text / 3);
}

}  // namespace triglot::workbench
