// Running lists that are not known until now: each primitive finds the code and tail-calls it.

#include "common/eval/procedure.hpp"
#include "logo/data/printer.hpp"
#include "logo/lowering/compile.hpp"
#include "logo/primitives/tables.hpp"
#include "logo/runtime/runtime.hpp"

namespace triglot::logo {
namespace {

CodeCache& code(Call& call) { return runtime_of(call).code_cache(); }

// Whether these members of a line start with `tag "label`.
bool is_tag(Heap& heap, Value members, Symbol label) {
    if (!members.cdr().is_pair() || !is_word_object(members.car()) || !is_word_object(members.cdr().car())) {
        return false;
    }
    const std::string_view quoted = folded_name(heap, members.cdr().car()).name();
    return folded_name(heap, members.car()).name() == "tag" && quoted.starts_with('"') &&
           quoted.substr(1) == label.name();
}

Value go_to(Call& call, Name label) {
    const std::optional<Interpreter::Activation> activation = call.interpreter().activation();
    if (!activation)
        throw logo_error(ErrorCode::OutsideProcedure, "You can only use goto inside a procedure.");
    const Procedure& running = workspace_of(call).procedure(procedure_info(activation->procedure).name);
    Value lines = running.kind == Meaning::Kind::Defined ? running.text->value.cdr() : Value::empty_list();
    for (; lines.is_pair(); lines = lines.cdr()) {
        for (Value members = lines.car(); members.is_pair(); members = members.cdr()) {
            call.poll();
            if (!is_tag(call.heap(), members, label.symbol)) continue;
            const Value remaining = call.heap().cons(members, lines.cdr());
            return call.tail_call_from(activation->position, code(call).for_lines(members, remaining));
        }
    }
    call.wrong_type(call[0], "the word of a tag in this procedure");
}

constexpr Primitive running_declarations[] = {
    primitive("goto label", "Goes on from the tag with this label, in the same procedure.",
              [](Call& call, Name label) { return go_to(call, label); }),
    primitive("tag label", "Marks a place for goto. The label must be a quoted word.",
              [](Call& /*call*/, Word /*label*/) {}),
    primitive("macroexpand call", "What the macro that this list calls would expand to.",
              [](Call& call, List list) {
                  Lowering lowering(runtime_of(call).lowering_context(), CodeKind::Program);
                  return call.tail_call(compile_expansion(lowering, list.value));
              }),
    primitive("bye", "Leaves Logo.", [](Call& /*call*/) { throw ExitRequest(); }),
    primitive("halt", "Stops every running procedure, like throw \"toplevel.",
              [](Call& /*call*/) { throw ReturnToTopLevel(); }),

    primitive("%run instructions", "",
              [](Call& call, Value instructions) {
                  if (is_array(instructions)) {
                      throw bad_input("run", shown(instructions, longest_culprit), "a list of instructions");
                  }
                  return code(call).run(call, instructions);
              }),
    primitive("%run.expansion macro expansion", "",
              [](Call& call, Word macro, Value expansion) {
                  if (is_list(expansion)) return code(call).run(call, expansion);
                  const std::string result =
                      expansion.is_unspecified() ? "nothing" : shown(expansion, longest_culprit);
                  throw logo_error(ErrorCode::BadExpansion, "the macro " + text_of(macro.value) + " output " +
                                                                result + " instead of a list");
              }),
    primitive(
        "%run.remainder remainder", "",
        [](Call& call, Value remainder) { return call.tail_call(code(call).for_remainder(remainder)); }),
    primitive("%resume lines", "",
              [](Call& call, Value lines) { return call.tail_call(code(call).for_lines(lines, lines)); }),
    primitive("%for control body", "",
              [](Call& call, Value control, Value body) {
                  if (!is_list(control)) throw bad_input("for", shown(control, longest_culprit), "a list");
                  return call.tail_call(code(call).for_loop(control), {body});
              }),
};

}  // namespace

Primitives running_primitives() { return running_declarations; }

}  // namespace triglot::logo
