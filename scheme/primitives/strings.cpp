// Strings: making, changing, comparing and converting them. Indexes count characters.
#include <algorithm>

#include "common/text/utf8.hpp"
#include "scheme/primitives/formatting.hpp"
#include "scheme/primitives/sequences.hpp"
#include "scheme/primitives/tables.hpp"

namespace triglot::scheme {
namespace {

template <class Order>
constexpr auto strings_in_order = [](Call& call, Value, Value, Rest) {
    return each_to_next<String>(call, [](String a, String b) { return Order()(a.compare(b), 0); });
};

using CaseRule = std::string (*)(std::string_view);

// The characters from `begin` to `end` under the rule, which sees one more on each side: a sigma's small
// form depends on its neighbours.
std::u32string piece_in_case(String string, std::size_t begin, std::size_t end, CaseRule rule) {
    const auto converted = [&](std::size_t from, std::size_t to) {
        std::string text;
        string.append_utf8_to(text, from, to);
        return utf8::decode(rule(text));
    };
    const std::size_t before = begin == 0 ? 0 : begin - 1, after = std::min(end + 1, string.size());
    std::u32string piece = converted(before, after);
    piece.resize(piece.size() - converted(end, after).size());
    return piece.erase(0, converted(before, begin).size());
}

// A long string is converted a piece at a time, once to measure the result and once to fill it, so that
// the limits hold meanwhile.
String in_case(Call& call, String string, CaseRule rule) {
    constexpr std::size_t piece_size = 65'536;
    count_work(string.size());
    if (string.size() <= piece_size) return {make_string(call.heap(), rule(string.utf8()))};
    const auto each_character = [&](auto take) {
        for (std::size_t begin = 0; begin < string.size(); begin += piece_size) {
            poll_limits();
            const std::size_t end = std::min(begin + piece_size, string.size());
            for (const char32_t character : piece_in_case(string, begin, end, rule)) take(character);
        }
    };
    std::size_t size = 0;
    bool wide = false;
    each_character([&](char32_t character) {
        ++size;
        wide = wide || character > String::largest_narrow;
    });
    const String result = String::allocate(call.heap(), size, wide);
    std::size_t index = 0;
    each_character([&](char32_t character) { result.set(call.heap(), index++, character); });
    return result;
}

template <class Order>
constexpr auto strings_in_folded_order = [](Call& call, Value, Value, Rest) {
    return each_to_next<String>(call, [&](String a, String b) {
        return Order()(in_case(call, a, utf8::fold_case).compare(in_case(call, b, utf8::fold_case)), 0);
    });
};

void fill(Heap& heap, String string, char32_t character, Range range) {
    if (character > String::largest_narrow) string.widen(heap);
    if (string.is_wide()) {
        std::fill_n(string.wide() + range.begin, range.size(), character);
    } else {
        std::fill_n(string.narrow() + range.begin, range.size(), static_cast<unsigned char>(character));
    }
}

String repeated(Heap& heap, std::size_t size, char32_t character) {
    const String string = String::allocate(heap, size, character > String::largest_narrow);
    count_work(size);
    fill(heap, string, character, {0, size});
    return string;
}

Value part(Call& call, String string, Bound start, Bound end) {
    const Range range = range_to_visit(call, string.size(), start, end);
    return string.substring(call.heap(), range.begin, range.end).value;
}

Value append_strings(Call& call, Rest strings) {
    std::size_t size = 0;
    bool wide = false;
    for (const Value value : strings) {
        size += expect<String>(call, value).size();
        wide = wide || String{value}.is_wide();
    }
    const String joined = String::allocate(call.heap(), size, wide);
    count_work(size);
    std::size_t at = 0;
    for (const Value value : strings) {
        joined.copy(call.heap(), at, String{value}, 0, String{value}.size());
        at += String{value}.size();
    }
    return joined.value;
}

Value join_displayed(Call& call, Rest objects) {
    std::string text;
    for (const Value object : objects) {
        if (object.is_character()) {
            utf8::append(text, object.as_character());
        } else {
            append_printed(call, text, object, Style::Display);
        }
    }
    return make_string(call.heap(), text);
}

Value list_to_string(Call& call, Value list) {
    const String string = String::allocate(call.heap(), length_of(call, list), false);
    for (std::size_t index = 0; list.is_pair(); list = list.cdr()) {
        string.set(call.heap(), index++, expect<Character>(call, list.car()));
    }
    return string.value;
}

// Keeps the right end of the text when it pads on the left, and the left end otherwise.
template <bool OnLeft>
constexpr auto pad = [](Call& call, String string, Index size, std::optional<Character> padding) {
    const String padded = repeated(call.heap(), size, padding ? static_cast<char32_t>(*padding) : U' ');
    const std::size_t kept = std::min<std::size_t>(size, string.size());
    const std::size_t begin = OnLeft ? string.size() - kept : 0;
    padded.copy(call.heap(), OnLeft ? size - kept : 0, string, begin, begin + kept);
    return padded.value;
};

constexpr Primitive string_declarations[] = {
    primitive("string? object", "Whether object is a string.",
              [](Call&, Value object) { return is_string(object); })
        .inlined(Intrinsic::HasType, string_type),
    primitive("make-string k char", "A new string of k characters, each of them char (or a space).",
              [](Call& call, Index k, std::optional<Character> character) {
                  return repeated(call.heap(), k, character ? char32_t{*character} : U' ').value;
              }),
    primitive("string objects", "A new string of the characters, or of any objects as display shows them.",
              [](Call& call, Rest objects) { return join_displayed(call, objects); }),
    primitive("string-length string", "The number of characters in string.",
              [](Call&, String string) { return from_size(string.size()); }),
    primitive("string-null? string", "Whether string has no characters.",
              [](Call&, String string) { return string.size() == 0; }),
    primitive("string-ref string k", "The character of string at index k, counting from 0.",
              [](Call& call, String string, Index k) {
                  return Value::character(string[checked_index(call, k, string.size())]);
              }),
    primitive("string-set! string k char", "Makes char the character of string at index k.",
              [](Call& call, String string, Index k, Character character) {
                  string.set(call.heap(), checked_index(call, k, string.size()), character);
              }),
    primitive(
        "substring string start end",
        "A new string of the characters from index start up to, but not including, end.",
        [](Call& call, String string, Index start, Bound end) { return part(call, string, start, end); }),
    primitive(
        "string-copy string start end", "A copy of string, or of the part from start to end.",
        [](Call& call, String string, Bound start, Bound end) { return part(call, string, start, end); }),
    primitive("string-head string end", "The characters of string before index end.",
              [](Call& call, String string, Index end) { return part(call, string, {}, end); }),
    primitive("string-tail string start", "The characters of string from index start on.",
              [](Call& call, String string, Index start) { return part(call, string, start, {}); }),
    primitive("string-append strings", "A new string of the characters of all the strings.",
              [](Call& call, Rest strings) { return append_strings(call, strings); }),
    primitive("string-copy! to at from start end",
              "Copies from, or its part from start to end, into to at index at.",
              [](Call& call, String to, Index at, String from, Bound start, Bound end) {
                  const Range range = range_to_visit(call, from.size(), start, end);
                  check_fit(call, to.size(), at, range.size());
                  to.copy(call.heap(), at, from, range.begin, range.end);
              }),
    primitive("string-fill! string char start end",
              "Sets every character of string, or of a part of it, to char.",
              [](Call& call, String string, Character character, Bound start, Bound end) {
                  fill(call.heap(), string, character, range_to_visit(call, string.size(), start, end));
              }),
    primitive("string-pad-left string k char",
              "The last k characters of string, padded on the left with char.", pad<true>),
    primitive("string-pad-right string k char",
              "The first k characters of string, padded on the right with char.", pad<false>),
    primitive("string->list string start end", "A list of the characters of string, or of a part of it.",
              [](Call& call, String string, Bound start, Bound end) {
                  const Range range = range_to_visit(call, string.size(), start, end);
                  check_room_for_list(call, range.size());
                  ListBuilder list(call.heap());
                  for (std::size_t index = range.begin; index < range.end; ++index)
                      list.add(Value::character(string[index]));
                  return list.finish();
              }),
    primitive("list->string list", "A new string of the characters in list.",
              [](Call& call, Value list) { return list_to_string(call, list); }),
    primitive("string->vector string start end", "A vector of the characters of string, or of a part of it.",
              [](Call& call, String string, Bound start, Bound end) {
                  const Range range = range_to_visit(call, string.size(), start, end);
                  const Vector vector{call.heap().make_vector(range.size(), Value())};
                  for (std::size_t index = 0; index < range.size(); ++index) {
                      vector[index] = Value::character(string[range.begin + index]);
                  }
                  return vector.value;
              }),
    primitive("vector->string vector start end",
              "A new string of the characters in vector, or in a part of it.",
              [](Call& call, Vector vector, Bound start, Bound end) {
                  const Range range = range_to_visit(call, vector.size(), start, end);
                  const String string = String::allocate(call.heap(), range.size(), false);
                  for (std::size_t index = 0; index < range.size(); ++index) {
                      string.set(call.heap(), index, expect<Character>(call, vector[range.begin + index]));
                  }
                  return string.value;
              }),
    primitive("string-upcase string", "A copy of string in capital letters.",
              [](Call& call, String string) { return in_case(call, string, utf8::to_upper).value; }),
    primitive("string-downcase string", "A copy of string in small letters.",
              [](Call& call, String string) { return in_case(call, string, utf8::to_lower).value; }),
    primitive("string-foldcase string", "The form of string that is used to compare without case.",
              [](Call& call, String string) { return in_case(call, string, utf8::fold_case).value; }),
    primitive("string=? a b more", "Whether the strings all have the same characters.",
              strings_in_order<std::equal_to<>>),
    primitive("string<? a b more", "Whether the strings increase, by code point.",
              strings_in_order<std::less<>>),
    primitive("string>? a b more", "Whether the strings decrease.", strings_in_order<std::greater<>>),
    primitive("string<=? a b more", "Whether the strings never decrease.",
              strings_in_order<std::less_equal<>>),
    primitive("string>=? a b more", "Whether the strings never increase.",
              strings_in_order<std::greater_equal<>>),
    primitive("string-ci=? a b more", "Like string=?, ignoring case.",
              strings_in_folded_order<std::equal_to<>>),
    primitive("string-ci<? a b more", "Like string<?, ignoring case.", strings_in_folded_order<std::less<>>),
    primitive("string-ci>? a b more", "Like string>?, ignoring case.",
              strings_in_folded_order<std::greater<>>),
    primitive("string-ci<=? a b more", "Like string<=?, ignoring case.",
              strings_in_folded_order<std::less_equal<>>),
    primitive("string-ci>=? a b more", "Like string>=?, ignoring case.",
              strings_in_folded_order<std::greater_equal<>>),
};

}  // namespace

Primitives string_primitives() { return string_declarations; }

}  // namespace triglot::scheme
