// Eval and apply: the heart of triglot, for every language and every scope policy.
//
// To evaluate a call, `eval` evaluates its parts and hands them to `apply`. To apply a procedure, `apply`
// makes a frame and hands the body to `eval`. When an expression needs the value of one of its parts, it
// leaves a note of what is still to do (continuation.hpp), and `resume` picks the note up later.
// `r` holds the registers that the three share (registers.hpp).

#include "common/eval/calling.hpp"
#include "common/eval/closure.hpp"
#include "common/eval/control.hpp"
#include "common/eval/naming.hpp"

namespace triglot::textbook {
namespace {

using namespace core;

// Lets std::visit choose, among several lambdas, the one for the kind of expression.
template <class... Lambdas>
struct Cases : Lambdas... {
    using Lambdas::operator()...;
};
template <class... Lambdas>
Cases(Lambdas...) -> Cases<Lambdas...>;

void eval_sequence(Registers& r, std::size_t done) {
    const auto steps = r.as<Sequence>().steps;
    if (steps.empty()) return r.give(Value::unspecified());
    if (done + 1 == steps.size()) return r.become(steps.back());
    r.eval_part(steps[done], Then::NextStep, done + 1);
}

// `values` are those of the parts that are done, newest first.
void eval_call(Registers& r, std::size_t done, Value values) {
    const auto& call = r.as<core::Call>();
    if (done < call.part_count()) return r.eval_part(call.part(done), Then::NextPart, done + 1, values);
    r.call(unpack_parts(call, values, r.arguments));
}

void eval_let(Registers& r, std::size_t done, Value values) {
    const auto& let = r.as<Let>();
    const bool parallel = let.kind == LetKind::Parallel;
    if (!parallel && done == 0) bind_unassigned(r, let);
    if (done < let.values.size()) {
        if (!parallel) report_definition(r, let, done);
        return r.eval_part(let.values[done], parallel ? Then::NextPart : Then::Initialise, done + 1, values);
    }
    if (parallel) bind_values(r, let, values);
    r.become(let.body);
}

void branch(Registers& r, const Conditional& conditional) {
    if (r.value.is_false()) return r.become(conditional.alternative);
    return conditional.consequent != nullptr ? r.become(conditional.consequent) : r.give(r.value);
}

}  // namespace

// clang-format off
void eval(Registers& r) {
    std::visit(Cases{
        [&](const Constant& constant)       { r.give(constant.value); },
        [&](const Variable& variable)       { read_variable(r, variable); },
        [&](const Lambda& lambda)           { r.give(Closure::make(r.heap, lambda, r.environment)); },
        [&](const core::Call&)              { eval_call(r, 0, Value::empty_list()); },
        [&](const Conditional& conditional) { r.eval_part(conditional.test, Then::Branch); },
        [&](const Sequence&)                { eval_sequence(r, 0); },
        [&](const Let&)                     { eval_let(r, 0, Value::empty_list()); },
        [&](const Assignment& assignment)   { r.eval_part(assignment.value, Then::Assign); },
        [&](const Definition& definition)   { r.eval_part(definition.value, Then::Define); },
        [&](const While& loop)              { r.eval_part(loop.test, Then::TestLoop); },
        [&](const CurrentFrame&)            { r.give(r.environment.frame.object()); },
        [&](const FluidLet& fluid)          { r.eval_part(fluid.value, Then::BindFluid); },
        [&](const Expect& expect)           { r.eval_part(expect.operand, Then::Check); },
        [&](const Exit& exit)               { r.eval_part(exit.value, Then::Exit); },
    }, r.expression->form);
}
// clang-format on

void apply(Registers& r) {
    if (!r.procedure.is_closure()) return apply_built_in(r);
    const Closure procedure{r.procedure};
    const Frame caller = r.environment.frame;

    // Lexical and dynamic scope differ in this one line: see common/scope/policy.hpp.
    const Frame parent = procedure.policy().parent(procedure.where_made(), caller);

    match_arguments(r, procedure);
    const bool is_tail_call = begin_call(r, procedure);  // If it is, the continuation has not grown.
    r.environment = extend(r, parent, procedure);
    enter_body(r, procedure, caller, is_tail_call);
    r.become(procedure.lambda().body);
}

// clang-format off
void resume(Registers& r) {
    if (r.continuation.is(Then::Return)) return end_call(r);
    const Continuation link = r.stop_waiting();
    switch (link.then()) {
        case Then::Branch:      return branch(r, r.as<Conditional>());
        case Then::NextStep:    return eval_sequence(r, link.done());
        case Then::NextPart: {
            const Value values = r.heap.cons(r.value, link.values());
            return r.expression->as<Let>() ? eval_let(r, link.done(), values) : eval_call(r, link.done(), values);
        }
        case Then::Initialise:  initialise_variable(r, r.as<Let>().binders[link.done() - 1], r.value);
                                return eval_let(r, link.done(), Value::empty_list());
        case Then::Assign:      return assign_variable(r, r.as<Assignment>(), r.value);
        case Then::Define:      return define_variable(r, r.as<Definition>(), r.value);
        case Then::TestLoop:    return r.value.is_false() ? r.give(Value::unspecified())
                                                          : r.eval_part(r.as<While>().body, Then::RepeatLoop);
        case Then::RepeatLoop:
        case Then::ReadAgain:   return r.become(r.expression);
        case Then::AssignAgain: return assign_variable(r, r.as<Assignment>(), link.values().car());
        default:                return resume_control(r, link.then());
    }
}
// clang-format on

}  // namespace triglot::textbook
