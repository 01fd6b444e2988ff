// What the turtle's primitives share: points and colours as Logo writes them, and a way to declare one.
#pragma once

#include "logo/data/types.hpp"
#include "logo/primitives/context.hpp"
#include "turtle/turtle.hpp"

namespace triglot::logo {

turtle::Turtle& turtle_of(const Call& call);

Value list_of_numbers(Heap& heap, std::span<const double> numbers);
inline Value list_of_two(Heap& heap, double x, double y) { return list_of_numbers(heap, std::array{x, y}); }
inline Value list_of_rgb(Heap& heap, turtle::Rgb rgb) {
    return heap.make_list(std::array{Value::small(rgb.red), Value::small(rgb.green), Value::small(rgb.blue)});
}
// Nothing unless `thing` is a list that holds only numbers.
std::optional<std::vector<double>> numbers_in(const Call& call, Value thing);

// Whether this member of a list is a word such as :x.
inline bool names_variable(Value member) {
    return is_word_object(member) && WordObject{member}.text().starts_with(':');
}

turtle::Point to_point(const Call& call, Value position);
turtle::Colour to_colour(const Call& call, Value colour);
Value from_colour(Heap& heap, const turtle::Colour& colour);

// Runs a primitive's body across the bridge: see turtle/bridge.hpp.
Value with_turtle(Call& call, Value (*body)(Call&));

template <class Body>
constexpr Primitive turtle_primitive(std::string_view usage, std::string_view help, Body body) {
    Primitive declaration = primitive(usage, help, body);
    declaration.function = [](Call& call) {
        using Signature = detail::Signature<Body, decltype(&Body::operator())>;
        return with_turtle(call, Signature::function(std::make_index_sequence<Signature::count>()));
    };
    return declaration;
}

}  // namespace triglot::logo
