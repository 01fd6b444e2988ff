#include "workbench/session/debugger/breakpoints.hpp"

#include <algorithm>

#include "common/host/exit_status.hpp"
#include "common/text/lines.hpp"
#include "common/text/utf8.hpp"
#include "common/text/whole_number.hpp"

namespace triglot::workbench {
namespace {

bool starts_in(Span span, Span line) { return span.begin >= line.begin && span.begin < line.end; }

// The line itself, if a step starts in it. Otherwise the start of the next step within the innermost one that
// holds the line, or failing that of the one that holds it.
Span stand_in_for(Span line, Span whole, const std::vector<Span>& steps) {
    Span holder = whole;
    for (const Span step : steps) {
        if (starts_in(step, line)) return line;
        if (step.begin >= holder.begin && step.begin < line.begin && step.end > line.begin) holder = step;
    }
    std::uint32_t next = holder.end;
    for (const Span step : steps) {
        if (step.begin >= line.end) next = std::min(next, step.begin);
    }
    const std::uint32_t start = next < holder.end ? next : holder.begin;
    return {start, start + 1};
}

}  // namespace

// A name may have a colon in it, so only digits after the last one are a line.
BreakpointPlace BreakpointPlace::parse(std::string_view text) {
    const std::size_t colon = text.rfind(':');
    const auto line =
        colon == text.npos ? std::nullopt : whole_number_in<std::uint32_t>(text.substr(colon + 1));
    const bool is_name =
        !line && !whole_number_in<std::uint32_t>(text) && text.find_first_of(" ([") == text.npos;
    if (is_name && !text.empty()) return {std::string(text)};
    if (line && *line > 0 && colon > 0) return {std::string(text.substr(0, colon)), *line};
    throw UsageError("a breakpoint is a procedure's name, or FILE:LINE with lines counted from 1, not " +
                     std::string(text.empty() ? "nothing" : text));
}

CodeLine code_line(std::string_view text, std::uint32_t number, Tokenise tokens) {
    const std::vector<CodeToken> all = tokens != nullptr ? tokens(text) : std::vector<CodeToken>();
    auto token = all.begin();
    std::string_view rest = text;
    for (std::uint32_t at = 1; !rest.empty(); ++at) {
        const std::string_view line = take_line(rest);
        bool has_code = tokens == nullptr && !trim(line).empty();
        for (; token != all.end() && token->begin < text.size() - rest.size(); ++token)
            has_code = has_code || token->kind == CodeToken::Kind::Atom;
        if (at >= number && has_code) return {at, line};
    }
    return {};
}

void Breakpoints::set(std::vector<BreakpointPlace> breakpoints) {
    names_.clear();
    variables_.clear();
    globals_seen_ = 0;
    lines_.clear();
    all_ = std::move(breakpoints);
    for (const BreakpointPlace& breakpoint : all_) {
        if (breakpoint.line != 0) continue;
        // Most readers fold a name to lower case.
        for (const std::string& name : {breakpoint.name, utf8::to_lower(breakpoint.name)})
            names_.push_back(interpreter_.heap().intern(name));
    }
}

bool Breakpoints::is_on_procedure(Symbol name, Span lambda) {
    if (std::ranges::count(names_, name) > 0 || line_at(lambda)) return true;
    find_variables();
    return std::ranges::any_of(variables_, [&](const Cell* variable) {
        return variable->owner == no_position && variable->value.is_closure() &&
               procedure_info(variable->value).span == lambda;
    });
}

void Breakpoints::find_variables() {
    const std::vector<Cell*>& globals = interpreter_.defined_globals();
    for (; globals_seen_ < globals.size(); ++globals_seen_) {
        if (std::ranges::count(names_, globals[globals_seen_]->name) > 0)
            variables_.push_back(globals[globals_seen_]);
    }
}

std::optional<Span> Breakpoints::line_at(Span span) {
    for (const Line& line : lines_near(span)) {
        if (starts_in(span, line.span)) return line.span;
    }
    return std::nullopt;
}

void Breakpoints::settle_lines_in(const ProcedureCode& code) {
    Span whole = code.procedure.span;
    std::vector<Span> steps;
    if (!whole.known()) {  // A top-level form.
        steps = code.step_texts();
        for (const Span step : steps) {
            if (step.end - step.begin > whole.end - whole.begin) whole = step;
        }
    }
    for (Line& line : lines_near(whole)) {
        if (line.is_settled || line.span.end <= whole.begin || line.span.begin >= whole.end) continue;
        if (steps.empty()) steps = code.step_texts();
        line = {stand_in_for(line.span, whole, steps), true};
    }
}

std::span<Breakpoints::Line> Breakpoints::lines_near(Span span) {
    const bool has_lines = std::ranges::any_of(all_, &BreakpointPlace::line);
    const Source* found = has_lines ? interpreter_.sources().find(span) : nullptr;
    if (found == nullptr || found->origin() != Origin::File) return {};
    const Source& source = *found;
    if (const auto known = lines_.find(&source); known != lines_.end()) return known->second;
    std::vector<Line> lines;
    for (const BreakpointPlace& breakpoint : all_) {
        if (!breakpoint.is_in(source.name())) continue;
        const CodeLine line = code_line(source.text(), breakpoint.line, tokens_);
        if (line.number == 0) continue;
        const auto begin = static_cast<std::size_t>(line.text.data() - source.text().data());
        lines.push_back({source.span(begin, begin + line.text.size())});
    }
    return lines_[&source] = std::move(lines);
}

}  // namespace triglot::workbench
