#include "workbench/session/outcome.hpp"

namespace triglot::workbench {
namespace {

Range range_of(Span span, const Sources& sources) {
    if (!sources.is_users(span)) return {};
    const Location start = sources.locate(span);
    const Span after = {span.end, span.end};
    const Location end = start.source->contains(after) ? sources.locate(after) : start;
    return {start.source->name(), start.line, start.column, end.line, end.column};
}

}  // namespace

Diagnostic diagnose(const Error& error, const Sources& sources) {
    Diagnostic diagnostic{error.kind, error.message, range_of(error.span, sources)};
    for (const Note& note : error.notes)
        diagnostic.notes.push_back({note.text, range_of(note.span, sources)});
    for (const PendingCall& call : error.backtrace)
        diagnostic.backtrace.push_back({call.procedure, range_of(call.called_at, sources), call.repeats});
    diagnostic.omitted_calls = error.omitted_calls;
    return diagnostic;
}

}  // namespace triglot::workbench
