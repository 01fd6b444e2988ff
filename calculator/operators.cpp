#include "calculator/operators.hpp"

#include <algorithm>
#include <cmath>
#include <functional>
#include <vector>

#include "common/data/numbers/arithmetic.hpp"

namespace triglot::calculator {
namespace {

// The number of arguments is checked after they are evaluated, in apply_operator, as in the notes.
constexpr Primitive declare(std::string_view usage, std::string_view help) {
    return primitive(usage, help, [](Call& call, Rest arguments) {
        return apply_operator(call.heap(), call.primitive(), arguments);
    });
}

constexpr Primitive table[] = {
    declare("add number,...", "The sum of any number of numbers. add() is 0."),
    declare("+ number,...", "The same as add."),
    declare("sub first,rest,...", "The first number minus all the rest. With only one, its negation."),
    declare("- first,rest,...", "The same as sub."),
    declare("mul number,...", "The product of any number of numbers. mul() is 1."),
    declare("* number,...", "The same as mul."),
    declare("div numerator,denominator", "The quotient of two numbers, always as a float."),
    declare("/ numerator,denominator", "The same as div."),
};

// Where the other languages round to infinity, Python refuses.
double to_float(Value number, std::string_view problem = "int too large to convert to float") {
    const double x = numbers::to_double(number);
    if (std::isinf(x) && !number.is_float()) {
        throw Error(ErrorKind::OutOfRange, "OverflowError: " + std::string(problem))
            .with_note("the largest float is about 1.8e+308");
    }
    return x;
}

// Works exactly up to the first float, and in floats from there on.
template <class OnFloats>
Value fold(Heap& heap, Rest arguments, Value (*on_integers)(Heap&, Rest), OnFloats on_floats) {
    const auto first_float = std::find_if_not(arguments.begin(), arguments.end(), numbers::is_exact);
    const Value exact = on_integers(heap, {arguments.begin(), first_float});
    if (first_float == arguments.end()) return exact;
    double result = to_float(exact);
    for (const Value argument : Rest(first_float, arguments.end()))
        result = on_floats(result, to_float(argument));
    return heap.make_float(result);
}

Value add(Heap& heap, Rest arguments) { return fold(heap, arguments, numbers::sum, std::plus()); }

Value subtract(Heap& heap, Rest arguments) {
    if (arguments.size() == 1) return numbers::negate(heap, arguments[0]);
    std::vector<Value> terms{arguments[0]};
    for (const Value argument : arguments.subspan(1)) terms.push_back(numbers::negate(heap, argument));
    return add(heap, terms);
}

Value divide(Heap& heap, Value numerator, Value denominator) {
    if (numerator.is_float() || denominator.is_float()) {
        const double top = to_float(numerator), bottom = to_float(denominator);
        if (bottom == 0) throw Error(ErrorKind::DivisionByZero, "ZeroDivisionError: float division by zero");
        return heap.make_float(top / bottom);
    }
    if (numbers::is_zero(denominator))
        throw Error(ErrorKind::DivisionByZero, "ZeroDivisionError: division by zero");
    if (numbers::is_zero(numerator)) return heap.make_float(std::copysign(0.0, numbers::sign(denominator)));
    return heap.make_float(to_float(numbers::divide(heap, numerator, denominator),
                                    "integer division result too large for a float"));
}

}  // namespace

std::span<const Primitive> operators() { return table; }

const Primitive* find_operator(std::string_view spelling) {
    for (const Primitive& operation : table) {
        if (operation.name() == spelling) return &operation;
    }
    return nullptr;
}

Value apply_operator(Heap& heap, const Primitive& operation, std::span<const Value> arguments) {
    const std::string name(operation.name());
    if (name == "add" || name == "+") return add(heap, arguments);
    if (name == "mul" || name == "*") return fold(heap, arguments, numbers::product, std::multiplies());
    if (name == "sub" || name == "-") {
        if (!arguments.empty()) return subtract(heap, arguments);
        throw Error(ErrorKind::TooFewArguments, "TypeError: " + name + " requires at least 1 argument");
    }
    if (arguments.size() == 2) return divide(heap, arguments[0], arguments[1]);
    throw Error(arguments.size() < 2 ? ErrorKind::TooFewArguments : ErrorKind::TooManyArguments,
                "TypeError: " + name + " requires exactly 2 arguments");
}

}  // namespace triglot::calculator
