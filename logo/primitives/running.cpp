// Primitives that run a list which was not known when its caller was compiled, and `goto`.
//
// Each gets a procedure for the list from the CodeCache, and asks the engine to tail-call it.

#include "common/eval/procedure.hpp"
#include "logo/data/printer.hpp"
#include "logo/lowering/compile.hpp"
#include "logo/primitives/context.hpp"
#include "logo/primitives/tables.hpp"

namespace triglot::logo {
namespace {

CodeCache& cache_of(Call& call) { return context_of(call).code_cache(); }

Value run(Call& call, Value instructions, Use::Kind use) {
    if (is_array(instructions)) {
        throw bad_input("run", shown(instructions, longest_culprit), "a list of instructions");
    }
    return cache_of(call).run(call, instructions, use);
}

// Compiled code has no labels to jump to. So `goto "again` finds `tag "again` in the text of the running
// procedure, and compiles everything from there to the end. The engine abandons whatever that procedure was
// in the middle of, and runs the new code in its place, with its local variables as they are.
Value go_to(Call& call, Name label) {
    const std::optional<Interpreter::Activation> activation = call.interpreter().activation();
    if (!activation)
        throw logo_error(ErrorCode::OutsideProcedure, "You can only use goto inside a procedure.");
    const Procedure& running = workspace_of(call).procedure(procedure_info(activation->procedure).name);
    const std::optional<Value> lines =
        running.kind == Meaning::Kind::Defined
            ? context_of(call).tag_index().lines_from(call, running.text->value, label.symbol)
            : std::nullopt;
    if (!lines) call.wrong_type(call[0], "the word of a tag in this procedure");
    return call.tail_call_from(activation->position, cache_of(call).for_lines(*lines));
}

constexpr Primitive running_declarations[] = {
    primitive("goto label", "Goes on from the tag with this label, in the same procedure.",
              [](Call& call, Name label) { return go_to(call, label); }),
    primitive("tag label", "Marks a place for goto. The label must be a quoted word.",
              [](Call& /*call*/, Word /*label*/) {}),
    primitive("macroexpand call", "What the macro that this list calls would expand to.",
              [](Call& call, List list) {
                  Lowering lowering(context_of(call).lowering_context(), CodeKind::Program);
                  return call.tail_call(compile_expansion(lowering, list.value));
              }),
    primitive("bye", "Leaves Logo.", [](Call& /*call*/) { throw ExitRequest(); }),
    primitive("halt", "Stops every running procedure, like throw \"toplevel.",
              [](Call& /*call*/) { throw ReturnToTopLevel(); }),

    primitive("%run instructions", "",
              [](Call& call, Value instructions) { return run(call, instructions, Use::Kind::Either); }),
    primitive("%run.command instructions", "",
              [](Call& call, Value instructions) { return run(call, instructions, Use::Kind::Command); }),
    primitive("%run.input instructions", "",
              [](Call& call, Value instructions) { return run(call, instructions, Use::Kind::Input); }),
    primitive("%expansion macro expansion", "",
              [](Call& /*call*/, Word macro, Value expansion) {
                  if (is_list(expansion)) return expansion;
                  const std::string result =
                      expansion.is_unspecified() ? "nothing" : shown(expansion, longest_culprit);
                  throw logo_error(ErrorCode::BadExpansion, "the macro " + text_of(macro.value) + " output " +
                                                                result + " instead of a list");
              }),
    primitive(
        "%run.remainder remainder", "",
        [](Call& call, Value remainder) { return call.tail_call(cache_of(call).for_remainder(remainder)); }),
    primitive("%resume lines", "",
              [](Call& call, Value lines) { return call.tail_call(cache_of(call).for_lines(lines)); }),
    primitive("%for control body", "",
              [](Call& call, Value control, Value body) {
                  if (!is_list(control)) throw bad_input("for", shown(control, longest_culprit), "a list");
                  return call.tail_call(cache_of(call).for_loop(control), {body});
              }),
};

}  // namespace

Primitives running_primitives() { return running_declarations; }

}  // namespace triglot::logo
