#include "logo/primitives/context.hpp"

#include "logo/lowering/compile.hpp"

namespace triglot::logo {
namespace {

// The message is made from the subject later, by reword_error. The turtle's only private primitives
// are the two halves of the library's `filled`.
void name_turtle_primitive(Error& error, std::string_view primitive) {
    // It refuses either one input, which is then the culprit, or else the place where it would end up.
    if (error.kind == ErrorKind::OutOfRange && error.culprit.empty() && error.expected.empty())
        error.code = static_cast<int>(ErrorCode::OutOfBounds);
    if (error.subject.empty()) error.subject = primitive;
    if (is_private(error.subject)) error.subject = "filled";
}

}  // namespace

PrimitiveContext::PrimitiveContext(Interpreter& interpreter, turtle::Turtle& turtle,
                                   Glossary::AddBuiltIns add_built_ins)
    : Language(interpreter),
      built_ins_(interpreter, library_files()),
      glossary_(interpreter, built_ins_, add_built_ins),
      workspace_(interpreter, built_ins_, glossary_),
      specials_(interpreter, workspace_),
      control_(interpreter),
      lowering_context_{interpreter, built_ins_, workspace_, control_},
      code_cache_(lowering_context_),
      tag_index_(interpreter.heap()),
      containment_(interpreter.heap()),
      spellings_(interpreter.heap()),
      handled_error_{std::nullopt, Root(interpreter.heap(), Value::empty_list())},
      streams_(interpreter.host()),
      screen_{turtle::Bridge(turtle, name_turtle_primitive)} {}

numbers::Random& PrimitiveContext::random() {
    if (!random_) reseed(interpreter().host().random_seed());
    return *random_;
}

Value PrimitiveContext::spelt_once(Value word) {
    if (!word.is(Type::BigInteger)) return word;
    if (const std::optional<Value> known = spellings_.find(word)) return *known;
    const Value spelling = make_word(heap(), WordText(word).text());
    spellings_.set(word, spelling);
    return spelling;
}

std::unique_ptr<Script> PrimitiveContext::make_script(const Source& source, Opened opened) {
    return std::make_unique<Script>(lowering_context_, specials_, streams_, source, opened);
}

PrintStyle print_style_of(const Call& call, bool outer_brackets) {
    PrintStyle style = context_of(call).specials().print_style(outer_brackets);
    if (workspace_of(call).dialects().is_all_usual()) return style;
    const Dialect& dialect = dialect_of(call);
    if (dialect.vocabulary != nullptr)
        style.truth_words = {dialect.word_for("false"), dialect.word_for("true")};
    return style;
}

Value PrimitiveContext::callable_built_in(std::string_view name) {
    return callable(lowering_context_, built_ins_.get(name));
}

}  // namespace triglot::logo
