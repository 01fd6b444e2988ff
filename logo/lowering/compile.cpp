#include "logo/lowering/compile.hpp"

#include "logo/data/printer.hpp"
#include "logo/lowering/statements.hpp"
#include "logo/lowering/tag_index.hpp"

namespace triglot::logo {
namespace {

using core::Binder;
using core::LambdaKind;

constexpr std::size_t all_lines = std::numeric_limits<std::size_t>::max();
// A body that defines a procedure on every line resumes after each, so it is compiled a little at a time.
constexpr std::size_t lines_resumed_at_once = 16;

// Code stops before the next tag, or the lines after that would be compiled again for each tag above them.
std::size_t lines_to_resume(Heap& heap, Value lines) {
    std::size_t count = 0;
    for (; count < lines_resumed_at_once && lines.is_pair(); ++count, lines = lines.cdr()) {
        if (count > 0 && label_at(heap, lines.car())) break;
    }
    return count;
}

// A stand-in for the call that runs a list, so that an error has something to name.
const Node& runner(Lowering& lowering, std::string_view name, Span span = {}) {
    return lowering.parser.add({Node::Kind::Literal, span, {}, lowering.heap().intern(name)});
}

Value transparent_procedure(Lowering& lowering, core::Items<Binder*> parameters, Expression* body) {
    return lowering.context().interpreter.make_procedure(
        *lowering.build.lambda(body->span, {}, parameters, body, LambdaKind::Transparent));
}

std::vector<Binder*> hidden_binders(Lowering& lowering, std::size_t count) {
    std::vector<Binder*> binders(count);
    for (Binder*& binder : binders) binder = lowering.build.scratch_binder();
    return binders;
}

// A procedure's parameters, and the steps that give the optional ones their defaults.
class Parameters {
public:
    Parameters(Lowering& lowering, const Inputs& declared, LambdaKind kind)
        : lowering_(lowering), kind_(kind) {
        std::unordered_map<Symbol, const Input*, Symbol::Hash> last_of_name;
        for (const Input& input : declared.inputs) last_of_name[input.name] = &input;
        for (const Input& input : declared.inputs) add(input, last_of_name[input.name] == &input);
    }

    Expression* make_lambda(Symbol name, Span span, Expression* body) {
        core::Builder& build = lowering_.build;
        steps_.push_back(body);
        body = build.sequence(span, steps_);
        for (std::size_t index = binders_.size(); index < lowering_.library_locals.size(); ++index) {
            body = lowering_.let(lowering_.library_locals[index], build.no_value(), body);
        }
        const core::Lambda lambda{name, build.copy<Binder>(binders_), optional_count_, has_rest_, body,
                                  kind_};
        return build.make(span, lambda);
    }

private:
    void add(const Input& input, bool visible) {
        core::Builder& build = lowering_.build;
        Expression* fallback = nullptr;
        if (input.kind == Input::Kind::Optional) {
            ++optional_count_;
            fallback = lower_instructions(lowering_, input.default_expression,
                                          runner(lowering_, default_expression, input.span),
                                          Use::input_to(input.name));
            // A default such as [:depth :depth + 1] must see the outer variable, so this input and
            // those after it become local only once they have their values.
            binds_late_ = binds_late_ || (kind_ == LambdaKind::Activation && !fallback->as<core::Constant>());
        }
        has_rest_ = input.kind == Input::Kind::Rest;

        const bool named = visible && !binds_late_ && !lowering_.in_library();
        Binder* binder =
            named ? build.named_binder(lowering_.context().workspace.variable(input.name), input.span)
                  : build.scratch_binder(input.name);
        binders_.push_back(binder);
        if (lowering_.in_library()) lowering_.library_locals.push_back(binder);
        if (fallback) {
            Expression* absent = lowering_.call_built_in(
                "%identical", {}, {lowering_.read(binder), build.constant({}, Value::absent())});
            Expression* assignment = build.assignment(input.span, core::Builder::to(binder), fallback);
            steps_.push_back(build.conditional({}, absent, assignment, build.no_value()));
        }
        const auto spelling = [&] {
            return build.constant({}, make_word(lowering_.heap(), input.name.name()));
        };
        if (binds_late_) {
            steps_.push_back(
                lowering_.call_built_in("localmake", input.span, {spelling(), lowering_.read(binder)}));
        } else if (named &&
                   lowering_.context().workspace.has(Flag::Stepped, Category::Variable, input.name)) {
            steps_.push_back(lowering_.call_built_in("%shadowed", input.span, {spelling()}));
        }
    }

