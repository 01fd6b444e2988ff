// Primitives that test words, lists and arrays, search them, count them and convert them.
#include "common/limits/work.hpp"
#include "common/text/substring_search.hpp"
#include "common/text/utf8.hpp"
#include "logo/data/equality.hpp"
#include "logo/primitives/context.hpp"
#include "logo/primitives/members.hpp"
#include "logo/primitives/tables.hpp"
#include "logo/reader/reader.hpp"

namespace triglot::logo {
namespace {

// One character for one, so that positions are kept.
std::u32string comparable(const WordText& word, bool ignoring_case) {
    count_work(word.characters());
    std::u32string codes = utf8::decode(word.text());
    if (ignoring_case)
        std::transform(codes.begin(), codes.end(), codes.begin(),
                       [](char32_t code) { return utf8::fold_case(code); });
    return codes;
}

// The byte at which `thing` is a character of `word`.
std::optional<std::size_t> find_character(const Call& call, Value thing, const WordText& word) {
    if (!is_word(thing)) return std::nullopt;
    const WordText wanted(thing);
    if (wanted.characters() != 1) return std::nullopt;
    std::size_t start = 0;
    const char32_t code = utf8::decode(wanted.text(), start);
    const char32_t folded = utf8::fold_case(code);
    for (std::size_t end = 0; end < word.text().size();) {
        const std::size_t begin = end;
        const char32_t other = utf8::decode(word.text(), end);
        if (other != code && (utf8::fold_case(other) != folded || !ignores_case(call))) continue;
        if (WorkMeter::is_running()) count_work(utf8::count(word.text().substr(0, end)));
        return begin;
    }
    count_work(word.characters());
    return std::nullopt;
}

// The rest of the list from the first member that equals `thing`.
Value find_member(const Call& call, Value thing, Value list) {
    CycleCheck circle;
    for (; list.is_pair() && !circle.has_seen(list); list = list.cdr()) {
        if (!equal(call, thing, list.car())) continue;
        count_work(circle.steps());
        return list;
    }
    count_work(circle.steps());
    return Value::empty_list();
}

char32_t code_of(const Call& call, Value character) {
    const WordText text(character);
    if (text.characters() != 1) call.wrong_type(character, "one character");
    std::size_t offset = 0;
    return utf8::decode(text.text(), offset);
}

Value change_case(const Call& call, Value word, char32_t (*change)(char32_t)) {
    const WordText text(word);
    count_work(text.characters());
    std::string changed, marks;
    for (std::size_t offset = 0; offset < text.text().size();) {
        const std::size_t begin = offset;
        utf8::append(changed, change(utf8::decode(text.text(), offset)));
        if (!text.marks().empty()) marks.resize(changed.size(), text.marks()[begin]);
    }
    return make_cheapest_word(call.heap(), changed, {}, marks);
}

constexpr Primitive predicates[] = {
    primitive("wordp|word? thing", "Whether thing is a word. Numbers are words.",
              [](Call&, Value thing) { return is_word(thing); }),
    primitive("listp|list? thing", "Whether thing is a list.",
              [](Call&, Value thing) { return is_list(thing); }),
    primitive("arrayp|array? thing", "Whether thing is an array.",
              [](Call&, Value thing) { return is_array(thing); })
        .inlined(Intrinsic::HasType, array_type),
    primitive("numberp|number? thing", "Whether thing is a number.",
              [](Call&, Value thing) { return is_numeric(thing); }),
    primitive("emptyp|empty? thing", "Whether thing is the empty list or the empty word.",
              [](Call&, Value thing) { return is_empty(thing); })
        .inlined(Intrinsic::IsEmptySequence),
    primitive("equalp|equal?|= a b", "Whether two things are equal. An array equals only itself.",
              [](Call& call, Value a, Value b) { return equal(call, a, b); })
        .inlined(Intrinsic::Equivalent),
    primitive("notequalp|notequal?|<> a b", "Whether two things are not equal.",
              [](Call& call, Value a, Value b) { return !equal(call, a, b); }),
    primitive(".eq a b", "Whether two things are the very same, so that changing one changes the other.",
              [](Call&, Value a, Value b) {
                  return is_word(a) && is_word(b) ? WordText(a).text() == WordText(b).text() : a == b;
              }),
    primitive("beforep|before? a b", "Whether word a comes before word b, character by character.",
              [](Call& call, Word a, Word b) {
                  const bool ignoring_case = ignores_case(call);
                  return comparable(WordText(a.value), ignoring_case) <
                         comparable(WordText(b.value), ignoring_case);
              }),
    primitive("memberp|member? thing whole",
              "Whether thing is a member of a list or an array, or a character of a word.",
              [](Call& call, Value thing, Value whole) {
                  if (is_list(whole)) return find_member(call, thing, whole).is_pair();
                  if (is_word(whole)) return find_character(call, thing, WordText(whole)).has_value();
                  const std::span<Value> items = Array{whole}.items();
                  const auto found =
                      std::ranges::find_if(items, [&](Value item) { return equal(call, thing, item); });
                  count_work(found - items.begin());
                  return found != items.end();
              }),
    primitive("substringp|substring? part whole", "Whether both are words, and part occurs within whole.",
              [](Call& call, Value part, Value whole) {
                  if (!is_word(part) || !is_word(whole)) return false;
                  const bool ignoring_case = ignores_case(call);
                  const std::u32string wanted = comparable(WordText(part), ignoring_case);
                  const std::u32string text = comparable(WordText(whole), ignoring_case);
                  if (wanted.empty()) return true;
                  SubstringSearch<std::u32string_view> searcher(wanted);
                  return std::ranges::any_of(text, [&](char32_t code) { return searcher.ends_match(code); });
              }),
    primitive("vbarredp|vbarred?|backslashedp|backslashed? character",
              "Whether a character is a delimiter that was typed between bars, and so counts as a letter.",
              [](Call& call, Word character) {
                  code_of(call, character.value);
                  return !WordText(character.value).marks().empty();
              }),
};

constexpr Primitive queries[] = {
    primitive("count thing", "How many members a list or an array has, or how many characters a word has.",
              [](Call& call, Value thing) -> Value {
                  const std::size_t count = is_list(thing) ? list_length(call, thing)
                                            : is_array(thing)
                                                ? Array{thing}.size()
                                                : WordText(context_of(call).spelt_once(thing)).characters();
                  return Value::small(static_cast<std::int64_t>(count));
              }),
    primitive("member thing whole",
              "A list or a word from where thing first occurs in it; empty if it does not.",
              [](Call& call, Value thing, WordOrList whole) -> Value {
                  if (is_list(whole.value)) return find_member(call, thing, whole.value);
                  const WordText text(whole.value);
                  const std::size_t end = text.text().size();
                  return part_of_word(call.heap(), whole.value, text,
                                      find_character(call, thing, text).value_or(end), end);
              }),
    primitive(
        "ascii|rawascii character", "The Unicode number of a character.",
        [](Call& call, Word character) -> Value { return Value::small(code_of(call, character.value)); }),
    primitive("char number", "The character with this Unicode number.",
              [](Call& call, Whole number) -> Value {
                  const auto code = static_cast<char32_t>(number.value);
                  if (code != number.value || !utf8::is_scalar(code))
                      call.out_of_range(call[0], "the number of a Unicode character");
                  return make_cheapest_word(call.heap(), utf8::encode(code));
              }),
    primitive("lowercase word", "The word in small letters.",
              [](Call& call, Word word) -> Value { return change_case(call, word.value, utf8::to_lower); }),
    primitive("uppercase word", "The word in capital letters.",
              [](Call& call, Word word) -> Value { return change_case(call, word.value, utf8::to_upper); }),
    primitive("parse word", "The list that readlist would give if the word's text were typed.",
              [](Call& call, Word word) -> Value {
                  count_work(WordText(word.value).characters());
                  return parse(call.heap(), word.value, TextKind::Data);
              }),
    primitive("runparse instructions",
              "A word or a list split as it is for running, with operators and parentheses apart.",
              [](Call& call, WordOrList instructions) -> Value {
                  std::vector<Token> tokens;
                  runparse(call.interpreter(), workspace_of(call).dialects(), instructions.value, tokens);
                  count_work(tokens.size());
                  ListBuilder items(call.heap());
                  for (const Token& token : tokens) {
                      if (token.kind == TokenKind::UnaryMinus && token.infix == Infix::None)
                          items.add(Value::small(0));
                      items.add(token_as_datum(call.heap(), token));
                  }
                  return items.finish();
              }),
};

}  // namespace

Primitives predicate_primitives() { return predicates; }
Primitives query_primitives() { return queries; }

}  // namespace triglot::logo
