// A procedure written in C++, declared once:
//
//     primitive("vector-ref vector k", "The element of vector at index k, counting from 0.",
//               [](Call& call, Vector vector, Index k) -> Value { ... })
//
// The usage line gives the name (and any other names, after `|`) and the arguments' names. The C++
// parameters give the arity and the type checks. Help, completion and errors all come from here.
#pragma once

#include <optional>
#include <stdexcept>
#include <utility>

#include "common/eval/call.hpp"

namespace triglot {

// How a parameter type is checked and converted. A language specialises this for its own types,
// with `expected`, `accepts` and `convert` as below.
template <class T>
struct Argument;

template <>
struct Argument<Value> {
    static constexpr std::string_view expected = "a value";
    static bool accepts(Value /*value*/) { return true; }
    static Value convert(Call& /*call*/, Value value) { return value; }
};

// A base for the types that are a plain view of a value.
template <class View>
struct ViewArgument {
    static View convert(Call& /*call*/, Value value) { return View{value}; }
};

template <>
struct Argument<Pair> : ViewArgument<Pair> {
    static constexpr std::string_view expected = "a pair";
    static bool accepts(Value value) { return value.is_pair(); }
};

template <>
struct Argument<Vector> : ViewArgument<Vector> {
    static constexpr std::string_view expected = "a vector";
    static bool accepts(Value value) { return value.is(Type::Vector); }
};

template <>
struct Argument<Symbol> : ViewArgument<Symbol> {
    static constexpr std::string_view expected = "a symbol";
    static bool accepts(Value value) { return value.is(Type::Symbol); }
};

// As the last parameter, takes all the remaining arguments. std::optional<T> takes one if it is there.
using Rest = std::span<const Value>;

// Work that the machine can do without a call. It handles the usual operands, as said here, and
// calls the primitive for any others; so the primitive defines the meaning and gives the errors.
// clang-format off
enum class Intrinsic : std::uint8_t {
    None,
    // Small integers and floats, mixed freely. Add and Multiply also take three operands.
    Add, Subtract, Multiply,
    Divide,                          // Small integers if it comes out even; floats, unless by zero.
    Less, Greater, LessOrEqual, GreaterOrEqual, NumberEqual,
    Quotient, Remainder, Modulo,     // Small integers, with a positive divisor.
    Increment, Decrement, Absolute, IsZero, IsPositive, IsNegative, IsEven, IsOdd,  // Small integers.
    CharacterEqual,                  // Two characters.
    Identical,                       // Any two values.
    Equivalent,                      // True if identical and not floats; false for two small integers,
                                     // or for two values that are each a symbol or an immediate.
    Not, IsEmptyList, IsPair, IsNumber,  // Any value.
    HasType,                         // Any value: is it an object of Primitive::type?
    IsEmptySequence,                 // True for the empty list and false for a pair.
    Truth,                           // A boolean gives itself.
    Cons,                            // Any two values.
    ConsOntoList,                    // If the second is a pair or the empty list.
    Car, Cdr, Caar, Cadr, Cdar, Cddr, Caddr, Cdddr, Cadddr, SetCar, SetCdr,
    VectorLength, VectorRef, VectorSet,
    Slot, SetSlot,                   // (object index [value]), unchecked; for a language's own code.
};
// clang-format on

struct Primitive {
    static constexpr int any_number = -1;

    std::string_view usage;
    std::string_view help;
    Value (*function)(Call&) = nullptr;
    int fewest = 0;
    int most = 0;
    int usual = 0;  // For a language that parses by arity: how many it takes without parentheses.
    Intrinsic intrinsic = Intrinsic::None;
    Type type = Type::Vector;

    constexpr std::string_view names() const { return usage.substr(0, usage.find(' ')); }
    constexpr std::string_view name() const { return names().substr(0, names().find('|')); }
    constexpr bool takes(std::size_t count) const {
        return static_cast<int>(count) >= fewest && (most == any_number || static_cast<int>(count) <= most);
    }

