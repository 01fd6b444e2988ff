#include "workbench/session/outcome.hpp"

#include "common/limits/limits.hpp"
#include "common/text/fitting.hpp"

namespace triglot::workbench {
namespace {

// A program can put a text of any length in a message or a name.
std::string shortened(std::string_view text) { return cut_in_middle(text, Error::longest_message); }

void shorten(Error& error) {
    for (std::string* text : {&error.message, &error.subject, &error.expected}) *text = shortened(*text);
    for (Note& note : error.notes) note.text = shortened(note.text);
    for (PendingCall& call : error.backtrace) call.procedure = shortened(call.procedure);
}

}  // namespace

Range range_of(Span span, const Sources& sources) {
    if (!sources.is_users(span)) return {};
    const Location start = sources.locate(span);
    const Span after = {span.end, span.end};
    const Location end = start.source->contains(after) ? sources.locate(after) : start;
    return {start.source->name(), start.line, start.column, end.line, end.column};
}

Diagnostic diagnose(const Error& error, const Sources& sources) {
    Diagnostic diagnostic{error.kind, shortened(error.message), range_of(error.span, sources)};
    for (const Note& note : error.notes)
        diagnostic.notes.push_back({note.text, range_of(note.span, sources)});
    for (const PendingCall& call : error.backtrace)
        diagnostic.backtrace.push_back({call.procedure, range_of(call.called_at, sources), call.repeats});
    diagnostic.omitted_calls = error.omitted_calls;
    return diagnostic;
}

void attempt(Outcome& outcome, const Sources& sources, const std::function<void()>& action) {
    const auto record = [&](Error& error) {
        const LimitsLifted lifted;
        shorten(error);
        outcome.status = status_of(error);
        outcome.error = error;
        outcome.diagnostic = diagnose(error, sources);
    };
    try {
        try {
            action();
        } catch (Error& error) {
            record(error);
        }
    } catch (const std::bad_alloc& refusal) {
        Error error = allocation_error(refusal);
        record(error);
    } catch (const ExitRequest& request) {
        outcome.status = request.status;
        outcome.has_exited = true;
    }
}

}  // namespace triglot::workbench
