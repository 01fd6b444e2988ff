// catch, throw, and the handling of errors.
//
// In `catch "found [search :tree]`, the library's `catch` makes a catcher: a record of the tag, and of the
// Position of that call of `catch`. A Position names a call that is under way, and is greater for a deeper
// call. The catcher is put at the front of ControlState::catchers while the list runs. Then `throw "found`
// looks for the first catcher with its tag, and asks the engine to return from the call at that Position.
// All the calls in between are abandoned, and their local variables go with them.
//
// An error looks for a catcher whose tag is `error`, in the same way. `pause` and `continue` are a catch and
// a throw with a private tag.

#include "logo/primitives/catching.hpp"

#include "common/eval/debug_listener.hpp"
#include "common/eval/procedure.hpp"
#include "logo/data/errors.hpp"
#include "logo/data/printer.hpp"
#include "logo/primitives/context.hpp"
#include "logo/primitives/tables.hpp"
#include "logo/runtime/error_wording.hpp"

namespace triglot::logo {
namespace {

// A catcher is a vector. One that takes errors also records the value that `erract` had when it began. That
// value is hidden: inside the catch it is not run, though one that the program sets afterwards is.
enum CatcherSlot : std::uint8_t { tag_slot, call_position_slot, hidden_action_slot, outer_slot };

constexpr std::string_view error_tag = "error";
constexpr std::string_view pause_tag = "%pause";
constexpr std::string_view action_tag = "%erract";  // Hides `erract` from errors in its own instructions.
constexpr std::string_view ended_tag = "%ended";

std::string_view tag_of(Value catcher) { return Symbol(catcher.slot(tag_slot)).name(); }

std::optional<Value> find_catcher(PrimitiveContext& context, std::string_view tag) {
    for (Value catcher = context.control().catchers.value; !catcher.is_empty_list();
         catcher = catcher.slot(outer_slot)) {
        if (tag_of(catcher) == tag) return catcher;
    }
    return std::nullopt;
}

// The return may itself fail, if `catch` was a tail call that owed a value. That error comes from outside
// the catch, so the catcher must no longer be found.
Value return_from_catch(Call& call, Value catcher, std::optional<Value> value) {
    call.heap().set_slot(catcher, tag_slot, call.heap().intern(ended_tag).value());
    return call.return_from(catcher.slot(call_position_slot).as_small(),
                            value.value_or(Value::unspecified()));
}

Value error_action(PrimitiveContext& context) {
    const Value action = context.specials().value(Special::ErrorAction);
    return action.is_marker() ? Value::empty_list() : action;
}

bool is_hidden(PrimitiveContext& context, Value action) {
    for (const std::string_view tag : {error_tag, action_tag}) {
        const std::optional<Value> catcher = find_catcher(context, tag);
        if (catcher && catcher->slot(hidden_action_slot) == action) return true;
    }
    return false;
}

// The line of the procedure that holds this place, or the empty list.
Value line_at(const Procedure& procedure, Span place) {
    Value found = Value::empty_list();
    if (procedure.kind != Meaning::Kind::Defined || place.begin > procedure.source.end) return found;
    for (Value lines = procedure.text->value.cdr(); lines.is_pair(); lines = lines.cdr()) {
        const Span start = lines.car().is_pair() ? span_of(lines.car().car()) : Span();
        if (start.known() && start.begin <= place.begin) found = lines.car();
    }
    return found;
}

// The list that `error` outputs: the code, the message, the procedure and the line.
Value describe(PrimitiveContext& context, Error error) {
    Heap& heap = context.heap();
    Symbol name;
    if (has_code(error, ErrorCode::UserMessage)) {
        if (error.backtrace.empty()) context.interpreter().add_backtrace(error);
        if (error.backtrace.size() > 1) {
            name = heap.intern(error.backtrace[1].procedure);
            error.span = error.backtrace[0].called_at;
        }
    } else if (const auto activation = context.interpreter().activation()) {
        name = procedure_info(activation->procedure).name;
    }
    const Value parts[] = {
        Value::small(error.code), make_word(heap, error.message),
        name ? make_word(heap, name.name()) : Value::empty_list(),
        name ? line_at(context.workspace().procedure(name), error.span) : Value::empty_list()};
    return heap.make_list(parts);
}

Value throw_to(Call& call, Name tag, std::optional<Value> value) {
    const std::string_view name = tag.symbol.name();
    if (name == error_tag) {
        if (!value) throw logo_error(ErrorCode::Thrown, "throw \"error");
        throw logo_error(ErrorCode::UserMessage, printed(*value));
    }
    if (const std::optional<Value> catcher = find_catcher(context_of(call), name)) {
        return return_from_catch(call, *catcher, value);
    }
    if (name == "toplevel") throw ReturnToTopLevel();
    if (name == "system") throw ExitRequest();
    throw logo_error(ErrorCode::NoCatch, "I cannot find a catch for " + text_of(call[0]) + ".");
}

Value end_pause(Call& call, std::optional<Value> value) {
    if (const std::optional<Value> pause = find_catcher(context_of(call), pause_tag))
        return return_from_catch(call, *pause, value);
    if (!call.interpreter().runner().is_aside())
        throw logo_error(ErrorCode::NoCatch, "There is no pause to continue from.");
    if (value)
        throw logo_error(ErrorCode::NoCatch, "Only in the frame of a pause can continue take a value.");
    call.interpreter().debugger()->on_continue();
    throw ReturnToTopLevel();
}

constexpr Primitive catching_declarations[] = {
    primitive("throw tag value",
              "Ends the innermost catch with this tag, which outputs any value. The tags error, toplevel and "
              "system raise an error, stop everything, and leave Logo.",
              [](Call& call, Name tag, std::optional<Value> value) { return throw_to(call, tag, value); }),
    primitive("error", "The error that was just caught, once, as [code message procedure line]; or else [].",
              [](Call& call) {
                  Root& latest = context_of(call).handled_error().as_list;
                  const Value description = latest.get();
                  latest.set(Value::empty_list());
                  return description;
              }),
    primitive("continue|co value", "Goes on from a pause, which outputs any value, or from a breakpoint.",
              [](Call& call, std::optional<Value> value) { return end_pause(call, value); })
        .usually(1),

    primitive("%catcher tag", "",
              [](Call& call, Value tag) {
                  if (!is_word(tag)) throw bad_input("catch", shown(tag, longest_culprit), "a word");
                  PrimitiveContext& context = context_of(call);
                  const Symbol name = folded_name(call.heap(), tag);
                  const bool hides = name.name() == error_tag || name.name() == action_tag;
                  return call.heap().make_object(Type::Vector,
                                                 {name.value(), Value::small(call.caller_position()),
                                                  hides ? error_action(context) : Value::empty_list(),
                                                  context.control().catchers.value});
              }),
    primitive("%unwind catcher", "",
              [](Call& call, Value catcher) { return return_from_catch(call, catcher, std::nullopt); }),
    primitive(
        "%error.message", "",
        [](Call& call) { return make_word(call.heap(), context_of(call).handled_error().error->message); }),
    primitive("%recoverablep", "",
              [](Call& call) {
                  const Error& error = *context_of(call).handled_error().error;
                  return has_code(error, ErrorCode::BadInput) || has_code(error, ErrorCode::NoValue) ||
                         has_code(error, ErrorCode::UnknownCall) || has_code(error, ErrorCode::BadTemplate);
              }),
    primitive("%raise.again", "", [](Call& call) { throw Error(*context_of(call).handled_error().error); }),
};

}  // namespace

std::optional<std::pair<Value, Value>> find_error_handler(PrimitiveContext& context, Error& error) {
    const std::optional<Value> catcher = find_catcher(context, error_tag);
    const Value action = error_action(context);
    const bool acts = !is_empty(action) && !is_hidden(context, action);
    if (!acts && !catcher) return std::nullopt;

    reword_error(context.interpreter(), context.built_ins(), context.workspace(), error);
    context.handled_error().error = error;
    context.handled_error().as_list.set(describe(context, error));
    if (acts) return std::pair(context.callable_built_in("%act.on.error"), action);
    return std::pair(context.callable_built_in("%unwind"), *catcher);
}

Primitives catching_primitives() { return catching_declarations; }

}  // namespace triglot::logo
