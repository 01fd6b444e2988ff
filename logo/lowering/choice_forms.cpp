// if and its kin, and the logical operations.

#include "logo/lowering/special_forms.hpp"

namespace triglot::logo {
namespace {

Expression* boolean(Lowering& lowering, bool truth) {
    return lowering.build.constant({}, Value::boolean(truth));
}

Expression* nothing(Lowering& lowering, const Node& call, Use use) {
    return lowering.checked(lowering.build.no_value(call.span), Gives::Nothing, call, use);
}

Expression* lower_if(Lowering& lowering, const Node& call, Use use) {
    Expression* test = lowering.condition(call, call.input(0));
    Expression* consequent = lowering.run_input(call, 1, use);
    Expression* alternative =
        call.inputs.size() > 2 ? lowering.run_input(call, 2, use) : nothing(lowering, call, use);
    return lowering.build.conditional(call.span, test, consequent, alternative);
}

Expression* lower_test(Lowering& lowering, const Node& call, Use use) {
    Expression* remember =
        lowering.call_built_in("%test", call.span, {lowering.condition(call, call.input(0))});
    return lowering.checked(remember, Gives::Nothing, call, use);
}

template <bool Wanted>
Expression* lower_if_tested(Lowering& lowering, const Node& call, Use use) {
    Expression* test = lowering.call_built_in("%tested", call.span, {boolean(lowering, Wanted)});
    return lowering.build.conditional(call.span, test, lowering.run_input(call, 0, use),
                                      nothing(lowering, call, use));
}

// `and` ends at the first false input, and `or` at the first true one.
template <bool Decisive>
Expression* lower_connective(Lowering& lowering, const Node& call, Use use) {
    Expression* result = boolean(lowering, !Decisive);
    for (std::size_t index = call.inputs.size(); index-- > 0;) {
        Expression* test = lowering.condition(call, call.input(index));
        Expression* decided = boolean(lowering, Decisive);
        result =
            lowering.build.conditional({}, test, Decisive ? decided : result, Decisive ? result : decided);
    }
    return lowering.checked(result, Gives::Value, call, use);
}

Expression* lower_not(Lowering& lowering, const Node& call, Use use) {
    Expression* result = lowering.call_built_in("%not", {}, {lowering.condition(call, call.input(0))});
    return lowering.checked(result, Gives::Value, call, use);
}

template <bool Truth>
Expression* lower_truth(Lowering& lowering, const Node& call, Use use) {
    return lowering.checked(boolean(lowering, Truth), Gives::Value, call, use);
}

constexpr Arity any_inputs = {0, 2, Primitive::any_number};

constexpr SpecialForm choice_form_declarations[] = {
    form("if condition instructions", "Runs the instructions if the condition is true.", {2, 2, 3}, lower_if)
        .runs_from(1),
    form("ifelse condition instructions otherwise",
         "Runs the first list if the condition is true, and the second if not. Outputs what that list does.",
         exactly(3), lower_if)
        .runs_from(1),
    form("test condition", "Remembers the condition for iftrue and iffalse, until this procedure ends.",
         exactly(1), lower_test),
    form("iftrue|ift instructions", "Runs the instructions if the latest test was true.", exactly(1),
         lower_if_tested<true>)
        .runs_from(0),
    form("iffalse|iff instructions", "Runs the instructions if the latest test was false.", exactly(1),
         lower_if_tested<false>)
        .runs_from(0),
    form("and conditions", "Whether all are true. A condition in a list is run only if it is needed.",
         any_inputs, lower_connective<false>)
        .runs_from(0)
        .predicate(),
    form("or conditions", "Whether any is true. A condition in a list is run only if it is needed.",
         any_inputs, lower_connective<true>)
        .runs_from(0)
        .predicate(),
    form("not condition", "True for false, and false for true.", exactly(1), lower_not).predicate(),
    form("true", "The word true.", exactly(0), lower_truth<true>).predicate(),
    form("false", "The word false.", exactly(0), lower_truth<false>).predicate(),
};

}  // namespace

Value check_truth(Call& call) {
    const std::optional<bool> truth = truth_of(call[0]);
    if (!truth) call.wrong_type(call[0], "true or false");
    return Value::boolean(*truth);
}

std::span<const SpecialForm> choice_forms() { return choice_form_declarations; }

}  // namespace triglot::logo
