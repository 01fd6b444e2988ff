// Polish, a tiny fourth language that exists only in these tests. It shows all that a front end has to
// do: read text, lower it to the core language, print values, and describe itself to the workbench.
// Every operator comes first and has a fixed number of operands, so it needs no brackets:
//
//     12   x   + A B   - A B   < A B   if C A B   let x A B   fn x A   call F A
//     def x A   set x A   do A B
//
// So `def double fn n + n n` defines a procedure, and `call double 21` gives 42.
#pragma once

#include <map>

#include "common/core/builder.hpp"
#include "common/data/numbers/arithmetic.hpp"
#include "common/data/numbers/digits.hpp"
#include "common/eval/primitive.hpp"
#include "common/language/descriptor.hpp"
#include "common/text/lines.hpp"

namespace triglot::testing {

// A primitive with a parameter of this type is given only integers. Anything else is an error in the program.
struct PolishInteger {
    Value value;
};

}  // namespace triglot::testing

template <>
struct triglot::Argument<triglot::testing::PolishInteger> : ViewArgument<testing::PolishInteger> {
    static constexpr std::string_view expected = "an integer";
    static bool accepts(Value value) { return numbers::is_exact_integer(value); }
};

namespace triglot::testing {

inline constexpr Primitive polish_primitives[] = {
    primitive("+ a b", "The sum.",
              [](Call& call, PolishInteger a, PolishInteger b) {
                  return numbers::add(call.heap(), a.value, b.value);
              })
        .inlined(Intrinsic::Add),
    primitive("- a b", "The difference.",
              [](Call& call, PolishInteger a, PolishInteger b) {
                  return numbers::subtract(call.heap(), a.value, b.value);
              })
        .inlined(Intrinsic::Subtract),
    primitive("< a b", "Is a the smaller?",
              [](Call&, PolishInteger a, PolishInteger b) {
                  return std::is_lt(numbers::compare(a.value, b.value));
              })
        .inlined(Intrinsic::Less),
};

class Polish : public Language {
public:
    explicit Polish(Interpreter& interpreter) : Language(interpreter) {
        for (const Primitive& operation : polish_primitives) {
            interpreter.provide(cell(operation.name()), make_primitive(interpreter.heap(), operation));
        }
    }

    std::string print(Value value, std::size_t /*limit*/) const override {
        if (numbers::is_exact_integer(value)) return numbers::integer_to_text(value);
        if (value == Value::boolean(true)) return "true";
        return value.is_false() ? "false" : "<other>";
    }

    std::vector<HelpEntry> reference() const override {
        std::vector<HelpEntry> entries;
        for (const Primitive& operation : polish_primitives) {
            entries.push_back({std::string(operation.name()),
                               {},
                               std::string(operation.usage),
                               std::string(operation.help),
                               "numbers"});
        }
        return entries;
    }

    void run(const Source& source) override {
        start(source);
        while (skip_blanks()) {
            core::Builder build(interpreter().heap());
            const Value value = interpreter().eval(*read(build), Interpreter::globals());
            if (!value.is_unspecified()) hand_over(value, source.origin());
        }
    }

    Cell& cell(std::string_view word) {
        Cell*& known = cells_[std::string(word)];
        if (known == nullptr) known = &interpreter().make_global(interpreter().heap().intern(word));
        return *known;
    }

private:
    void start(const Source& source) {
        source_ = &source;
        offset_ = 0;
        scope_.clear();
    }

    bool skip_blanks() {
        offset_ = std::min(source_->text().find_first_not_of(" \n", offset_), source_->text().size());
        return offset_ < source_->text().size();
    }

    std::string_view next_word() {
        if (!skip_blanks()) throw Error(ErrorKind::Syntax, "the text ends too soon");
        const std::size_t begin = offset_;
        offset_ = std::min(source_->text().find_first_of(" \n", begin), source_->text().size());
        span_ = source_->span(begin, offset_);
        return source_->text().substr(begin, offset_ - begin);
    }

    // A name refers to the innermost `fn` or `let` that binds it, or else to a global.
    core::Reference resolve(std::string_view word) {
        for (auto binder = scope_.rbegin(); binder != scope_.rend(); ++binder) {
            if ((*binder)->name.name() == word) return core::Builder::to(*binder);
        }
        return core::Builder::to(cell(word));
    }

    core::Expression* read_in_scope_of(core::Binder* binder, core::Builder& build) {
        scope_.push_back(binder);
        core::Expression* body = read(build);
        scope_.pop_back();
        return body;
    }

    // An expression's span runs from its first word to its last. Errors and the views point at it.
    core::Expression* read(core::Builder& build) {
        const std::string_view word = next_word();
        const Span first = span_;
        const Nested nested(interpreter().nesting(), first);
        core::Expression* expression = lower(word, first, build);
        expression->span.end = span_.end;
        return expression;
    }

    core::Expression* lower(std::string_view word, Span span, core::Builder& build) {
        if (word.find_first_not_of("0123456789") == std::string_view::npos)
            return build.constant(span, numbers::integer_from_digits(interpreter().heap(), word));
        if (word == "+" || word == "-" || word == "<") {
            return build.call(span, build.variable(span, resolve(word)), {read(build), read(build)});
        }
        if (word == "call") {
            core::Expression* procedure = read(build);
            return build.call(span, procedure, {read(build)});
        }
        if (word == "do") return build.sequence(span, {read(build), read(build)});
        if (word == "if") return build.make(span, core::Conditional{read(build), read(build), read(build)});
        if (word == "def") return build.make(span, core::Definition{&cell(next_word()), read(build)});
        if (word == "set") return build.make(span, core::Assignment{resolve(next_word()), read(build)});
        if (word != "let" && word != "fn") return build.variable(span, resolve(word));

        core::Binder* binder = build.binder(cell(next_word()), span);
        if (word == "fn") return build.lambda(span, {}, {binder}, read_in_scope_of(binder, build));
        core::Expression* value = read(build);
        return build.let(span, core::LetKind::Parallel, {binder}, {value}, read_in_scope_of(binder, build));
    }

    std::map<std::string, Cell*> cells_;
    std::vector<core::Binder*> scope_;
    const Source* source_ = nullptr;
    std::size_t offset_ = 0;
    Span span_;  // Of the last word read.
};

// What the views need to know. With no outline, `compare` proposes no repair; with no rewriting rules,
// `steps` refuses.

inline constexpr CallNotation polish_calls = {
    .write_call =
        [](std::string_view name, std::span<const std::string> arguments) {
            return (is_among(name, "+ - <") ? "" : "call ") + name_then_arguments(name, arguments);
        },
    .operator_in = [](std::string_view call) { return take_word(call) == "call" ? take_word(call) : ""; },
    .echoes_values = true,
};

inline constexpr EnvironmentNotation polish_environments = {.block_word = "let",
                                                            .block_word_is_keyword = true};

// All that the workbench knows. Its row in a table of languages is built_in_languages().with(polish).
inline constexpr Descriptor polish = {
    .name = "polish",
    .title = "Polish",
    .extensions = "pol",
    .prompt = "polish> ",
    .policy = &lexical_scope,
    .make = [](Interpreter& interpreter, turtle::Turtle&, const OptionValues&) -> std::unique_ptr<Language> {
        return std::make_unique<Polish>(interpreter);
    },
    .capabilities = {.calls = &polish_calls, .environments = &polish_environments},
};

}  // namespace triglot::testing
