#include "logo/front_end.hpp"

#include "common/text/lines.hpp"
#include "common/text/utf8.hpp"
#include "logo/data/types.hpp"
#include "logo/logo.hpp"
#include "logo/tooling/capabilities.hpp"

namespace triglot::logo {
namespace {

std::unique_ptr<Language> make_logo(Interpreter& interpreter, turtle::Turtle& turtle, const OptionValues&) {
    return std::make_unique<Logo>(interpreter, turtle);
}

bool names_dialect(std::string_view name) {
    return name.ends_with("." + std::string(vocabulary_extension)) ||
           std::ranges::count(list_dialects(), name, &DialectSummary::name) != 0;
}

bool looks_like_logo(std::string_view line) {
    const std::string_view first = take_word(line);
    if (first == "#lang") return names_dialect(trim(line));  // Scheme has such lines too.
    const bool takes_inputs = is_among(first,
                                       "to repeat make print pr show output op forward fd back bk left lt "
                                       "right rt setxy setpos setpencolor ifelse");
    return takes_inputs ? !line.empty() : is_among(first, "penup pendown clearscreen hideturtle");
}

// "square defined", in answer to "to square".
bool announces_definition(std::string_view line, std::string_view entry) {
    const std::string title = utf8::fold_case(take_word(entry));
    if (line != utf8::fold_case(take_word(entry)) + " defined") return false;
    DialectTable table;
    const auto opens = [&](const Dialect* language) {
        return is_among(language->english(title), "to .macro") || language->may_open_definition(title);
    };
    return std::ranges::any_of(table.languages(), opens);
}

void define_primitive(Language& language, const Primitive& primitive) {
    Procedure model;
    model.kind = Meaning::Kind::Primitive;
    model.arity = {primitive.fewest, primitive.usual, primitive.most};
    model.primitive = &primitive;
    auto& logo = static_cast<Logo&>(language);
    logo.workspace().copy_definition(fold_name(logo.heap(), primitive.name()), model);
}

std::optional<std::string> text_of_word_object(Value value) {
    return is_word_object(value) ? std::optional(text_of(value)) : std::nullopt;
}

Value word_from_text(Heap& heap, std::string_view text) { return make_word(heap, text); }

Value number_or_truth_if_spelt(Heap& heap, Value value) {
    if (const std::optional<bool> truth = truth_of(value)) return Value::boolean(*truth);
    return number_of(heap, value).value_or(value);
}

}  // namespace

constinit const Descriptor descriptor = {
    .name = "logo",
    .title = "Logo",
    .extensions = "logo lg lgo",
    .prompt = "? ",
    .policy = &dynamic_scope,
    .make = make_logo,
    .dialects = {list_dialects, vocabulary_extension},
    .recognises = looks_like_logo,
    .prompt_is_also_code = true,
    .is_remark_to_person = announces_definition,
    .capabilities = capabilities,
    .embedding = {.add_primitive = define_primitive,
                  .text_of = text_of_word_object,
                  .make_text = word_from_text,
                  .plainest_form = number_or_truth_if_spelt},
};

}  // namespace triglot::logo
