#include "logo/tooling/advice.hpp"

#include <cctype>
#include <map>

#include "common/text/lines.hpp"
#include "common/text/lookalikes.hpp"
#include "common/text/suggest.hpp"
#include "common/text/utf8.hpp"
#include "logo/data/errors.hpp"
#include "logo/primitives/context.hpp"
#include "logo/reader/definition.hpp"
#include "logo/tooling/common_mistakes.hpp"

namespace triglot::logo {
namespace {

std::optional<std::string> variable_advice(PrimitiveContext& context, SuggestionAllowance& allowance,
                                           const Error& error) {
    if (error.kind == ErrorKind::UnassignedVariable) return "it is local, and make has not given it a value";
    if (!error.notes.empty()) return std::nullopt;  // The engine has found that scope hides it.
    if (!allowance.take_one()) return std::nullopt;
    Suggester suggester(error.subject);
    const std::string closed = error.subject + '"';
    for (const Symbol other : context.workspace().names(Category::Variable)) {
        if (other.name() == closed) {
            return "there is a variable " + closed + ", since a quoted word has no closing \"; write \"" +
                   error.subject + " to name this one";
        }
        suggester.consider(other.name());
    }
    for (const PendingCall& call : error.backtrace) {
        const Procedure& caller = context.workspace().procedure(context.heap().intern(call.procedure));
        if (caller.kind != Procedure::Kind::Defined) continue;
        for (const Input& input : parse_inputs(context.heap(), caller.text->value.car(), "to").inputs) {
            suggester.consider(input.name.name());
        }
    }
    return suggester.advice(":");
}

// fd100 for fd 100, or print"hello for print "hello.
std::optional<std::string> missing_space(PrimitiveContext& context, const std::string& written,
                                         const Dialect& dialect) {
    const std::size_t split = written.find_first_of("0123456789\":");
    if (split == 0 || split == std::string::npos) return std::nullopt;
    const Procedure& start =
        context.workspace().procedure(fold_name(context.heap(), written.substr(0, split)), dialect);
    if (!start.exists() || start.arity.usual == 0) return std::nullopt;
    return "did you mean " + written.substr(0, split) + " " + written.substr(split) + "?";
}

// `tourne droite` for tournedroite, or `pen up` for penup.
std::optional<std::string> extra_space(PrimitiveContext& context, const Error& error,
                                       const Dialect& dialect) {
    const Source* source = context.interpreter().sources().find(error.span);
    if (!source) return std::nullopt;
    std::string_view rest = source->text().substr(source->offset(error.span));
    rest = rest.substr(0, rest.find_first_of("\n;[]()"));
    if (take_word(rest) != error.subject) return std::nullopt;
    const std::string joined = error.subject + std::string(take_word(rest));
    if (joined == error.subject ||
        !context.workspace().procedure(fold_name(context.heap(), joined), dialect).exists())
        return std::nullopt;
    return "did you mean " + joined + "?";
}

// A slip in a text's only foreign word leaves nothing to tell its language by, so each one is tried.
std::optional<std::string> spacing_in_any_language(PrimitiveContext& context, const Error& error) {
    for (const Dialect* language : context.workspace().glossary().table().languages()) {
        if (auto advice = missing_space(context, error.subject, *language)) return advice;
        if (auto advice = extra_space(context, error, *language)) return advice;
    }
    return std::nullopt;
}

std::optional<std::string> other_language(Glossary& glossary, std::string_view word) {
    for (const Dialect* language : glossary.table().languages()) {
        if (language->vocabulary->english(word).empty() || glossary.find(word, *language) == nullptr)
            continue;
        return "in the dialect " + std::string(language->name) + ", " + std::string(word) + " means " +
               std::string(language->english(word));
    }
    return std::nullopt;
}

std::optional<std::string> procedure_advice(PrimitiveContext& context, SuggestionAllowance& allowance,
                                            const Error& error, const Dialect& dialect) {
    const std::string& written = error.subject;
    const Symbol name = fold_name(context.heap(), written);
    if (dialect.english(name.name()) == "end") {
        return std::string(name.name()) + " closes a definition, which starts with " +
               std::string(dialect.word_for("to")) + ", and is the last word on its line";
    }
    if (auto advice = missing_space(context, written, dialect)) return advice;
    if (!context.interpreter().global_value(context.workspace().variable(name)).is_marker()) {
        return "did you mean :" + written + "?";
    }
    if (auto advice = extra_space(context, error, dialect)) return advice;
    if (written.starts_with('\'')) return "a word is quoted with one \" in front of it, and none after";
    if (written.ends_with('"'))
        return "a quoted word ends at a space; put several in brackets, as in [hello world]";
    if (!allowance.take_one()) return std::nullopt;
    Suggester suggester(name.name());
    // A near word of the dialect's own is a better guess than a nearer English one.
    std::map<std::string, std::string> with_accents;  // Leaving them out is no slip.
    for (const std::string& other : context.workspace().glossary().words(dialect)) {
        suggester.consider(other);
        const std::string plain = utf8::without_accents(other);
        if (plain != other && with_accents.emplace(plain, other).second) suggester.consider(plain);
    }
    for (const Symbol other : context.workspace().names(Category::Procedure))
        suggester.consider(other.name());
    if (const auto found = with_accents.find(suggester.best().value_or("")); found != with_accents.end())
        return "did you mean " + found->second + "?";
    if (dialect.vocabulary != nullptr && suggester.best()) return suggester.advice();
    for (const std::string& other : context.workspace().procedure_names()) suggester.consider(other);
    if (std::optional<std::string> advice = suggester.advice()) return advice;
    if (auto advice = other_language(context.workspace().glossary(), name.name())) return advice;
    return dialect.vocabulary == nullptr ? spacing_in_any_language(context, error) : std::nullopt;
}

// Names in other languages may have hyphens, as in draw-square.
std::optional<std::string> hyphen_advice(PrimitiveContext& context, const Error& error) {
    const Source* source = context.interpreter().sources().find(error.span);
    if (!source) return std::nullopt;
    const std::string_view rest = source->text().substr(source->offset(error.span));
    const std::string_view word = rest.substr(0, rest.find_first_of(" \t\n[]()"));
    const std::size_t after = error.span.end - error.span.begin;
    if (after + 1 >= word.size() || word[after] != '-' ||
        std::isalpha(static_cast<unsigned char>(word[after + 1])) == 0) {
        return std::nullopt;
    }
    return "the hyphen in " + std::string(word) + " is read as a minus sign; in a name, use a dot instead";
}

// A message from (throw "error ...) blames the caller, as a primitive's would.
void blame_caller(Error& error) {
    if (error.backtrace.empty()) return;
    PendingCall& thrower = error.backtrace.front();
    if (!thrower.called_at.known() || thrower.repeats > 0) return;
    error.notes.push_back({"thrown by " + thrower.procedure, error.span});
    error.span = thrower.called_at;
    error.backtrace.erase(error.backtrace.begin());
}

void explain_mistake(PrimitiveContext& context, SuggestionAllowance& allowance, Error& error) {
    const Dialect& dialect = context.workspace().dialects().at(error.span);
    if (const std::optional<std::string> note =
            common_mistake_note(context.interpreter().sources(), dialect, error))
        error.notes.push_back({*note});
    const bool about_variable = has_code(error, ErrorCode::NoValue);
    if (error.subject.empty() || !(about_variable || is_about_unknown_name(error))) return;
    std::optional<std::string> advice = lookalike_note(error.subject);
    if (!advice) advice = hyphen_advice(context, error);
    if (!advice)
        advice = about_variable ? variable_advice(context, allowance, error)
                                : procedure_advice(context, allowance, error, dialect);
    if (advice) error.notes.push_back({*advice});
}

}  // namespace

void explain_system(const Workspace& workspace, Error& error) {
    const auto holds_error = [&](Span text) {
        return text.begin <= error.span.begin && error.span.begin < text.end;
    };
    if (!error.catchable() || std::ranges::none_of(workspace.texts_told_by_comments, holds_error)) return;
    error.notes.push_back(
        {"this file follows " + std::string(workspace.dialects().at(error.span).system->title) +
         "'s rules because it has a # comment; for " + std::string(usual_dialect.system->title) +
         "'s, start each comment with ; instead"});
}

void add_advice(PrimitiveContext& context, SuggestionAllowance& allowance, Error& error) {
    if (has_code(error, ErrorCode::UserMessage)) return blame_caller(error);
    explain_mistake(context, allowance, error);
    explain_system(context.workspace(), error);
}

}  // namespace triglot::logo
