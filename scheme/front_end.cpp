#include "scheme/front_end.hpp"

#include "common/text/lines.hpp"
#include "scheme/data/types.hpp"
#include "scheme/runtime/editor_files.hpp"
#include "scheme/scheme.hpp"
#include "scheme/tooling/capabilities.hpp"

namespace triglot::scheme {
namespace {

std::unique_ptr<Language> make_scheme(Interpreter& interpreter, turtle::Turtle& turtle,
                                      const OptionValues& values) {
    return std::make_unique<Scheme>(interpreter, turtle, options_from(values));
}

std::optional<std::string> objection_to(const OptionValues& values, const EnvironmentPolicy& policy) {
    return objection(options_from(values), policy);
}

std::vector<DialectSummary> list_dialects() {
    std::vector<DialectSummary> summaries;
    for (const Dialect& dialect : dialects())
        summaries.push_back({std::string(dialect.name), std::string(dialect.summary)});
    return summaries;
}

bool looks_like_scheme(std::string_view line) {
    if (!line.starts_with('(')) return line.starts_with("#lang");
    const std::string_view head = line.substr(1, line.find_first_of(" ()", 1) - 1);
    return head.starts_with("define-") ||
           is_among(head,
                    "define lambda let let* letrec set! cond import display newline "
                    "begin quote cons car cdr + - * /");
}

std::string in_parentheses(std::string_view name) { return "(" + std::string(name) + ")"; }

// Of MIT Scheme's `1 ]=> ` or `2 error> `, or Racket's `> `.
std::size_t other_scheme_prompt_length(std::string_view line) {
    const std::size_t start = std::min(line.find_first_not_of(" \t"), line.size());
    const std::size_t after_level = std::min(line.find_first_not_of("0123456789", start), line.size());
    const std::string_view rest = line.substr(after_level);
    if (after_level == start) return rest.starts_with("> ") ? start + 2 : 0;
    for (const std::string_view prompt : {" ]=> ", " error> "}) {
        if (rest.starts_with(prompt)) return after_level + prompt.size();
    }
    return 0;
}

void define_primitive(Language& language, const Primitive& primitive) {
    Interpreter& interpreter = language.interpreter();
    Namespace& top_level = static_cast<Scheme&>(language).driver().program();
    interpreter.define_global(top_level.define_variable(interpreter.heap().intern(primitive.name())),
                              make_primitive(interpreter.heap(), primitive));
}

std::optional<std::string> string_or_symbol_text(Value value) {
    if (is_string(value)) return String{value}.utf8();
    if (value.is(Type::Symbol)) return std::string(Symbol(value).name());
    return std::nullopt;
}

}  // namespace

constinit const Descriptor descriptor = {
    .name = "scheme",
    .title = "Scheme",
    .extensions = "scm ss sld sls rkt",
    .prompt = "scm> ",
    .policy = &lexical_scope,
    .make = make_scheme,
    .options = option_declarations,
    .dialects = {list_dialects},
    .objection = objection_to,
    .recognises = looks_like_scheme,
    .unpack = unpack_editor_file,
    .exit_sets_status = true,
    .plain_call = in_parentheses,
    .foreign_prompt_length = other_scheme_prompt_length,
    .capabilities = capabilities,
    .embedding = {.add_primitive = define_primitive,
                  .text_of = string_or_symbol_text,
                  .make_text = make_string},
};

}  // namespace triglot::scheme
