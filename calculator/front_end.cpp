#include "calculator/front_end.hpp"

#include "calculator/capabilities.hpp"
#include "calculator/lowering.hpp"
#include "calculator/numerals.hpp"
#include "calculator/operators.hpp"
#include "calculator/reader.hpp"
#include "calculator/stepper.hpp"
#include "common/core/builder.hpp"
#include "common/text/lines.hpp"

namespace triglot::calculator {
namespace {

// "div numerator,denominator" becomes "div(numerator, denominator)".
std::string as_call(std::string_view usage) {
    std::string call;
    for (const char letter : usage) {
        call += letter == ' ' ? '(' : letter;
        if (letter == ',') call += ' ';
    }
    return call + ')';
}

class Calculator final : public Language {
public:
    using Language::Language;

    void run(const Source& source) override {
        Reader reader(interpreter().heap(), source, added_operators);
        while (const std::optional<Expression> expression = reader.read()) {
            if (stepper) {
                stepper->show(*expression);
                continue;
            }
            core::Builder builder(interpreter().heap());
            const Value value =
                interpreter().eval(*lower(interpreter(), builder, *expression), Interpreter::globals());
            hand_over(value, source.origin());
        }
    }

    std::string print(Value value, std::size_t limit) const override {
        if (value.is(Type::Primitive)) return std::string(primitive_of(value).name());
        const std::string text = format_number(value);
        return text.size() > limit ? text.substr(0, limit) + "..." : text;
    }

    std::vector<std::string> names() const override {
        std::vector<std::string> spellings;
        for (const Primitive& operation : operators()) spellings.emplace_back(operation.name());
        return spellings;
    }

    std::vector<HelpEntry> reference() const override {
        std::vector<HelpEntry> entries;
        for (std::size_t index = 0; index < operators().size(); index += 2) {
            const Primitive& operation = operators()[index];
            entries.push_back({.name = std::string(operation.name()),
                               .other_names = {std::string(operators()[index + 1].name())},
                               .usage = as_call(operation.usage),
                               .text = std::string(operation.help),
                               .topic = "operators"});
        }
        return entries;
    }

    std::optional<Stepper> stepper;                 // Set by `steps`, which rewrites each expression instead.
    std::vector<const Primitive*> added_operators;  // By a program that embeds Calculator.
};

std::unique_ptr<Language> make_calculator(Interpreter& interpreter, turtle::Turtle&, const OptionValues&) {
    return std::make_unique<Calculator>(interpreter);
}

bool looks_like_calculator(std::string_view line) {
    const std::size_t bracket = line.find('(');
    return bracket != std::string_view::npos && is_among(line.substr(0, bracket), "add sub mul div + - * /");
}

void add_operator(Language& language, const Primitive& operation) {
    static_cast<Calculator&>(language).added_operators.push_back(&operation);
}

}  // namespace

void start_stepping(Language& language, RewritingListener& listener, EvaluationOrder order) {
    static_cast<Calculator&>(language).stepper.emplace(language.interpreter(), listener, order);
}

constinit const Descriptor descriptor = {
    .name = "calc",
    .title = "Calculator",
    .extensions = "calc",
    .prompt = "calc> ",
    .policy = &lexical_scope,
    .make = make_calculator,
    .recognises = looks_like_calculator,
    .has_variables = false,
    .farewell = "Calculation completed.",
    .explains_how_to_leave = true,
    .capabilities = capabilities,
    .embedding = {.add_primitive = add_operator},
};

}  // namespace triglot::calculator
