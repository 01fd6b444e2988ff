#include "logo/lowering/lowering.hpp"

#include "logo/lowering/special_forms.hpp"
#include "logo/lowering/statements.hpp"

namespace triglot::logo {
namespace {

Intrinsic intrinsic_of(const Node& node) {
    const bool primitive = node.kind == Node::Kind::Call && node.procedure->primitive;
    return primitive ? node.procedure->primitive->intrinsic : Intrinsic::None;
}

// Each built-in predicate has a second name with a question mark, as in emptyp|empty?.
bool is_predicate(const Node& node) {
    return node.kind == Node::Kind::Call && node.procedure->primitive &&
           node.procedure->primitive->names().find('?') != std::string_view::npos && !node.procedure->opaque;
}

Gives result_of(const Node& call) {
    if (is_predicate(call)) return Gives::Value;
    switch (intrinsic_of(call)) {
        case Intrinsic::None: return Gives::Either;
        case Intrinsic::SetCar:
        case Intrinsic::SetCdr:
        case Intrinsic::VectorSet:
        case Intrinsic::SetSlot: return Gives::Nothing;
        default: return Gives::Value;
    }
}

bool gives_boolean(const Node& node) {
    if (node.kind == Node::Kind::Literal) return node.value.is_boolean();
    if (node.kind == Node::Kind::Call && node.procedure->form) return form_of(*node.procedure).gives_boolean;
    return is_predicate(node);
}

// Whether its value is at hand, so that it does not matter when or how often it is read.
bool is_evaluated(const Node* node) {
    return node->kind == Node::Kind::Literal || node->kind == Node::Kind::Temporary;
}

bool leaves_procedure(const Node& node) {
    if (node.kind != Node::Kind::Call || !node.procedure->form) return false;
    const std::string_view name = node.procedure->form->name();
    return name == "stop" || name == "output";
}

// Whether the value of this node may be what one of the program's procedures outputs.
bool may_pass_on_output(const Node& node) {
    const Primitive* primitive = node.procedure ? node.procedure->primitive : nullptr;
    return !primitive || primitive->name() == "apply" || primitive->name() == "invoke";
}

bool catches_errors(Heap& heap, const Node& call) {
    return call.procedure->kind == Meaning::Kind::Library &&
           call.procedure->built_in_name.name() == "catch" && call.input(0).is_literal_word() &&
           folded_name(heap, call.input(0).value).name() == "error";
}

}  // namespace

Expression* Lowering::lower(const Node& node, Use use) {
    const Nested nested(context().interpreter.nesting(), node.span);
    Expression* const lowered = lower_by_kind(node, use);
    Expression* unchecked = lowered;
    while (const auto* check = unchecked->as<core::Expect>()) unchecked = check->operand;
    unchecked->text = unchecked->text.or_else(node.text);
    return lowered;
}

Expression* Lowering::lower_by_kind(const Node& node, Use use) {
    switch (node.kind) {
        case Node::Kind::Literal: return checked(lower_literal(node), Gives::Value, node, use);
        case Node::Kind::Variable: return checked(lower_variable(node), Gives::Value, node, use);
        case Node::Kind::Temporary: return checked(read(node.binder), Gives::Value, node, use);
        case Node::Kind::Call: return lower_call(node, use);
        case Node::Kind::Unknown: return lower_unknown(node, use);
        case Node::Kind::ParseError: break;
    }
    return fail(node.code, text_of(node.value), node.span);
}

Expression* Lowering::input(const Node& call, std::size_t index) {
    const Node& node = call.input(index);
    // Otherwise `if :n = 0 stop`, without its brackets, would stop whatever the condition.
    if (leaves_procedure(node) && !in_library()) {
        return fail(ErrorCode::DidNotOutput,
                    std::string(node.name.name()) + " did not output to " + std::string(call.name.name()),
                    node.span);
    }
    Use use = Use::input_to(call.name);
    use.is_output = leaves_procedure(call);
    return lower(node, use);
}

Expression* Lowering::checked(Expression* expression, Gives gives, const Node& producer, Use use) {
    // The library checks only where it says so, with %value and %command.
    if (use.kind == Use::Kind::Either || in_library()) return expression;
    const bool wants_value = use.kind == Use::Kind::Input;
    if (gives == (wants_value ? Gives::Value : Gives::Nothing)) return expression;
    // Any other unused value is found here, as it has another error code than an unused output.
    if (use.runner_checks && (wants_value || (gives == Gives::Either && may_pass_on_output(producer))))
        return expression;
    const core::Wanted wanted = wants_value ? core::Wanted::Value : core::Wanted::NoValue;
    return build.make(producer.span, core::Expect{wanted, expression, producer.name, use.consumer});
}

Expression* Lowering::lower_literal(const Node& node) {
    // Logo has no characters. Here one stands for a number that is an input: see shape_cache.hpp.
    if (node.value.is_character()) return read(number_inputs[node.value.as_character()]);
    Expression* constant = build.constant(node.span, node.value);
    // An array can be changed, so a literal one gives a new array each time.
    return is_array(node.value) ? call_built_in("%copy.array", node.span, {constant}) : constant;
}

Expression* Lowering::lower_variable(const Node& node) {
    // An old way to write ?1 is :1.
    const std::string_view name = node.name.name();
    if (name.size() == 1 && name[0] >= '1' && name[0] <= '9' &&
        static_cast<std::size_t>(name[0] - '0') <= template_slots.size()) {
        return read(template_slots[name[0] - '1']);
    }
    return build.variable(node.span, reference(node.name));
}

std::vector<Statement> Lowering::parse(Value list, Span place, std::size_t first_token) {
    if (list.is_pair()) lists_read.push_back(list);
    return parser.parse(list, place, first_token);
}

const Node& Lowering::temporary(core::Binder* binder, Span span) {
    Node& node = parser.add({Node::Kind::Temporary, span});
    node.binder = binder;
    return node;
}

Expression* Lowering::plain_call(const Node& call) {
    std::vector<Expression*> operands;
    for (std::size_t index = 0; index < call.inputs.size(); ++index) operands.push_back(input(call, index));
    Expression* procedure = callee(*call.procedure, call.span);
    if (in_library() || !context().workspace.has(Flag::Traced, Category::Procedure, call.name)) {
        return build.call(call.span, procedure, operands);
    }
    Expression* name = build.constant(call.span, make_word(heap(), call.name.name()));
    return call_built_in("%traced", call.span, {name, procedure, call_built_in("list", {}, operands)});
}

Expression* Lowering::lower_call(const Node& call, Use use) {
    if (call.procedure->form) return lower_form(call, use);
    if (use.kind == Use::Kind::Command && !in_library() && catches_errors(heap(), call)) {
        // In `catch "error [5]` the unused 5 is an error to be caught, so it must be found inside the catch.
        return call_built_in("%catch.errors", call.span, {input(call, 1)});
    }
    Expression* result = plain_call(call);
    if (call.procedure->is_macro) {
        Expression* name = build.constant(call.span, make_word(heap(), call.name.name()));
        return run_computed(call_built_in("%expansion", call.span, {name, result}), call, use);
    }
    return checked(result, result_of(call), call, use);
}

// Logo evaluates every input before a control structure starts, even a list that it will not run. So
// `if test make.list` puts both inputs in temporaries first, and the form is lowered on those.
Expression* Lowering::lower_form(const Node& call, Use use) {
    const SpecialForm& form = form_of(*call.procedure);
    const auto first_list = call.inputs.begin() + std::min(form.first_list, call.inputs.size());
    if (std::all_of(first_list, call.inputs.end(), is_evaluated)) return form.lower(*this, call, use);

    Node& rewritten = parser.add(call);
    std::vector<core::Binder*> binders;
    std::vector<Expression*> values;
    for (std::size_t index = 0; index < call.inputs.size(); ++index) {
        if (is_evaluated(call.inputs[index])) continue;
        values.push_back(input(call, index));
        binders.push_back(build.scratch_binder());
        rewritten.inputs[index] = &temporary(binders.back(), call.input(index).span);
    }
    return build.let({}, core::LetKind::Parallel, binders, values, form.lower(*this, rewritten, use));
}

// While allowgetset is true, `score` reads a variable and `setscore 10` assigns to one that exists.
Expression* Lowering::lower_unknown(const Node& node, Use use) {
    const bool sets = node.inputs.size() == 1 && !setter_target(node.name).empty();
    Expression* spelling = build.constant(node.span, node.value);
    if (node.inputs.empty()) {
        return checked(call_built_in("%get", node.span, {spelling}), Gives::Value, node, use);
    }
    if (!sets) return call_built_in("%unknown", node.span, {spelling});
    Expression* check = call_built_in("%check.setter", node.span, {spelling});
    Expression* assignment = assign(heap().intern(setter_target(node.name)), node.span, input(node, 0));
    return checked(build.sequence(node.span, {check, assignment}), Gives::Nothing, node, use);
}

Expression* Lowering::run_input(const Node& call, std::size_t index, Use use) {
    const Node& list = call.input(index);
    if (list.is_literal_list()) return lower_instructions(*this, list.value, call, use);
    return run_computed(input(call, index), call, use);
}

Expression* Lowering::run_as_command(Expression* list, Span span) {
    Expression* run = call_built_in("%run.command", span, {list});
    return build.make(span, core::Expect{core::Wanted::NoValue, run, heap().intern(any_output)});
}

Expression* Lowering::run_computed(Expression* list, const Node& call, Use use) {
    if (in_library() || use.kind == Use::Kind::Either) return call_built_in("%run", call.span, {list});
    if (use.kind == Use::Kind::Command) {
        return use.runner_checks ? call_built_in("%run.command", call.span, {list})
                                 : run_as_command(list, call.span);
    }
    const std::string_view runner = use.is_output ? "%run" : "%run.input";
    return checked(call_built_in(runner, call.span, {list}), Gives::Either, call, use);
}

Expression* Lowering::condition(const Node& call, const Node& node) {
    const Use use = Use::input_to(call.name);
    const auto as_truth = [&](Expression* value) {
        if (!context().workspace.dialects().is_all_usual()) value = call_built_in("%as.truth", {}, {value});
        const Value check = make_primitive(heap(), form_of(*call.procedure).truth);
        return build.call(call.span, build.constant({}, check), {value});
    };
    if (node.is_literal_list()) {
        if (in_library()) return lower_instructions(*this, node.value, call, use);
        const std::vector<Statement> all = parse(node.value, node.span);
        if (all.size() == 1 && all[0].unknown_names.empty() && gives_boolean(*all[0].node)) {
            return lower(*all[0].node, use);
        }
        return as_truth(lower_statements(*this, all, node.value, call, use));
    }
    Expression* value = lower(node, use);
    if (gives_boolean(node) || in_library()) return value;
    core::Binder* held = build.scratch_binder();
    Expression* result = checked(call_built_in("%run", call.span, {read(held)}), Gives::Either, call, use);
    Expression* is_list = call_built_in("%pairp", {}, {read(held)});
    return as_truth(let(held, value, build.conditional({}, is_list, result, read(held))));
}

}  // namespace triglot::logo
