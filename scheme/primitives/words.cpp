// Words and sentences, from Berkeley's course on SICP. A word is a symbol, a number or a string, and
// a sentence is a list of words. On lists, first and last are also those of SRFI 1.

#include "common/data/numbers/number.hpp"
#include "common/text/utf8.hpp"
#include "scheme/data/equivalence.hpp"
#include "scheme/data/number_syntax.hpp"
#include "scheme/data/printer.hpp"
#include "scheme/primitives/context.hpp"
#include "scheme/primitives/sequences.hpp"
#include "scheme/primitives/tables.hpp"

namespace triglot::scheme {
namespace {

bool is_word(Value value) { return value.is(Type::Symbol) || is_string(value) || numbers::is_number(value); }

std::string text_of(Call& call, Value word, std::string_view expected = "a word") {
    if (!is_word(word)) call.wrong_type(word, expected);
    std::string text = to_text(word, Style::Display);
    if (WorkMeter::is_running() && !numbers::is_number(word)) count_work(utf8::count(text));
    return text;
}

// A number or a symbol if the text would be read back as one, and otherwise a string.
Value make_word(Call& call, std::string_view text) {
    Heap& heap = call.heap();
    if (const std::optional<Value> number = parse_number(heap, text)) {
        return format_number(*number) == text ? *number : make_string(heap, text);
    }
    const bool plain = !text.empty() && text != "." &&
                       text.find_first_of(" \t\n()[]\"';`,|\\#") == std::string_view::npos &&
                       (!context_of(call).folds_case() || utf8::fold_case(text) == text);
    return plain ? heap.intern(text).value() : make_string(heap, text);
}

enum class Part : std::uint8_t { First, Last, AllButFirst, AllButLast };

Value part_of_list(Call& call, Value list, Part part) {
    if (part == Part::First) return list.car();
    if (part == Part::AllButFirst) return list.cdr();
    if (shape_of(list).is_circular()) call.wrong_type(list, "a list that ends");
    ListBuilder front(call.heap());
    for (; list.cdr().is_pair(); list = list.cdr()) {
        if (part == Part::AllButLast) front.add(list.car());
    }
    return part == Part::Last ? list.car() : front.finish();
}

template <Part Wanted>
constexpr auto part_of = [](Call& call, Value whole) {
    if (whole.is_pair()) return part_of_list(call, whole, Wanted);
    constexpr std::string_view expected = "a list or a word that is not empty";
    const std::string text = text_of(call, whole, expected);
    if (text.empty()) call.wrong_type(whole, expected);
    const bool cut_at_front = Wanted == Part::First || Wanted == Part::AllButFirst;
    const std::size_t cut = cut_at_front ? utf8::offset_of(text, 1) : utf8::previous(text, text.size());
    const bool keep_front = Wanted == Part::First || Wanted == Part::AllButLast;
    return make_word(call, keep_front ? text.substr(0, cut) : text.substr(cut));
};

// A sentence as it is, or the letters of a word.
Value items_of(Call& call, Value whole) {
    if (whole.is_pair() || whole.is_empty_list()) return whole;
    ListBuilder letters(call.heap());
    for (const char32_t letter : utf8::decode(text_of(call, whole, "a word or a sentence"))) {
        letters.add(make_word(call, utf8::encode(letter)));
    }
    return letters.finish();
}

bool are_same_item(Call& call, Value left, Value right) {
    if (left == right) return true;
    if (left.is(Type::Symbol) && right.is(Type::Symbol)) return false;
    return is_word(left) && is_word(right) ? text_of(call, left) == text_of(call, right)
                                           : is_equal(left, right);
}

constexpr Primitive word_declarations[] = {
    primitive("word? object", "Whether object is a symbol, a number or a string.",
              [](Call&, Value object) { return is_word(object); }),
    primitive("sentence? object", "Whether object is a list of words.",
              [](Call& call, Value object) {
                  return shape_of(object).is_proper() &&
                         find_pair(call, object, std::not_fn(is_word)).is_false();
              }),
    primitive("empty? object", "Whether object is the empty list or the empty word.",
              [](Call&, Value object) {
                  return object.is_empty_list() || (is_string(object) && String{object}.size() == 0);
              })
        .inlined(Intrinsic::IsEmptySequence),
    primitive("word words", "The word made by joining the words.",
              [](Call& call, Rest words) {
                  std::string text;
                  for (const Value word : words) {
                      text += text_of(call, word);
                      call.heap().check_room(text.size(), 2);
                  }
                  return make_word(call, text);
              }),
    primitive("sentence|se parts", "One flat sentence of the words and sentences.",
              [](Call& call, Rest parts) {
                  ListBuilder sentence(call.heap());
                  for (const Value part : parts) {
                      if (part.is_pair() || part.is_empty_list()) {
                          for_each_item(call, part, [&](Value word) { sentence.add(word); });
                      } else {
                          sentence.add(part);
                      }
                  }
                  return sentence.finish();
              }),
    primitive("first list-or-word", "The first element of a list, or letter of a word.", part_of<Part::First>)
        .inlined(Intrinsic::Car),
    primitive("last list-or-word", "The last element of a list, or letter of a word.", part_of<Part::Last>),
    primitive("butfirst|bf sentence-or-word", "All but the first word of a sentence, or letter of a word.",
              part_of<Part::AllButFirst>)
        .inlined(Intrinsic::Cdr),
    primitive("butlast|bl sentence-or-word", "All but the last word of a sentence, or letter of a word.",
              part_of<Part::AllButLast>),
    primitive("item n sentence-or-word", "The nth word of a sentence, or letter of a word, counting from 1.",
              [](Call& call, Index n, Value whole) {
                  const Value items = items_of(call, whole);
                  std::size_t position = 0;
                  const Value found = find_pair(call, items, [&](Value) { return ++position == n; });
                  if (found.is_false()) bad_index(call, n.value, 1, position == 0 ? 0 : position + 1);
                  return found.car();
              }),
    primitive("member? word sentence-or-word", "Whether word is in a sentence, or is a letter of a word.",
              [](Call& call, Value word, Value whole) {
                  return find_pair(call, items_of(call, whole),
                                   [&](Value item) { return are_same_item(call, word, item); })
                      .is_pair();
              }),
    primitive("%items sentence-or-word", "A sentence as it is, or the letters of a word.",
              [](Call& call, Value whole) { return items_of(call, whole); }),
};

}  // namespace

Primitives word_primitives() { return word_declarations; }

}  // namespace triglot::scheme
