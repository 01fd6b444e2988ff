// `catch` is a library procedure that notes its own position on the stack and then runs its list.
// `throw` finds that note and returns from that position.

#include "logo/primitives/catching.hpp"

#include "common/eval/procedure.hpp"
#include "logo/data/errors.hpp"
#include "logo/data/printer.hpp"
#include "logo/primitives/tables.hpp"
#include "logo/runtime/error_wording.hpp"
#include "logo/runtime/runtime.hpp"

namespace triglot::logo {
namespace {

// A catcher is a vector. One that takes errors also hides the value that `erract` had when it began.
enum CatcherSlot : std::uint8_t { tag_slot, call_position_slot, hidden_action_slot, outer_slot };

constexpr std::string_view error_tag = "error";
constexpr std::string_view pause_tag = "%pause";
constexpr std::string_view action_tag = "%erract";  // Catches nothing, and only hides `erract`.

std::string_view tag_of(Value catcher) { return Symbol(catcher.slot(tag_slot)).name(); }

std::optional<Value> find_catcher(Runtime& runtime, std::string_view tag) {
    for (Value catcher = runtime.control().catchers.value; !catcher.is_empty_list();
         catcher = catcher.slot(outer_slot)) {
        if (tag_of(catcher) == tag) return catcher;
    }
    return std::nullopt;
}

Value error_action(Runtime& runtime) {
    const Value action = runtime.specials().value(Special::ErrorAction);
    return action.is_marker() ? Value::empty_list() : action;
}

bool is_hidden(Runtime& runtime, Value action) {
    for (const std::string_view tag : {error_tag, action_tag}) {
        const std::optional<Value> catcher = find_catcher(runtime, tag);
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

// The code, the message, the procedure and the line.
Value describe(Runtime& runtime, Error error) {
    Heap& heap = runtime.heap();
    Symbol name;
    if (has_code(error, ErrorCode::UserMessage)) {
        if (error.backtrace.empty()) runtime.interpreter().add_backtrace(error);
        if (error.backtrace.size() > 1) {
            name = heap.intern(error.backtrace[1].procedure);
            error.span = error.backtrace[0].called_at;
        }
    } else if (const auto activation = runtime.interpreter().activation()) {
        name = procedure_info(activation->procedure).name;
    }
    const Value parts[] = {
        Value::small(error.code), make_word(heap, error.message),
        name ? make_word(heap, name.name()) : Value::empty_list(),
        name ? line_at(runtime.workspace().procedure(name), error.span) : Value::empty_list()};
    return heap.make_list(parts);
}

Value throw_to(Call& call, Name tag, std::optional<Value> value) {
    const std::string_view name = tag.symbol.name();
    if (name == error_tag) {
        if (!value) throw logo_error(ErrorCode::Thrown, "throw \"error");
        throw logo_error(ErrorCode::UserMessage, printed(*value));
    }
    if (const std::optional<Value> catcher = find_catcher(runtime_of(call), name)) {
        return call.return_from(catcher->slot(call_position_slot).as_small(),
                                value.value_or(Value::unspecified()));
    }
    if (name == "toplevel") throw ReturnToTopLevel();
    if (name == "system") throw ExitRequest();
    throw logo_error(ErrorCode::NoCatch, "I cannot find a catch for " + text_of(call[0]) + ".");
}

constexpr Primitive catching_declarations[] = {
    primitive("throw tag value",
              "Ends the innermost catch with this tag, which outputs any value. The tags error, toplevel and "
              "system raise an error, stop everything, and leave Logo.",
              [](Call& call, Name tag, std::optional<Value> value) { return throw_to(call, tag, value); }),
    primitive("error", "The error that was just caught, once, as [code message procedure line]; or else [].",
              [](Call& call) {
                  Root& latest = runtime_of(call).handled_error().as_list;
                  const Value description = latest.get();
                  latest.set(Value::empty_list());
                  return description;
              }),
    primitive("continue|co value", "Ends a pause, which outputs any value.",
              [](Call& call, std::optional<Value> value) {
                  const std::optional<Value> pause = find_catcher(runtime_of(call), pause_tag);
                  if (!pause) throw logo_error(ErrorCode::NoCatch, "There is no pause to continue from.");
                  return call.return_from(pause->slot(call_position_slot).as_small(),
                                          value.value_or(Value::unspecified()));
              })
        .usually(1),

    primitive("%catcher tag", "",
              [](Call& call, Value tag) {
                  if (!is_word(tag)) throw bad_input("catch", shown(tag, longest_culprit), "a word");
                  Runtime& runtime = runtime_of(call);
                  const Symbol name = folded_name(call.heap(), tag);
                  const bool hides = name.name() == error_tag || name.name() == action_tag;
                  return call.heap().make_object(Type::Vector,
                                                 {name.value(), Value::small(call.caller_position()),
                                                  hides ? error_action(runtime) : Value::empty_list(),
                                                  runtime.control().catchers.value});
              }),
    primitive(
        "%unwind position", "",
        [](Call& call, Whole position) { return call.return_from(position.value, Value::unspecified()); }),
    primitive(
        "%error.message", "",
        [](Call& call) { return make_word(call.heap(), runtime_of(call).handled_error().error->message); }),
    primitive("%recoverablep", "",
              [](Call& call) {
                  const Error& error = *runtime_of(call).handled_error().error;
                  return has_code(error, ErrorCode::BadInput) || has_code(error, ErrorCode::NoValue) ||
                         has_code(error, ErrorCode::UnknownProcedure);
              }),
    primitive("%raise.again", "", [](Call& call) { throw Error(*runtime_of(call).handled_error().error); }),
};

}  // namespace

std::optional<std::pair<Value, Value>> find_error_handler(Runtime& runtime, Error& error) {
    const std::optional<Value> catcher = find_catcher(runtime, error_tag);
    const Value action = error_action(runtime);
    const bool acts = !is_empty(action) && !is_hidden(runtime, action);
    if (!acts && !catcher) return std::nullopt;

    reword_error(runtime, error);
    runtime.handled_error().error = error;
    runtime.handled_error().as_list.set(describe(runtime, error));
    if (acts) return std::pair(runtime.callable_built_in("%act.on.error"), action);
    return std::pair(runtime.callable_built_in("%unwind"), catcher->slot(call_position_slot));
}

Primitives catching_primitives() { return catching_declarations; }

}  // namespace triglot::logo
