#include "logo/primitives/graphics.hpp"

#include "logo/data/printer.hpp"
#include "logo/primitives/members.hpp"
#include "turtle/drawing/colour_names.hpp"

namespace triglot::logo {
namespace {

std::string english_colour(const Call& call, Value word) {
    const DialectMap& dialects = workspace_of(call).dialects();
    if (dialects.is_all_usual()) return text_of(word);
    const Dialect& dialect = dialects.at(span_of(word).or_else(call.span()));
    const std::string_view english = dialect.english(folded_name(call.heap(), word).name());
    const bool is_colour =
        std::ranges::count(turtle::named_colours, english, &turtle::NamedColour::name) != 0;
    return is_colour && dialect.vocabulary != nullptr ? std::string(english) : text_of(word);
}

}  // namespace

Value list_of_numbers(Heap& heap, std::span<const double> numbers) {
    ListBuilder list(heap);
    for (const double number : numbers) list.add(from_real(heap, number));
    return list.finish();
}

std::optional<std::vector<double>> numbers_in(const Call& call, Value thing) {
    if (!is_list(thing)) return std::nullopt;
    std::vector<double> numbers;
    for (Value rest = members_of(call, thing); rest.is_pair(); rest = rest.cdr()) {
        if (names_variable(rest.car())) {
            call.wrong_type(thing,
                            "numbers, but in brackets a variable is only a word; make the list with (list " +
                                printed(thing, 60) + ")");
        }
        if (!is_numeric(rest.car())) return std::nullopt;
        numbers.push_back(to_real(call, rest.car()));
    }
    return numbers;
}

turtle::Point to_point(const Call& call, Value position) {
    const auto numbers = numbers_in(call, position);
    if (!numbers || numbers->size() != 2) call.wrong_type(position, "a list of two numbers, x and y");
    return {(*numbers)[0], (*numbers)[1]};
}

turtle::Colour to_colour(const Call& call, Value colour) {
    if (is_numeric(colour)) return turtle::Colour::from_number(to_real(call, colour));
    if (is_word(colour)) return turtle::Colour::from_name(english_colour(call, colour));
    const auto parts = numbers_in(call, colour);
    if (!parts || parts->size() != 3)
        call.wrong_type(colour, "a colour's number or name, or a list of its red, green and blue");
    return turtle::Colour::from_list((*parts)[0], (*parts)[1], (*parts)[2]);
}

Value from_colour(Heap& heap, const turtle::Colour& colour) {
    if (colour.form() == turtle::Colour::Form::Number) return Value::small(colour.number());
    if (colour.form() == turtle::Colour::Form::Name) return make_word(heap, colour.name());
    return list_of_numbers(heap, colour.list());
}

Value with_turtle(Call& call, Value (*body)(Call&)) {
    Value result;
    context_of(call).screen().bridge.run(call, [&](turtle::Turtle& /*turtle*/) { result = body(call); });
    return result;
}

}  // namespace triglot::logo
