#include "scheme/tooling/advice.hpp"

#include "common/text/lookalikes.hpp"
#include "common/text/suggest.hpp"
#include "scheme/data/number_syntax.hpp"
#include "scheme/dialects/unsupported.hpp"
#include "scheme/lowering/forms/tables.hpp"
#include "scheme/reader/indentation.hpp"
#include "scheme/reader/lexer.hpp"
#include "scheme/runtime/driver.hpp"
#include "scheme/tooling/elsewhere.hpp"
#include "scheme/tooling/surroundings.hpp"

namespace triglot::scheme {
namespace {

class Adviser {
public:
    Adviser(Driver& driver, Error& error)
        : driver_(driver),
          heap_(driver.interpreter().heap()),
          error_(error),
          top_level_(driver.modules().top_level_at(error.span)),
          source_(driver.interpreter().sources().find(error.span)),
          around_(driver, error.span) {}

    // An operator is looked up after its operands. So a misspelt keyword first shows as a fault in
    // one of its parts, which should not have been evaluated at all.
    void blame_unbound_operator() {
        if (!source_) return;
        for (const Token& token : around_.enclosing_operators()) {
            if (token.kind == Token::Kind::Abbreviation) return;
            if (token.kind != Token::Kind::Word) continue;
            const std::string name = around_.as_read(token.in(source_->text()));
            const Symbol symbol = heap_.intern(name);
            if (top_level_.is_missing(symbol)) return blame(name, source_->span(token.begin, token.end));
            // The parts of these are not all expressions.
            const bool is_macro = std::holds_alternative<Macro*>(top_level_.meaning(symbol));
            if (is_macro || name == "quasiquote" || name == "syntax-rules" || name == "define-library")
                return;
        }
    }

    void on_unbound_variable(SuggestionAllowance& suggestions) {
        const std::string& name = error_.subject;
        const Symbol symbol = heap_.intern(name);
        if (const auto note = lookalike_note(name)) return say(*note);
        if (top_level_.meaning(symbol) == Meaning(&unsupported_form))
            return say(refusal(name, unsupported_name(name).value_or("")).message);
        if (is_keyword(top_level_.meaning(symbol))) {
            return say(
                name +
                " is a keyword, not a variable: it has a meaning only just after an opening parenthesis");
        }
        if (top_level_.is_bound(symbol)) {
            const auto library = driver_.libraries().exporter_of(symbol);
            return say(library ? "a library sees only what it imports, and " + name + " is in " + *library
                               : "the program's own " + name + " cannot be seen from here");
        }
        if (around_.is_earlier_in_same_let(name))
            return say("the values of a let cannot see its own names; use let* to bind them in turn");
        if (const auto later =
                source_ ? around_.definition_from(name, source_->offset(error_.span)) : std::nullopt)
            return say("it is defined further on, but this runs first", *later);
        if (const auto spaced = as_arithmetic(name))
            return say("without spaces " + name + " is one name; did you mean " + *spaced + "?");
        if (const auto habit = habit_from_elsewhere(name)) return say(std::string(*habit));

        if (!suggestions.take_one()) return;
        Suggester suggester(name);
        for (const std::string& known : top_level_.bound_names()) suggester.consider(known);
        for (const std::string& local : around_.locals_nearby()) suggester.consider(local);
        if (const auto advice = suggester.advice()) say(*advice);
        if (const auto advice = where_else_name_is(driver_, top_level_, symbol)) say(*advice);
    }

    void on_call_of_non_procedure() {
        const std::string_view call = driver_.interpreter().sources().text(error_.span);
        std::vector<Token> parts;  // The first token of each part of the call.
        Lexer lexer;
        std::size_t depth = 0;
        for (Token token = lexer.next(call); !token.is_last(); token = lexer.next(call)) {
            if (token.kind == Token::Kind::Close) --depth;
            if (depth == 1 && token.kind != Token::Kind::Close) parts.push_back(token);
            if (token.opens()) ++depth;
        }
        if (const auto name = around_.name_touching_call()) {
            const std::string operands(call.substr(1));
            return say("the name goes inside the parentheses: write (" + *name + " " + operands);
        }
        if (parts.size() == 1) return say("parentheses always mean a call, so this pair may be one too many");
        constexpr std::string_view operators = " + - * / = < > <= >= ";
        if (parts.size() >= 3 &&
            operators.find(" " + std::string(parts[1].in(call)) + " ") != std::string_view::npos) {
            return say("the operator comes first, as in (" + std::string(parts[1].in(call)) + " a b)");
        }
        if (parts.empty()) return;
        if (parts[0].kind == Token::Kind::String || looks_like_number(parts[0].in(call)))
            return say("to make a list, put a quote before it or use list");
        const std::string name = around_.as_read(parts[0].in(call));
        if (parts[0].kind != Token::Kind::Word || !is_built_in(name)) return;
        say(is_rebound(name) ? "a variable named " + name + " hides the built-in procedure of that name"
                             : name + " needs a procedure there; check the order of its arguments");
    }

    // `receive` binds its names by calling a procedure that the program did not write.
    void on_wrong_count() {
        const std::string_view form = driver_.interpreter().sources().text(error_.span);
        if (error_.subject != "anonymous procedure" || error_.notes.size() != 1 ||
            error_.notes[0].span != error_.span)
            return;
        Lexer lexer(1);
        const std::string keyword = around_.as_read(lexer.next(form).in(form));
        if (keyword != "receive") return;
        const std::string count = error_.expected.substr(0, error_.expected.rfind(' '));
        error_.message = keyword + ": expected " + count +
                         (error_.expected.ends_with('s') ? " values" : " value") + ", but got " +
                         error_.culprit;
        error_.notes.clear();
    }

