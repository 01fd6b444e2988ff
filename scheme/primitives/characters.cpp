// Characters: any Unicode scalar value.

#include "common/text/utf8.hpp"
#include "scheme/primitives/sequences.hpp"
#include "scheme/primitives/tables.hpp"

namespace triglot::scheme {
namespace {

template <class Order>
constexpr auto characters_in_order = [](Call& call, Value, Value, Rest) {
    return each_to_next<Character>(call, [](char32_t a, char32_t b) { return Order()(a, b); });
};

template <class Order>
constexpr auto characters_in_folded_order = [](Call& call, Value, Value, Rest) {
    return each_to_next<Character>(
        call, [](char32_t a, char32_t b) { return Order()(utf8::fold_case(a), utf8::fold_case(b)); });
};

std::size_t radix_of(Call& call, Bound radix) {
    if (!radix) return 10;
    if (*radix < 2 || *radix > 36) call.out_of_range(radix->value, "a radix from 2 to 36");
    return *radix;
}

Value digit_in_radix(char32_t character, std::size_t radix) {
    std::optional<int> digit = utf8::digit_value(character);
    const char32_t letter = character | 0x20;
    if (letter >= 'a' && letter <= 'z') digit = static_cast<int>(letter - 'a') + 10;
    return digit && static_cast<std::size_t>(*digit) < radix ? Value::small(*digit) : Value::boolean(false);
}

constexpr Primitive character_declarations[] = {
    primitive("char? object", "Whether object is a character.",
              [](Call&, Value object) { return object.is_character(); }),
    primitive("char->integer char", "The Unicode code point of char.",
              [](Call&, Character character) { return Value::small(character); }),
    primitive("integer->char n", "The character whose Unicode code point is n.",
              [](Call& call, Index n) {
                  if (n > 0x10FFFF || !utf8::is_scalar(static_cast<char32_t>(n))) {
                      call.out_of_range(n.value, "a Unicode scalar value");
                  }
                  return Value::character(static_cast<char32_t>(n));
              }),
    primitive("char=? a b more", "Whether the characters are all the same.",
              characters_in_order<std::equal_to<>>)
        .inlined(Intrinsic::CharacterEqual),
    primitive("char<? a b more", "Whether the characters increase.", characters_in_order<std::less<>>),
    primitive("char>? a b more", "Whether the characters decrease.", characters_in_order<std::greater<>>),
    primitive("char<=? a b more", "Whether the characters never decrease.",
              characters_in_order<std::less_equal<>>),
    primitive("char>=? a b more", "Whether the characters never increase.",
              characters_in_order<std::greater_equal<>>),
    primitive("char-ci=? a b more", "Like char=?, ignoring case.",
              characters_in_folded_order<std::equal_to<>>),
    primitive("char-ci<? a b more", "Like char<?, ignoring case.", characters_in_folded_order<std::less<>>),
    primitive("char-ci>? a b more", "Like char>?, ignoring case.",
              characters_in_folded_order<std::greater<>>),
    primitive("char-ci<=? a b more", "Like char<=?, ignoring case.",
              characters_in_folded_order<std::less_equal<>>),
    primitive("char-ci>=? a b more", "Like char>=?, ignoring case.",
              characters_in_folded_order<std::greater_equal<>>),
    primitive("char-alphabetic? char", "Whether char is a letter.",
              [](Call&, Character character) { return utf8::is_letter(character); }),
    primitive("char-numeric? char", "Whether char is a decimal digit, in any script.",
              [](Call&, Character character) { return utf8::digit_value(character).has_value(); }),
    primitive("char-alphanumeric? char", "Whether char is a letter or a decimal digit.",
              [](Call&, Character character) {
                  return utf8::is_letter(character) || utf8::digit_value(character);
              }),
    primitive("char-whitespace? char", "Whether char is a space, a tab, a line end or the like.",
              [](Call&, Character character) { return utf8::is_space(character); }),
    primitive("char-upper-case? char", "Whether char is a capital letter.",
              [](Call&, Character character) { return utf8::is_upper(character); }),
    primitive("char-lower-case? char", "Whether char is a small letter.",
              [](Call&, Character character) { return utf8::is_lower(character); }),
    primitive("char-ascii? char", "Whether the code point of char is below 128.",
              [](Call&, Character character) { return char32_t{character} < 128; }),
    primitive("char-upcase char", "The capital form of char, or char itself.",
              [](Call&, Character character) { return Value::character(utf8::to_upper(character)); }),
    primitive("char-downcase char", "The small form of char, or char itself.",
              [](Call&, Character character) { return Value::character(utf8::to_lower(character)); }),
    primitive("char-foldcase char", "The form of char that is used to compare without case.",
              [](Call&, Character character) { return Value::character(utf8::fold_case(character)); }),
    primitive("digit-value char", "The value of a decimal digit, or #f.",
              [](Call&, Character character) { return digit_in_radix(character, 10); }),
    primitive("char->digit char radix", "The value of char as a digit in radix (or 10), or #f.",
              [](Call& call, Character character, Bound radix) {
                  return digit_in_radix(character, radix_of(call, radix));
              }),
    primitive("digit->char digit radix", "The character for digit in radix (or 10), or #f.",
              [](Call& call, Index digit, Bound radix) {
                  if (digit >= radix_of(call, radix)) return Value::boolean(false);
                  return Value::character(static_cast<char32_t>(digit < 10 ? '0' + digit : 'a' + digit - 10));
              }),
};

}  // namespace

Primitives character_primitives() { return character_declarations; }

}  // namespace triglot::scheme