    template <class Visit>
    constexpr void for_each_name(Visit visit) const {
        for (std::string_view rest = names(); !rest.empty();) {
            const std::size_t length = std::min(rest.find('|'), rest.size());
            visit(rest.substr(0, length));
            rest.remove_prefix(std::min(length + 1, rest.size()));
        }
    }

    constexpr Primitive inlined(Intrinsic operation, Type tested = Type::Vector) const {
        return {usage, help, function, fewest, most, usual, operation, tested};
    }
    constexpr Primitive usually(int count) const {
        return {usage, help, function, fewest, most, count, intrinsic, type};
    }
};

// The declaration must outlive the value, as a constant table does.
inline Value make_primitive(Heap& heap, const Primitive& declaration) {
    return heap.make_object(Type::Primitive, {Value::pointer(&declaration)});
}

inline const Primitive& primitive_of(Value value) { return *value.slot(0).as_pointer<const Primitive>(); }

namespace detail {

template <class T>
struct Parameter {
    static constexpr bool required = true;
    static void check(Call& call, std::size_t index) {
        if (!Argument<T>::accepts(call[index])) call.wrong_type(call[index], Argument<T>::expected);
    }
    static T get(Call& call, std::size_t index) { return Argument<T>::convert(call, call[index]); }
};

template <class T>
struct Parameter<std::optional<T>> {
    static constexpr bool required = false;
    static bool given(Call& call, std::size_t index) {
        return index < call.size() && call[index] != Value::absent();
    }
    static void check(Call& call, std::size_t index) {
        if (given(call, index)) Parameter<T>::check(call, index);
    }
    static std::optional<T> get(Call& call, std::size_t index) {
        if (!given(call, index)) return std::nullopt;
        return Parameter<T>::get(call, index);
    }
};

template <>
struct Parameter<Rest> {
    static constexpr bool required = false;
    static void check(Call& /*call*/, std::size_t /*index*/) {}
    static Rest get(Call& call, std::size_t index) {
        return call.arguments().subspan(std::min(index, call.size()));
    }
};

template <class Body, class Method>
struct Signature;

template <class Body, class Result, class... Parameters>
struct Signature<Body, Result (Body::*)(Call&, Parameters...) const> {
    static constexpr int count = sizeof...(Parameters);
    static constexpr int required = (0 + ... + int{Parameter<Parameters>::required});
    static constexpr bool has_rest = (std::is_same_v<Parameters, Rest> || ...);

    template <std::size_t... Index>
    static Value invoke(Call& call) {
        (Parameter<Parameters>::check(call, Index), ...);
        if constexpr (std::is_void_v<Result>) {
            Body{}(call, Parameter<Parameters>::get(call, Index)...);
            return Value::unspecified();
        } else if constexpr (std::is_same_v<Result, bool>) {
            return Value::boolean(Body{}(call, Parameter<Parameters>::get(call, Index)...));
        } else {
            return Body{}(call, Parameter<Parameters>::get(call, Index)...);
        }
    }

    template <std::size_t... Index>
    static constexpr auto function(std::index_sequence<Index...> /*indexes*/) {
        return &invoke<Index...>;
    }
};

}  // namespace detail

// `body` captures nothing, and returns a Value, a bool, or void for no value.
template <class Body>
constexpr Primitive primitive(std::string_view usage, std::string_view help, Body /*body*/) {
    using Signature = detail::Signature<Body, decltype(&Body::operator())>;
    int names = 0;
    for (const char letter : usage) names += letter == ' ' ? 1 : 0;
    // In a constant table this stops the build.
    if (names != Signature::count) throw std::logic_error("a usage line must name each parameter");
    return {usage,
            help,
            Signature::function(std::make_index_sequence<Signature::count>()),
            Signature::required,
            Signature::has_rest ? Primitive::any_number : Signature::count,
            Signature::required};
}

}  // namespace triglot
