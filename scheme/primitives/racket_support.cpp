// What dialects/racket cannot write in Scheme.
#include "common/eval/procedure.hpp"
#include "scheme/data/objects.hpp"
#include "scheme/data/records.hpp"
#include "scheme/dialects/unsupported.hpp"
#include "scheme/primitives/context.hpp"
#include "scheme/primitives/tables.hpp"

namespace triglot::scheme {
namespace {

RecordStyle style_named(Call& call, Symbol name) {
    static constexpr std::pair<std::string_view, RecordStyle> styles[] = {
        {"opaque", RecordStyle::Opaque},
        {"transparent", RecordStyle::Transparent},
        {"exception", RecordStyle::Exception},
        {"mutable-pair", RecordStyle::MutablePair},
        {"box", RecordStyle::Box},
        {"table", RecordStyle::Table},
    };
    for (const auto& [known, style] : styles) {
        if (name.name() == known) return style;
    }
    call.wrong_type(name.value(), "the name of a style");
}

bool is_instance(Value object, Value type) {
    if (!object.is(record_type)) return false;
    Value descriptor = object.slot(0);
    while (descriptor != type && !descriptor.is_false() && descriptor.size() > Record::ParentSlot)
        descriptor = descriptor.slot(Record::ParentSlot);
    return descriptor == type;
}

std::string_view name_of(ErrorKind kind) {
    switch (kind) {
        case ErrorKind::DivisionByZero: return "divide-by-zero";
        case ErrorKind::TooFewArguments:
        case ErrorKind::TooManyArguments: return "arity";
        case ErrorKind::UnboundVariable:
        case ErrorKind::UnassignedVariable: return "variable";
        case ErrorKind::WrongType:
        case ErrorKind::OutOfRange:
        case ErrorKind::NotAProcedure: return "contract";
        case ErrorKind::File: return "file";
        case ErrorKind::Raised: return "raised";
        default: return "other";
    }
}

Value arity_of(Heap& heap, Value procedure) {
    const auto pair = [&](std::size_t fewest, std::size_t most, bool is_unbounded) {
        return heap.cons(from_size(fewest), is_unbounded ? Value::boolean(false) : from_size(most));
    };
    if (procedure.is_closure()) {
        const ProcedureInfo& info = procedure_info(procedure);
        return pair(info.required, info.required + info.optional, info.has_rest);
    }
    if (!procedure.is(Type::Primitive)) return pair(0, 0, true);
    const Primitive& primitive = primitive_of(procedure);
    return pair(primitive.fewest, static_cast<std::size_t>(primitive.most),
                primitive.most == Primitive::any_number);
}

constexpr Primitive racket_support_declarations[] = {
    primitive("%record-type name field-names style parent", "A new descriptor: see data/records.hpp.",
              [](Call& call, Symbol name, Vector field_names, Symbol style, Value parent) {
                  const Value code = Value::small(static_cast<int>(style_named(call, style)));
                  return call.heap().make_object(record_descriptor_type,
                                                 {name.value(), field_names.value, code, parent});
              }),
    primitive("%instance? object type",
              "Whether the object is a record of this type, or of one that extends it.",
              [](Call&, Value object, Value type) { return is_instance(object, type); }),
    primitive(
        "%error-kind error", "A symbol that says what went wrong.",
        [](Call& call, ErrorObject error) { return call.heap().intern(name_of(error.kind())).value(); }),
    primitive("%place", "Where the program's call that led here is written, as file:line:column.",
              [](Call& call) {
                  const Location place = call.interpreter().sources().locate(call.span());
                  if (!place.source) return Value::boolean(false);
                  return make_string(call.heap(), place.source->name() + ":" + std::to_string(place.line) +
                                                      ":" + std::to_string(place.column));
              }),
    primitive("%position", "A number for the call that is under way. A tail call keeps its caller's.",
              [](Call& call) { return Value::small(call.caller_position()); }),
    primitive("%arity procedure",
              "A pair of the fewest arguments that it takes and the most, which may be #f.",
              [](Call& call, Procedure procedure) { return arity_of(call.heap(), procedure.value); }),
    primitive("%note text", "Writes a note to standard error, unless it has been written before.",
              [](Call& call, String text) { driver_of(call).note_once(text.utf8()); }),
    primitive("%refuse what part", "Reports that something belongs to a part of Racket that is left out.",
              [](Call&, String what, String part) -> Value { throw refusal(what.utf8(), part.utf8()); }),
};

}  // namespace

Primitives racket_support_primitives() { return racket_support_declarations; }

}  // namespace triglot::scheme
