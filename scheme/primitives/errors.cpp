// Raising, and error objects. These are primitives so that they know the place of their call.
#include "common/host/host.hpp"
#include "scheme/data/objects.hpp"
#include "scheme/data/printer.hpp"
#include "scheme/data/records.hpp"
#include "scheme/primitives/context.hpp"
#include "scheme/primitives/tables.hpp"

namespace triglot::scheme {
namespace {

constexpr std::size_t longest_irritant = 500;
constexpr int most_irritants = 50;

std::string report_of(Call& call, Value raised) {
    if (style_of(raised) == RecordStyle::Exception)
        return to_text(Record{raised}.fields().front(), Style::Display, Error::longest_message);
    if (!raised.is(error_object_type))
        return "uncaught exception: " + context_of(call).to_text(raised, Style::Print, longest_irritant);
    std::string report = String{raised.slot(ErrorObject::MessageSlot)}.utf8();
    Value irritants = raised.slot(ErrorObject::IrritantsSlot);
    for (int count = 0; irritants.is_pair() && count < most_irritants; irritants = irritants.cdr(), ++count) {
        if (!report.empty() && !report.ends_with(' ')) report += ' ';
        report += to_text(irritants.car(), Style::Write, longest_irritant);
    }
    return report.empty() ? "error" : irritants.is_pair() ? report + " ..." : report;
}

// Some dialects put the name of the procedure before the message.
Value make_error(Call& call, Rest parts) {
    std::string message;
    if (!parts.empty()) {
        const bool names_procedure = parts.size() > 1 && parts[0].is(Type::Symbol) && is_string(parts[1]);
        message = to_text(parts[0], Style::Display, is_string(parts[0]) ? no_length_limit : longest_irritant);
        if (names_procedure) message += (message.ends_with(':') ? " " : ": ") + String{parts[1]}.utf8();
        parts = parts.subspan(names_procedure ? 2 : 1);
    }
    return ErrorObject::make(call.heap(), Error(ErrorKind::Raised, message, call.span()),
                             call.heap().make_list(parts));
}

// An error object knows where it was made. For anything else the place goes along to the handler, in case
// that returns or declines: if `raise` was a tail call, the stack may by then have no trace of it.
Value raise(Call& call, Value raised, std::string_view handling = "%handle", Span place = {}) {
    Driver& driver = driver_of(call);
    if (driver.control().handlers.value.is_pair())
        return call.tail_call(driver.built_ins().procedure(handling), {raised, span_to_value(place)});
    Error error(ErrorKind::Raised, report_of(call, raised), place);
    if (raised.is(error_object_type)) {
        error.kind = ErrorObject{raised}.kind();
        error.span = value_to_span(raised.slot(ErrorObject::SpanSlot));
        error.subject = String{raised.slot(ErrorObject::SubjectSlot)}.utf8();
    }
    driver.uncaught().note_raised(raised, error);
    throw error;
}

// `place` is what the library's handling procedures were given. It may be absent for an error object.
Span raised_at(Value raised, Value place) {
    return value_to_span(raised.is(error_object_type) ? raised.slot(ErrorObject::SpanSlot) : place);
}

bool has_kind(Value object, ErrorKind kind) {
    return object.is(error_object_type) && ErrorObject{object}.kind() == kind;
}

constexpr Primitive error_declarations[] = {
    primitive("error message-and-irritants",
              "Raises an error object. Its report displays the message and writes the rest.",
              [](Call& call, Rest parts) { return raise(call, make_error(call, parts)); }),
    primitive("raise object", "Calls the current handler on the object. The handler must not return.",
              [](Call& call, Value object) { return raise(call, object, "%handle", call.span()); }),
    primitive(
        "raise-continuable object", "Calls the current handler on the object, and gives its result.",
        [](Call& call, Value object) { return raise(call, object, "%handle-continuable", call.span()); }),
    primitive("assert test message-and-irritants", "Raises an error if the test is #f.",
              [](Call& call, Value test, Rest parts) {
                  if (!test.is_false()) return Value::unspecified();
                  const std::string detail =
                      parts.empty() ? "" : ": " + report_of(call, make_error(call, parts));
                  return raise(
                      call, ErrorObject::make(call.heap(), Error(ErrorKind::Raised,
                                                                 "Assertion failed" + detail, call.span())));
              }),
    primitive("warn message-and-irritants", "Reports on standard error as error would, and goes on.",
              [](Call& call, Rest parts) {
                  call.host().write_message("warning: " + report_of(call, make_error(call, parts)) + "\n");
              }),
    primitive("%raise-again raised place", "Passes on what no clause of a guard has taken.",
              [](Call& call, Value raised, Value place) {
                  return raise(call, raised, "%handle-continuable", raised_at(raised, place));
              }),
    primitive("%handler-returned raised place",
              "Raises the error that follows when a handler returns from raise.",
              [](Call& call, Value raised, Value place) {
                  const Span span = raised_at(raised, place);
                  return raise(
                      call, ErrorObject::make(call.heap(),
                                              Error(ErrorKind::Raised,
                                                    report_of(call, raised) +
                                                        " (its handler returned, but it cannot be continued)",
                                                    span)));
              }),
    primitive("error-object?|error?|condition? object",
              "Whether error or a built-in's failure made the object.",
              [](Call&, Value object) { return object.is(error_object_type); }),
    primitive("error-object-message|error-message error", "The error's message.",
              [](Call&, ErrorObject error) { return error.value.slot(ErrorObject::MessageSlot); }),
    primitive("error-object-irritants|error-irritants error",
              "The list of values that came with the message.",
              [](Call&, ErrorObject error) { return error.value.slot(ErrorObject::IrritantsSlot); }),
    primitive(
        "condition/report-string error", "The message and the irritants, as they would be reported.",
        [](Call& call, ErrorObject error) { return make_string(call.heap(), report_of(call, error.value)); }),
    primitive("file-error? object", "Whether the object is an error from opening or deleting a file.",
              [](Call&, Value object) { return has_kind(object, ErrorKind::File); }),
    primitive("read-error? object", "Whether the object is an error from reading bad text.",
              [](Call&, Value object) {
                  return has_kind(object, ErrorKind::Syntax) || has_kind(object, ErrorKind::IncompleteInput);
              }),
};

}  // namespace

Primitives error_primitives() { return error_declarations; }

}  // namespace triglot::scheme
