// Eval and apply: the heart of triglot, for every language and every scope policy.
//
// To evaluate a call, `eval` evaluates its parts and hands them to `apply`. To apply a procedure, `apply`
// makes a frame and hands the body to `eval`. An expression that needs the value of one of its parts adds
// what it will then do to the continuation (continuation.hpp), and `resume` does that when the value comes.
//
// `r` is the state that the three share. Each ends by saying what is next (registers.hpp):
//
//     r.give(value)               this expression's value is known: resume
//     r.become(other)             its value is that of another, which is in tail position: eval that
//     r.eval_part(part, Then::X)  eval one of its parts, and then do X with the value
//     r.call(procedure)           apply this to r.arguments

#include "common/core/match.hpp"
#include "common/eval/calling.hpp"
#include "common/eval/closure.hpp"
#include "common/eval/control.hpp"
#include "common/eval/naming.hpp"

namespace triglot::textbook {

using namespace core;

// Each deals with the next part of the current expression. `done` counts the parts before it, and
// `values` is the list of their values, newest first.
static void eval_call(Registers& r, std::size_t done = 0, Value values = Value::empty_list());
static void eval_let(Registers& r, std::size_t done = 0, Value values = Value::empty_list());
static void eval_sequence(Registers& r, std::size_t done = 0);

// clang-format off
void eval(Registers& r) {
    match(*r.expression,
          [&](const Constant& constant)       { r.give(constant.value); },
          [&](const Variable& variable)       { read_variable(r, variable); },
          [&](const Lambda& lambda)           { r.give(Closure::make(r.heap, lambda, r.environment)); },
          [&](const core::Call&)              { eval_call(r); },
          [&](const Conditional& conditional) { r.eval_part(conditional.test, Then::Branch); },
          [&](const Sequence&)                { eval_sequence(r); },
          [&](const Let&)                     { eval_let(r); },
          [&](const Assignment& assignment)   { r.eval_part(assignment.value, Then::Assign); },
          [&](const Definition& definition)   { r.eval_part(definition.value, Then::Define); },
          // The rest serve particular features, and a first reading can skip them: see expression.hpp.
          [&](const While& loop)              { r.eval_part(loop.test, Then::TestLoop); },
          [&](const CurrentFrame&)            { r.give(r.environment.frame.object()); },
          [&](const FluidLet& fluid)          { r.eval_part(fluid.value, Then::BindFluid); },
          [&](const Expect& expect)           { r.eval_part(expect.operand, Then::Check); },
          [&](const Exit& exit)               { r.eval_part(exit.value, Then::Exit); });
}
// clang-format on

void apply(Registers& r) {
    if (!r.procedure.is_closure()) return apply_built_in(r);
    const Closure procedure{r.procedure};
    match_arguments(r, procedure);

    // Lexical and dynamic scope differ only in this answer: see common/scope/policy.hpp.
    const Frame caller = r.environment.frame;
    const Frame parent = procedure.policy().parent(procedure.where_made(), caller);

    const bool is_tail_call = begin_call(r, procedure);  // A tail call adds nothing to the continuation.
    r.environment = extend(r, parent, procedure);        // A new frame, with a binding for each parameter.
    note_new_frame(r, procedure, caller, is_tail_call);
    r.become(procedure.lambda().body);
}

void resume(Registers& r) {
    if (r.continuation.is(Then::Return)) return end_call(r);
    const Continuation link = r.stop_waiting();  // The expression that waited is the current one again.
    switch (link.then()) {
        case Then::Branch: {
            const auto& conditional = r.as<Conditional>();
            if (r.value.is_false()) return r.become(conditional.alternative);
            // With no consequent it is an `or`, whose value is the test's own.
            return conditional.consequent != nullptr ? r.become(conditional.consequent) : r.give(r.value);
        }
        case Then::NextOfCall: return eval_call(r, link.done(), r.heap.cons(r.value, link.values()));
        case Then::NextOfLet: return eval_let(r, link.done(), r.heap.cons(r.value, link.values()));
        case Then::NextOfSequence: return eval_sequence(r, link.done());
        case Then::Initialise:
            initialise_variable(r, r.as<Let>().binders[link.done() - 1], r.value);
            return eval_let(r, link.done());
        case Then::Assign: return assign_variable(r, r.as<Assignment>(), r.value);
        case Then::Define: return define_variable(r, r.as<Definition>(), r.value);
        case Then::TestLoop:
            if (r.value.is_false()) return r.give(Value::unspecified());
            return r.eval_part(r.as<While>().body, Then::EvalAgain);
        case Then::EvalAgain: return r.become(r.expression);
        default: return resume_control(r, link);
    }
}

void eval_call(Registers& r, std::size_t done, Value values) {
    const auto& call = r.as<core::Call>();
    if (done < call.part_count()) return r.eval_part(call.part(done), Then::NextOfCall, done + 1, values);
    r.call(unpack_parts(call, values, r.arguments));
}

// A parallel Let binds its names after it has all the values. Any other binds them first, and fills them in.
void eval_let(Registers& r, std::size_t done, Value values) {
    const auto& let = r.as<Let>();
    const bool is_parallel = let.kind == LetKind::Parallel;
    if (!is_parallel && done == 0) bind_unassigned(r, let);
    if (done < let.values.size()) {
        if (!is_parallel) report_definition(r, let, done);  // To a view, if one is watching.
        return r.eval_part(let.values[done], is_parallel ? Then::NextOfLet : Then::Initialise, done + 1,
                           values);
    }
    if (is_parallel) bind_values(r, let, values);
    r.become(let.body);
}

void eval_sequence(Registers& r, std::size_t done) {
    const auto steps = r.as<Sequence>().steps;
    if (steps.empty()) return r.give(Value::unspecified());
    if (done + 1 == steps.size()) return r.become(steps.back());
    r.eval_part(steps[done], Then::NextOfSequence, done + 1);
}

}  // namespace triglot::textbook
