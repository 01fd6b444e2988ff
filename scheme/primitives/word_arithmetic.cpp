// Simply Scheme's arithmetic. There (butfirst 1007) is the word "007", which must still count as a number.
//
// These are primitives so that the machine can inline them as it does the usual ones. It calls them only for
// other operands, and they hand those on to the usual ones, with any such word turned into its number.
#include "common/data/numbers/number.hpp"
#include "scheme/data/number_syntax.hpp"
#include "scheme/primitives/context.hpp"
#include "scheme/primitives/tables.hpp"

namespace triglot::scheme {
namespace {

Value as_number(Heap& heap, Value value) {
    return is_string(value) ? parse_number(heap, String{value}.utf8()).value_or(value) : value;
}

constexpr Primitive on_words(std::string_view usage, Intrinsic intrinsic = Intrinsic::None) {
    return primitive(usage, "As in Scheme, but a word such as \"007\" is a number too.",
                     [](Call& call, Rest words) {
                         std::vector<Value> operands;
                         for (const Value word : words) operands.push_back(as_number(call.heap(), word));
                         return call.tail_call(driver_of(call).built_ins().procedure(call.primitive().name()),
                                               operands);
                     })
        .inlined(intrinsic);
}

constexpr Primitive word_arithmetic_declarations[] = {
    on_words("+ numbers", Intrinsic::Add),
    on_words("- numbers", Intrinsic::Subtract),
    on_words("* numbers", Intrinsic::Multiply),
    on_words("/ numbers", Intrinsic::Divide),
    on_words("= numbers", Intrinsic::NumberEqual),
    on_words("< numbers", Intrinsic::Less),
    on_words("> numbers", Intrinsic::Greater),
    on_words("<= numbers", Intrinsic::LessOrEqual),
    on_words(">= numbers", Intrinsic::GreaterOrEqual),
    on_words("quotient numbers", Intrinsic::Quotient),
    on_words("remainder numbers", Intrinsic::Remainder),
    on_words("modulo numbers", Intrinsic::Modulo),
    on_words("abs numbers", Intrinsic::Absolute),
    on_words("zero? numbers", Intrinsic::IsZero),
    on_words("positive? numbers", Intrinsic::IsPositive),
    on_words("negative? numbers", Intrinsic::IsNegative),
    on_words("even? numbers", Intrinsic::IsEven),
    on_words("odd? numbers", Intrinsic::IsOdd),
    on_words("number? objects"),
    on_words("integer? objects"),
    on_words("max numbers"),
    on_words("min numbers"),
    on_words("gcd numbers"),
    on_words("lcm numbers"),
    on_words("expt numbers"),
    on_words("sqrt numbers"),
    on_words("round numbers"),
    on_words("floor numbers"),
    on_words("ceiling numbers"),
    on_words("truncate numbers"),
};

}  // namespace

Primitives word_arithmetic_primitives() { return word_arithmetic_declarations; }

}  // namespace triglot::scheme
