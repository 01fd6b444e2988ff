// Leaving a procedure, running a list, variables with literal names, and the library's own forms.

#include "logo/lowering/special_forms.hpp"

namespace triglot::logo {
namespace {

Expression* lower_output(Lowering& lowering, const Node& call, Use /*use*/) {
    Expression* value = lowering.input(call, 0);
    // In the library an Exit would leave the program's procedure instead, so there `output` must come last.
    return lowering.in_library() ? value : lowering.build.make(call.span, core::Exit{value});
}

Expression* lower_stop(Lowering& lowering, const Node& call, Use /*use*/) {
    return lowering.build.make(call.span, core::Exit{lowering.build.no_value(call.span)});
}

Expression* lower_maybe_output(Lowering& lowering, const Node& call, Use /*use*/) {
    return lowering.build.make(call.span, core::Exit{lowering.lower(call.input(0), Use::either())});
}

Expression* lower_run(Lowering& lowering, const Node& call, Use use) {
    return lowering.run_input(call, 0, use);
}

Expression* lower_run_result(Lowering& lowering, const Node& call, Use use) {
    Expression* result = lowering.run_input(call, 0, Use::either());
    return lowering.checked(lowering.call_built_in("%as.list", call.span, {result}), Gives::Value, call, use);
}

Expression* lower_slot(Lowering& lowering, const Node& call, Use use) {
    const bool literal = call.inputs.empty() || call.input(0).kind == Node::Kind::Literal;
    const Value number = call.inputs.empty() ? Value::small(1) : call.input(0).value;
    Expression* slot = nullptr;
    if (literal && number.is_small() && number.as_small() >= 1 &&
        number.as_small() <= std::ssize(lowering.template_slots)) {
        slot = lowering.read(lowering.template_slots[number.as_size() - 1]);
    } else {
        Expression* which =
            call.inputs.empty() ? lowering.build.constant({}, number) : lowering.input(call, 0);
        slot = lowering.call_built_in("%slot", call.span, {which});
    }
    return lowering.checked(slot, Gives::Value, call, use);
}

Expression* lower_nested_title(Lowering& lowering, const Node& call, Use /*use*/) {
    return lowering.fail(
        ErrorCode::NestedDefinition,
        std::string(call.name.name()) + " can only start a line, outside any procedure or list", call.span);
}

constexpr SpecialForm control[] = {
    form("output|op value", "Ends the procedure, which outputs the value.", exactly(1), lower_output),
    form("stop", "Ends the procedure, without an output.", exactly(0), lower_stop),
    form(".maybeoutput value", "Like output, or like stop if its input gives no value.", exactly(1),
         lower_maybe_output),
    form("run instructions", "Runs a list or a word as instructions, and outputs what they output.",
         exactly(1), lower_run),
    form("runresult instructions", "Runs them, and outputs a list of their output, empty if there is none.",
         exactly(1), lower_run_result),
    form("? number", "In a template, the datum that it is applied to. ?2 is short for (? 2).", {0, 0, 1},
         lower_slot),
    form("to name inputs", "Starts the definition of a procedure, which runs to a line with only end.",
         {0, 0, Primitive::any_number}, lower_nested_title),
    form(".macro name inputs", "Like to, but what the procedure outputs is run in place of the call.",
         {0, 0, Primitive::any_number}, lower_nested_title),
};

Expression* lower_make(Lowering& lowering, const Node& call, Use use) {
    const Node& name = call.input(0);
    Expression* result = nullptr;
    if (name.is_literal_word()) {
        result =
            lowering.assign(folded_name(lowering.heap(), name.value), name.span, lowering.input(call, 1));
    } else {
        result =
            lowering.call_built_in("%make", call.span, {lowering.input(call, 0), lowering.input(call, 1)});
    }
    return lowering.checked(result, Gives::Nothing, call, use);
}

constexpr SpecialForm variables[] = {
    form("make name value", "Gives the variable this value. If none of that name is visible, makes a global.",
         exactly(2), lower_make),
};

// %let "%cell value [instructions] gives one of the ControlState's cells a value while they run.
Expression* lower_let(Lowering& lowering, const Node& call, Use use) {
    Cell* cell = lowering.context().control.find(folded_name(lowering.heap(), call.input(0).value));
    return lowering.build.make(
        call.span, core::FluidLet{cell, lowering.input(call, 1), lowering.run_input(call, 2, use)});
}

// %value "consumer expression checks that the expression gives a value.
Expression* lower_value(Lowering& lowering, const Node& call, Use /*use*/) {
    Heap& heap = lowering.heap();
    const core::Expect check{core::Wanted::Value, lowering.input(call, 1), heap.intern("the template"),
                             folded_name(heap, call.input(0).value)};
    return lowering.build.make(call.span, check);
}

Expression* lower_command(Lowering& lowering, const Node& call, Use /*use*/) {
    return lowering.build.make(call.span, core::Expect{core::Wanted::NoValue, lowering.input(call, 0)});
}

Expression* lower_perform(Lowering& lowering, const Node& call, Use /*use*/) {
    return lowering.run_as_command(lowering.input(call, 0), call.span);
}

Expression* lower_direct_call(Lowering& lowering, const Node& call, Use /*use*/) {
    std::vector<Expression*> operands;
    for (std::size_t index = 1; index < call.inputs.size(); ++index)
        operands.push_back(lowering.input(call, index));
    return lowering.build.call(call.span, lowering.input(call, 0), operands);
}

constexpr SpecialForm library[] = {
    form("%let cell value instructions", "", exactly(3), lower_let),
    form("%value consumer expression", "", exactly(2), lower_value),
    form("%command expression", "", exactly(1), lower_command),
    form("%perform instructions", "", exactly(1), lower_perform),
    form("%call procedure inputs", "", {1, 1, Primitive::any_number}, lower_direct_call),
};

}  // namespace

std::span<const SpecialForm> procedure_forms() { return control; }
std::span<const SpecialForm> variable_forms() { return variables; }
std::span<const SpecialForm> library_forms() { return library; }

}  // namespace triglot::logo
