#include "logo/primitives/graphics.hpp"

#include "common/text/suggest.hpp"
#include "logo/data/printer.hpp"
#include "logo/primitives/members.hpp"
#include "turtle/drawing/colour_names.hpp"

namespace triglot::logo {
namespace {

bool is_colour(std::string_view english) {
    return std::ranges::count(turtle::named_colours, english, &turtle::NamedColour::name) != 0;
}

std::string english_colour(const Call& call, Value word) {
    const DialectMap& dialects = workspace_of(call).dialects();
    if (dialects.is_all_usual()) return text_of(word);
    const Dialect& dialect = dialects.at(span_of(word).or_else(call.span()));
    const std::string_view english = dialect.english(folded_name(call.heap(), word).name());
    return is_colour(english) && dialect.vocabulary != nullptr ? std::string(english) : text_of(word);
}

// The turtle suggests only English names, and a near one in the program's language is a better guess.
turtle::Colour colour_named(const Call& call, Value word) try {
    return turtle::Colour::from_name(english_colour(call, word));
} catch (Error& error) {
    const Dialect& dialect = workspace_of(call).dialects().at(span_of(word).or_else(call.span()));
    if (dialect.vocabulary == nullptr || !error.catchable()) throw;
    Suggester suggester(text_of(word));
    for (const Vocabulary::Entry& entry : dialect.vocabulary->entries()) {
        if (!is_colour(entry.english)) continue;
        for (const std::string& name : entry.words) suggester.consider(name);
    }
    if (const std::optional<std::string> advice = suggester.advice()) error.notes = {{*advice}};
    throw;
}

}  // namespace

// An error, a throw or a stop leaves `ask` without running any more of its code, but the engine does put the
// count of open asks back. So the earlier turtle is chosen again here, before anything can use the wrong one.
turtle::Turtle& turtle_of(const Call& call) {
    PrimitiveContext& context = context_of(call);
    turtle::Turtle& turtle = context.screen().bridge.turtle();
    std::vector<int>& earlier = context.turtles_before_asks;
    if (const std::size_t open = context.control().open_asks.value.as_size(); open < earlier.size()) {
        turtle.select_turtle(earlier[open]);
        earlier.resize(open);
    }
    return turtle;
}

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
    if (is_word(colour)) return colour_named(call, colour);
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