    // The heap and the arithmetic refuse a result without knowing who asked for it.
    void name_refused_call() {
        if (!source_ || !error_.message.starts_with("the result ")) return;
        const std::string_view call = driver_.interpreter().sources().text(error_.span);
        Lexer lexer;
        if (!lexer.next(call).opens()) return;
        const Token name = lexer.next(call);
        if (name.kind == Token::Kind::Word) error_.message.insert(0, around_.as_read(name.in(call)) + ": ");
    }

    // A misplaced ) often shows first as some other fault, whose own notes would mislead.
    void blame_parentheses() {
        if (!source_) return;
        const std::size_t offset = source_->offset(error_.span);
        std::optional<Note> note = early_closer_note(*source_, offset);
        if (!note && error_.kind == ErrorKind::Syntax) note = late_closer_note(*source_, offset);
        if (!note && error_.kind == ErrorKind::UnboundVariable) {
            if (const auto definition = around_.definition_from(error_.subject, 0))
                note = late_closer_note(*source_, source_->offset(*definition));
        }
        if (!note) return;
        if (error_.kind == ErrorKind::UnboundVariable) error_.notes.clear();
        error_.notes.push_back(*note);
    }

private:
    void say(std::string text, Span span = {}) { error_.notes.push_back({std::move(text), span}); }

    void blame(const std::string& name, Span span) {
        error_.kind = ErrorKind::UnboundVariable;
        error_.message = "unbound variable: " + name;
        error_.subject = name;
        error_.span = span;
        error_.notes.clear();
    }

    bool is_built_in(const std::string& name) {
        const std::vector<std::string> names = top_level_.built_ins().names();
        return std::find(names.begin(), names.end(), name) != names.end();
    }

    bool is_rebound(const std::string& name) {
        const std::vector<std::string> locals = around_.locals_nearby();
        return std::find(locals.begin(), locals.end(), name) != locals.end() ||
               !driver_.interpreter().global_value(top_level_.cell(heap_.intern(name))).is_procedure();
    }

    // From n-1 to (- n 1), and from -x to (- x).
    std::optional<std::string> as_arithmetic(const std::string& name) const {
        const std::size_t at = name.find_first_of("+-*/<>=");
        if (at == std::string::npos) return std::nullopt;
        const std::vector<std::string> locals = around_.locals_nearby();
        const auto is_operand = [&](const std::string& text) {
            return looks_like_number(text) || std::find(locals.begin(), locals.end(), text) != locals.end();
        };
        const std::string left = name.substr(0, at);
        const std::string right = name.substr(at + 1);
        if (!is_operand(right) || !(left.empty() || is_operand(left))) return std::nullopt;
        return "(" + name.substr(at, 1) + " " + (left.empty() ? "" : left + " ") + right +
               (left.empty() && name[0] != '-' ? " ...)" : ")");
    }

    static std::optional<std::string_view> habit_from_elsewhere(std::string_view name) {
        constexpr std::pair<std::string_view, std::string_view> habits[] = {
            {"return", "a procedure gives the value of its last expression; there is no return"},
            {"==", "compare numbers with =, and other values with equal?"},
            {"!=", "write (not (= a b)), or (not (equal? a b))"},
            {"%", "use remainder or modulo"},
            {"mod", "use modulo or remainder"},
            {"**", "use expt"},
            {"^", "use expt"},
            {"&&", "use and"},
            {"defun", "write (define (name parameter ...) body ...)"},
            {"def", "write (define (name parameter ...) body ...)"},
            {"setq", "use set!"},
            {"elif", "use cond, with one clause for each test"},
            {"//", "a comment starts with a semicolon; whole-number division is quotient"},
        };
        for (const auto& [habit, advice] : habits) {
            if (name == habit) return advice;
        }
        return std::nullopt;
    }

    Driver& driver_;
    Heap& heap_;
    Error& error_;
    Namespace& top_level_;
    const Source* source_;
    Surroundings around_;
};

}  // namespace

void blame_parentheses(Driver& driver, Error& error) {
    if (error.kind == ErrorKind::Syntax || error.kind == ErrorKind::UnboundVariable)
        Adviser(driver, error).blame_parentheses();
}

void add_advice(Driver& driver, Error& error, SuggestionAllowance& suggestions) {
    Adviser adviser(driver, error);
    if (error.kind == ErrorKind::UnboundVariable || error.kind == ErrorKind::NotAProcedure)
        adviser.blame_unbound_operator();
    if (error.kind == ErrorKind::UnboundVariable && !error.subject.empty())
        adviser.on_unbound_variable(suggestions);
    if (error.kind == ErrorKind::NotAProcedure) adviser.on_call_of_non_procedure();
    if (error.kind == ErrorKind::TooLarge) adviser.name_refused_call();
    if (error.kind == ErrorKind::TooFewArguments || error.kind == ErrorKind::TooManyArguments)
        adviser.on_wrong_count();
    driver.procedures().explain_macro(driver.expansion().macro_uses, error);
}

}  // namespace triglot::scheme