    Lowering& lowering_;
    LambdaKind kind_;
    std::vector<Binder*> binders_;
    std::vector<Expression*> steps_;
    std::uint32_t optional_count_ = 0;
    bool has_rest_ = false;
    bool binds_late_ = false;
};

Value compile_definition(Lowering& lowering, const Definition& definition) {
    return compile_lambda(lowering, *lower_definition(lowering, definition));
}

Value compile_named_template(Lowering& lowering, Value word, std::size_t count) {
    const Procedure& procedure =
        lowering.parser.meaning_of(folded_name(lowering.heap(), word), span_of(word));
    if (!procedure.exists()) throw unknown_procedure(text_of(word), span_of(word));
    const std::vector<Binder*> parameters = hidden_binders(lowering, count);
    std::vector<const Node*> inputs;
    inputs.reserve(count);
    for (Binder* parameter : parameters) inputs.push_back(&lowering.temporary(parameter, {}));
    const Node& call = lowering.parser.call(procedure, span_of(word), inputs);
    return transparent_procedure(lowering, parameters, lowering.lower(call, Use::either()));
}

Value compile_slot_template(Lowering& lowering, Value list, std::size_t count) {
    lowering.template_slots = hidden_binders(lowering, count);
    Expression* body = lower_instructions(lowering, list, runner(lowering, "the template"), Use::either());
    // A procedure that the template calls may use ? too, so then the slots go in the control state.
    if (lowering.opaque_calls() != 0) {
        Expression* data = lowering.build.constant({}, Value::empty_list());
        std::vector<Expression*> slots;
        for (Binder* slot : lowering.template_slots) slots.push_back(lowering.read(slot));
        data = count == 1 ? lowering.call_built_in("fput", {}, {slots[0], data})
                          : lowering.call_built_in("list", {}, slots);
        body = lowering.build.make({}, core::FluidLet{&lowering.context().control.slots, data, body});
    }
    return transparent_procedure(lowering, lowering.template_slots, body);
}

}  // namespace

Value compile_lambda(Lowering& lowering, const Expression& lambda) {
    return lowering.context().interpreter.make_procedure(
        lambda, lowering.in_library() ? ExecutionMode::Library : ExecutionMode::Fast);
}

Expression* lower_definition(Lowering& lowering, const Definition& definition) {
    const bool library = lowering.in_library();
    const bool stepped =
        !library && lowering.context().workspace.has(Flag::Stepped, Category::Procedure, definition.name);
    Parameters parameters(lowering, parse_inputs(lowering.heap(), definition.text.car(), "define"),
                          library ? LambdaKind::Procedure : LambdaKind::Activation);
    Expression* body = lower_body(lowering, definition.text.cdr(), definition.source, all_lines, stepped);
    return parameters.make_lambda(definition.name, definition.source, body);
}

bool is_procedure_text(Value list) {
    CycleCheck circle;
    for (Value rest = list; rest.is_pair(); rest = rest.cdr()) {
        if (!is_list(rest.car()) || circle.has_seen(rest)) return false;
    }
    return list.is_pair();
}

void compile_into(const LoweringContext& context, Cell& cell) {
    if (const Procedure* original = context.built_ins.find(cell.name); original && original->code == &cell) {
        Lowering lowering(context, CodeKind::Library);
        const Definition definition = context.built_ins.library().read(cell.name);
        return context.interpreter.provide(cell, compile_definition(lowering, definition));
    }
    const Procedure& owner = context.workspace.procedure(cell.name);
    if (owner.own_code != &cell) return;
    // Only code that was already running when the procedure was erased can get here.
    if (owner.kind != Meaning::Kind::Defined) throw unknown_call(cell.name.name());
    Lowering lowering(context, CodeKind::Program);
    const Definition definition{owner.name, owner.text->value, owner.is_macro, owner.source};
    context.workspace.set_code(owner, compile_definition(lowering, definition));
}

Value callable(const LoweringContext& context, const Procedure& procedure) {
    if (procedure.primitive) return make_primitive(context.heap(), *procedure.primitive);
    if (procedure.code->value.is_marker()) compile_into(context, *procedure.code);
    return procedure.code->value;
}

Value compile_top_level_line(const LoweringContext& context, const Line& line) {
    Lowering lowering(context, CodeKind::Program);
    return transparent_procedure(
        lowering, {},
        lower_instructions(lowering, line.items, runner(lowering, "run", line.span), Use::command()));
}

Value compile_answered_line(const LoweringContext& context, const Line& line) {
    Lowering lowering(context, CodeKind::Program);
    Expression* body =
        lower_instructions(lowering, line.items, runner(lowering, "run", line.span), Use::either());
    return transparent_procedure(lowering, {}, lowering.call_built_in("%answer", line.span, {body}));
}

Value compile_instructions(Lowering& lowering, Value list, Use::Kind use, std::size_t first_token) {
    Expression* body = lower_instructions(lowering, list, runner(lowering, "run"),
                                          Use::end_of_computed_list(use), first_token);
    return transparent_procedure(lowering, lowering.number_inputs, body);
}

Value compile_remaining_lines(Lowering& lowering, Value lines) {
    const std::size_t count = lines_to_resume(lowering.heap(), lines);
    return transparent_procedure(lowering, {}, lower_body(lowering, lines, {}, count, false));
}

Value compile_template(Lowering& lowering, Value pattern, std::size_t count) {
    if (is_word(pattern)) return compile_named_template(lowering, pattern, count);
    if (!pattern.is_pair() || !is_list(pattern.car()) || !pattern.cdr().is_pair()) {
        return compile_slot_template(lowering, pattern, count);
    }
    lowering.lists_read.push_back(pattern);
    lowering.lists_read.push_back(pattern.car());
    const Inputs inputs = parse_inputs(lowering.heap(), pattern.car(), "apply");
    if (inputs.arity.too_few(count)) {
        throw logo_error(ErrorCode::NotEnoughInputs, not_enough_inputs(shown(pattern, longest_culprit)));
    }
    if (inputs.arity.too_many(count)) {
        throw logo_error(ErrorCode::TooManyInputs, too_many_inputs(shown(pattern, longest_culprit)));
    }
    if (is_procedure_text(pattern))
        return compile_definition(lowering, {lowering.heap().intern("template"), pattern});
    Parameters parameters(lowering, inputs, LambdaKind::Transparent);
    Expression* body =
        lower_instructions(lowering, pattern.cdr(), runner(lowering, "the template"), Use::either());
    return compile_lambda(lowering, *parameters.make_lambda({}, body->span, body));
}

Value compile_for_loop(Lowering& lowering, Value control) {
    Binder* body = lowering.build.scratch_binder();
    const Node& range = lowering.parser.add({Node::Kind::Literal, {}, control});
    const Node& call = lowering.parser.call(lowering.context().built_ins.get("for"), {},
                                            {&range, &lowering.temporary(body, {})});
    return transparent_procedure(lowering, {body}, lowering.lower(call, Use::either()));
}

Value compile_expansion(Lowering& lowering, Value list) {
    const std::vector<Statement> statements = lowering.parse(list, {});
    const Node* call = statements.size() == 1 ? statements[0].node : nullptr;
    if (!call || call->kind != Node::Kind::Call || !call->procedure->is_macro) {
        throw bad_input("macroexpand", shown(list, longest_culprit), "one call of a macro");
    }
    return transparent_procedure(lowering, {}, lowering.plain_call(*call));
}

}  // namespace triglot::logo
