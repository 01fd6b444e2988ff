// What the library builds control from: apply, continuations, values, promises, records and searches.
#include <array>
#include <memory_resource>

#include "common/eval/observer.hpp"
#include "common/eval/procedure.hpp"
#include "common/host/host.hpp"
#include "common/limits/work.hpp"
#include "common/text/counts.hpp"
#include "scheme/data/objects.hpp"
#include "scheme/data/printer.hpp"
#include "scheme/primitives/context.hpp"
#include "scheme/primitives/tables.hpp"
#include "scheme/runtime/top_level_loop.hpp"

namespace triglot::scheme {
namespace {

Value apply(Call& call, Value procedure, Rest arguments) {
    if (arguments.empty())
        call.fail(ErrorKind::TooFewArguments, "expected a list of arguments after the procedure");
    std::array<std::byte, 512> room;  // For the usual few arguments.
    std::pmr::monotonic_buffer_resource memory(room.data(), room.size());
    std::pmr::vector<Value> spread(&memory);
    spread.reserve(32);
    spread.assign(arguments.begin(), arguments.end() - 1);
    Value list = arguments.back();
    for (Value behind = list; list.is_pair();) {
        spread.push_back(list.car());
        list = list.cdr();
        if (spread.size() % 2 == 0) behind = behind.cdr();
        if (list == behind && spread.size() > arguments.size() + 1) break;
    }
    if (!list.is_empty_list()) call.wrong_type(arguments.back(), "a list as its last argument");
    count_work(spread.size());
    return call.tail_call(procedure, spread);
}

Value spread_values(Call& call, Symbol who, std::size_t required, bool has_rest, Value result) {
    const Rest values = result.is(Type::Values) ? Rest(result.slots(), result.size()) : Rest(&result, 1);
    if (values.size() < required || (values.size() > required && !has_rest)) {
        throw Error(values.size() < required ? ErrorKind::TooFewArguments : ErrorKind::TooManyArguments,
                    std::string(who.name()) + ": expected " + (has_rest ? "at least " : "") +
                        counted(required, "value", Digits::Plain) + ", but got " +
                        std::to_string(values.size()));
    }
    if (!has_rest && result.is(Type::Values)) return result;
    const Value spread =
        call.heap().make_vector(required + 1, call.heap().make_list(values.subspan(required)));
    std::ranges::copy(values.first(required), spread.slots());
    return spread;
}

Value unforced(Call& call, Type type, Value content) {
    return call.heap().make_object(type, {Value::boolean(false), content});
}

Value copy_of(Call& call, Value object) {
    return call.heap().make_object(object.header().type(),
                                   std::span<const Value>(object.slots(), object.size()));
}

Value wrong_record(Call& /*call*/, Symbol who, Value culprit, Value descriptor) {
    std::string_view type = Symbol(descriptor.slot(0)).name();
    if (type.size() > 2 && type.starts_with('<') && type.ends_with('>'))
        type = type.substr(1, type.size() - 2);
    throw Error(ErrorKind::WrongType, std::string(who.name()) + ": expected a record of type " +
                                          std::string(type) + ", but got " +
                                          to_text(culprit, Style::Write, 200));
}

constexpr Primitive control_declarations[] = {
    primitive("apply procedure arguments",
              "Calls the procedure. The last argument is a list of further arguments.",
              [](Call& call, Value procedure, Rest arguments) { return apply(call, procedure, arguments); }),
    primitive("values objects", "Gives all its arguments to its continuation.",
              [](Call& call, Rest objects) {
                  return objects.size() == 1 ? objects[0] : call.heap().make_object(Type::Values, objects);
              }),
    primitive(
        "%apply-values procedure result", "Calls the procedure on each of the values that make up a result.",
        [](Call& call, Value procedure, Value result) {
            return result.is(Type::Values)
                       ? call.tail_call(procedure, std::span<const Value>(result.slots(), result.size()))
                       : call.tail_call(procedure, {result});
        }),
    primitive("%spread-values who required has-rest? result",
              "An object whose slots are the values that make up a result, with any beyond those required as "
              "a list.",
              [](Call& call, Symbol who, Index required, Value has_rest, Value result) {
                  return spread_values(call, who, required, !has_rest.is_false(), result);
              }),
    primitive("%call/cc procedure",
              "Calls the procedure with a continuation that knows nothing of dynamic-wind.",
              [](Call& call, Value procedure) { return call.call_with_continuation(procedure); }),
    primitive("%call-within continuation thunk",
              "Goes to a continuation that %call/cc made, and calls the thunk there.",
              [](Call& call, Value continuation, Value thunk) {
                  if (!continuation.is(Type::Continuation)) call.wrong_type(continuation, "a continuation");
                  return call.call_within(continuation, thunk);
              }),
    primitive("%continuation? object", "Whether %call/cc made the object.",
              [](Call&, Value object) { return object.is(Type::Continuation); })
        .inlined(Intrinsic::HasType, Type::Continuation),
    primitive("%library-procedure-named? object name",
              "Whether the library made the object, under this name.",
              [](Call&, Value object, Symbol name) {
                  return object.is_closure() && procedure_info(object).is_library &&
                         procedure_info(object).name == name;
              }),
    primitive("%given-arguments places",
              "The arguments in a case-lambda's optional places, then those in its rest list.",
              [](Call& call, Rest places) {
                  const auto end = std::find(places.begin(), places.end() - 1, Value::absent());
                  return call.heap().make_list({places.begin(), end}, places.back());
              }),
    primitive("%no-clause arguments", "Reports that no clause of a case-lambda fits.",
              [](Call&, Value arguments) -> Value {
                  throw Error(ErrorKind::Other, "no clause of this case-lambda takes the arguments " +
                                                    to_text(arguments, Style::Write, 200));
              }),
    primitive("%provide! cell value", "Gives a library variable its value.",
              [](Call& call, Value cell, Value value) {
                  driver_of(call).built_ins().provide(*cell.as_pointer<Cell>(), value);
              }),
    primitive("%message text", "Writes a line to standard error.",
              [](Call& call, String text) { call.host().write_message(text.utf8() + "\n"); }),

    primitive("%slot object index", "One slot of an object, unchecked.",
              [](Call&, Value object, Index index) { return object.slot(index); })
        .inlined(Intrinsic::Slot),
    primitive("%set-slot! object index value", "Changes one slot of an object, unchecked.",
              [](Call& call, Value object, Index index, Value value) {
                  call.heap().set_slot(object, index, value);
              })
        .inlined(Intrinsic::SetSlot),
    primitive("%record descriptor fields", "A new record.",
              [](Call& call, Value, Rest) { return call.heap().make_object(record_type, call.arguments()); }),
    primitive("%record? object", "Whether the object is a record of any type.",
              [](Call&, Value object) { return object.is(record_type); })
        .inlined(Intrinsic::HasType, record_type),
    primitive("%copy-record|%copy-descriptor object", "A new object with the same slots.",
              [](Call& call, Value object) { return copy_of(call, object); }),
    primitive("%wrong-record who culprit descriptor", "Reports a record of the wrong type.",
              [](Call& call, Symbol who, Value culprit, Value descriptor) {
                  return wrong_record(call, who, culprit, descriptor);
              }),

    primitive("promise? object", "Whether the object is a promise.",
              [](Call&, Value object) { return object.is(promise_type); })
        .inlined(Intrinsic::HasType, promise_type),
    primitive("make-promise value",
              "A promise that is already forced; or the value itself, if it is a promise.",
              [](Call& call, Value value) {
                  return value.is(promise_type)
                             ? value
                             : call.heap().make_object(promise_type, {Value::boolean(true), value});
              }),
    primitive("%delay procedure", "A promise of the procedure's result.",
              [](Call& call, Value procedure) { return unforced(call, promise_type, procedure); }),
    primitive("%delay-force procedure", "A promise of the value of the promise that the procedure gives.",
              [](Call& call, Value procedure) {
                  return unforced(call, promise_type, call.heap().cons(procedure, Value::empty_list()));
              }),
    primitive("%make-thunk procedure", "A delayed operand.",
              [](Call& call, Value procedure) { return unforced(call, lazy_thunk_type, procedure); }),
    primitive("%thunk? object", "Whether the object is a delayed operand.",
              [](Call&, Value object) { return object.is(lazy_thunk_type); })
        .inlined(Intrinsic::HasType, lazy_thunk_type),
    primitive("compound-procedure? object", "Whether the object is a procedure that the program wrote.",
              [](Call&, Value object) {
                  return object.is_closure() && !procedure_info(object).is_library &&
                         procedure_info(object).kind == core::LambdaKind::Procedure;
              }),

    primitive("%mark-trail", "Starts recording assignments, and gives a mark to undo them to.",
              [](Call& call) { return from_size(call.interpreter().variables().mark_trail()); }),
    primitive("%undo-trail mark", "Undoes the assignments since the mark.",
              [](Call& call, Index mark) { call.interpreter().variables().undo_trail(mark); }),
    primitive("%drop-trail", "Stops recording assignments.",
              [](Call& call) { call.interpreter().variables().drop_trail(); }),
    primitive("%observed?", "Whether a view is watching.",
              [](Call& call) { return call.interpreter().observer() != nullptr; }),
    primitive("%event what details", "Tells a view about a step of a search.",
              [](Call& call, Symbol what, Rest details) {
                  if (Observer* observer = call.interpreter().observer())
                      observer->on_event(what.name(), details, call.span());
              }),
    primitive("%search-exhausted", "Reports that a search has no choices left.",
              [](Call&) -> Value {
                  Error error(ErrorKind::Other, "amb: there are no more values: every choice has failed");
                  error.code = search_exhausted;
                  throw error;
              }),
};

}  // namespace

Primitives control_primitives() { return control_declarations; }

}  // namespace triglot::scheme
