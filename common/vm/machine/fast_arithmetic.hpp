// The cases of arithmetic that the dispatch loop does itself. Each function gives false, and
// changes nothing, if the operands or the result need the whole numeric tower.
//
// The word of a small integer n is 4n, so words can be added, subtracted and compared just as they are.
#pragma once

#include <functional>

#include "common/data/values/value.hpp"

namespace triglot::fast {

TRIGLOT_INLINE inline std::int64_t word(Value value) { return static_cast<std::int64_t>(value.bits()); }
TRIGLOT_INLINE inline Value from_word(std::int64_t bits) {
    return Value::from_bits(static_cast<std::uint64_t>(bits));
}
TRIGLOT_INLINE inline bool both_small(Value a, Value b) { return ((a.bits() | b.bits()) & 3) == 0; }

// An integer qualifies only if a float holds it exactly. Zero is left out, because a language may
// keep it exact in a product.
TRIGLOT_INLINE inline bool as_double(Value value, double& result) {
    if (value.is_inline_float()) [[likely]] {
        result = value.as_inline_float();
        return true;
    }
    constexpr std::int64_t exact = std::int64_t{1} << 53;
    result = static_cast<double>(value.as_small());
    return value.is_small() && value.as_small() < exact && value.as_small() > -exact && value != Value();
}

template <class Operation>
TRIGLOT_INLINE inline bool with_floats(Value a, Value b, Value& result, Operation operation) {
    double x = 0, y = 0;
    if (!as_double(a, x) || !as_double(b, y)) return false;
    const Value answer = Value::try_inline_float(operation(x, y));
    if (!answer.is_inline_float()) [[unlikely]]
        return false;
    result = answer;
    return true;
}

template <bool BIsSmall = false>
TRIGLOT_INLINE inline bool add(Value a, Value b, Value& result) {
    if (!both_small(a, BIsSmall ? Value() : b)) [[unlikely]]
        return with_floats(a, b, result, std::plus<>());
    std::int64_t sum = 0;
    if (__builtin_add_overflow(word(a), word(b), &sum)) [[unlikely]]
        return false;
    result = from_word(sum);
    return true;
}

template <bool BIsSmall = false>
TRIGLOT_INLINE inline bool subtract(Value a, Value b, Value& result) {
    if (!both_small(a, BIsSmall ? Value() : b)) [[unlikely]]
        return with_floats(a, b, result, std::minus<>());
    std::int64_t difference = 0;
    if (__builtin_sub_overflow(word(a), word(b), &difference)) [[unlikely]]
        return false;
    result = from_word(difference);
    return true;
}

TRIGLOT_INLINE inline bool multiply(Value a, Value b, Value& result) {
    if (!both_small(a, b)) return with_floats(a, b, result, std::multiplies<>());
    std::int64_t product = 0;
    if (__builtin_mul_overflow(word(a), b.as_small(), &product)) [[unlikely]]
        return false;
    result = from_word(product);
    return true;
}

TRIGLOT_INLINE inline bool divide(Value a, Value b, Value& result) {
    if (!both_small(a, b)) {
        return !(b.is_inline_float() && b.as_inline_float() == 0) &&
               with_floats(a, b, result, std::divides<>());
    }
    if (word(b) <= 0 || word(a) % word(b) != 0) return false;
    result = Value::small(word(a) / word(b));
    return true;
}

// Gives false if it cannot tell; otherwise sets `answer`.
template <class Comparison>
TRIGLOT_INLINE inline bool compare_floats(Value a, Value b, bool& answer, Comparison comparison) {
    double x = 0, y = 0;
    if ((a != Value() && !as_double(a, x)) || (b != Value() && !as_double(b, y))) return false;
    answer = comparison(x, y);
    return true;
}

// Such a value is equivalent only to itself.
TRIGLOT_INLINE inline bool is_name_or_immediate(Value value) {
    return (value.bits() & 7) == Value::immediate_tag || value.is(Type::Symbol);
}

// Gives false if it cannot tell from the words alone; otherwise sets `answer`.
TRIGLOT_INLINE inline bool equivalent(Value a, Value b, bool& answer) {
    answer = a == b;
    if (both_small(a, b)) return true;
    return answer ? !a.is_inline_float() : is_name_or_immediate(a) && is_name_or_immediate(b);
}

}  // namespace triglot::fast
