#include "workbench/views/trace/call_writer.hpp"

#include <algorithm>

#include "workbench/views/procedure_name.hpp"
namespace triglot::workbench {
namespace {

constexpr std::size_t most_arguments = 12;
constexpr std::size_t longest_clip = 10'000;  // A circular list needs some limit.

// A clip may also ask for more of a value than is usual.
std::size_t longest_value_in(const CallStyle& style) {
    return std::clamp(style.clip.value_or(0), WatchedRun::longest_value, longest_clip);
}

}  // namespace

std::string write_result(const WatchedRun& run, Value result, const CallStyle& style) {
    if (std::string name = style.names_procedures ? short_procedure_name(result) : ""; !name.empty())
        return name;
    return result.is_unspecified() ? "" : run.print(result, longest_value_in(style));
}

CallWriter::CallWriter(const CallStyle& style, const Language& language)
    : notation_(*style.notation),
      language_(language),
      longest_value_(longest_value_in(style)),
      names_procedures_(style.names_procedures) {}

void CallWriter::note_access(const Access& access) {
    if (notation_.operator_in == nullptr || access.action != Access::Action::Read ||
        !access.value.is_closure())
        return;
    const ProcedureInfo& procedure = procedure_info(access.value);
    if (procedure.name != access.name.name)
        variables_read_.try_emplace({procedure.span.begin, access.span.begin}, access.name.name.name());
}

// The operator's text is not enough. When `map` calls a procedure, the call's span is that of
// (map f items), so the variable counts only if it was seen to hold this very procedure.
std::optional<std::string_view> CallWriter::operator_variable(const ProcedureInfo& procedure,
                                                              Span call) const {
    const auto first_in_call = variables_read_.lower_bound({procedure.span.begin, call.begin});
    if (first_in_call == variables_read_.lower_bound({procedure.span.begin, call.end})) return std::nullopt;
    const std::string_view text = language_.interpreter().sources().text(call);
    const std::string_view name = notation_.operator_in(text);
    if (name.empty()) return std::nullopt;
    const auto offset = static_cast<std::uint32_t>(name.data() - text.data());
    const auto read = variables_read_.find({procedure.span.begin, call.begin + offset});
    if (read == variables_read_.end()) return std::nullopt;
    return read->second;
}

std::string_view CallWriter::name_of_call(const ProcedureInfo& procedure, Span call,
                                          NameFilter& filter) const {
    const std::string_view own = name_or_lambda(procedure.name);
    if (procedure.name && filter.accepts_all()) return own;
    const std::optional<std::string_view> variable = operator_variable(procedure, call);
    if (!variable) return own;
    const bool accepts_own = filter.accepts(own);
    return filter.accepts(*variable) || !accepts_own ? *variable : own;
}

WrittenCall CallWriter::write(std::string_view name, std::span<const Value> arguments) const {
    std::vector<std::string> written;
    for (const Value argument : arguments.first(std::min(arguments.size(), most_arguments))) {
        if (std::string own = names_procedures_ ? short_procedure_name(argument) : ""; !own.empty()) {
            written.push_back(std::move(own));
            continue;
        }
        written.push_back(escape_newlines(notation_.write_argument != nullptr
                                              ? notation_.write_argument(language_, argument, longest_value_)
                                              : language_.print(argument, longest_value_)));
    }
    if (arguments.size() > most_arguments) written.emplace_back("...");
    return {std::string(name), std::move(written)};
}

WrittenCall CallWriter::write(std::string_view name, const ProcedureInfo& procedure, Frame frame) const {
    std::vector<Value> arguments;
    for (const Binding& binding : frame.bindings()) {
        if (arguments.size() < procedure.parameters.size()) arguments.push_back(binding.value());
    }
    return write(name, procedure, std::move(arguments));
}

WrittenCall CallWriter::write(std::string_view name, const ProcedureInfo& procedure,
                              std::vector<Value> arguments) const {
    if (procedure.has_rest && arguments.size() == procedure.parameters.size()) {
        Value rest = arguments.back();
        arguments.pop_back();
        for (; rest.is_pair() && arguments.size() <= most_arguments; rest = rest.cdr())
            arguments.push_back(rest.car());
    }
    // An optional parameter that was given no argument holds a marker.
    std::erase_if(arguments, [](Value value) { return value.is_marker() || value == Value::absent(); });
    return write(name, arguments);
}

}  // namespace triglot::workbench
