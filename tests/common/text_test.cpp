// UTF-8, spelling suggestions, look-alike characters, and fitting text to a width.

#include "common/text/counts.hpp"
#include "common/text/fitting.hpp"
#include "common/text/lookalikes.hpp"
#include "common/text/suggest.hpp"
#include "common/text/utf8.hpp"
#include "tests/support/catch.hpp"

namespace triglot {
namespace {

TEST_CASE("a count agrees with its noun") {
    CHECK(counted(1, "call") == "1 call");
    CHECK(counted(1234567, "call") == "1,234,567 calls");
    CHECK(counted(1200, "more call", Digits::Plain) == "1200 more calls");
}

TEST_CASE("text is clipped and wrapped by its width in columns") {
    CHECK(clipped("日本語", 6) == "日本語");
    CHECK(clipped("日本語", 5) == "日...");
    CHECK(clipped("abcdef", 4, "…") == "abc…");
    CHECK(first_line_clipped("(a\n b)", 20) == "(a ...");
    CHECK(paragraph("one two three\x1B", 9, 2) == "  one two\n  three␛\n");
    CHECK(wrapped("abcde", 2) == std::vector<std::string>{"ab", "cd", "e"});
    CHECK(wrap_words({}, 4).empty());
}

TEST_CASE("UTF-8 is measured in characters and in columns") {
    const std::string text = "aλ日𝄞";
    CHECK(utf8::encode(utf8::decode(text)) == text);
    CHECK(utf8::count(text) == 4);
    CHECK(utf8::width(text) == 5);
    CHECK(utf8::offset_of(text, 3) == 6);
    CHECK(utf8::previous(text, text.size()) == 6);
}

TEST_CASE("each malformed byte reads as a replacement character") {
    CHECK(utf8::is_valid("aλ"));
    CHECK_FALSE(utf8::is_valid("\xC0\x80"));
    CHECK_FALSE(utf8::is_valid("\xED\xA0\x80"));
    CHECK(utf8::encode(utf8::decode("a\xE6\x97")) == "a\uFFFD\uFFFD");
    CHECK(utf8::previous("λ\x80", 3) == 2);
}

TEST_CASE("changing case may change the length") {
    CHECK(utf8::to_upper("straße") == "STRASSE");
    CHECK(utf8::fold_case("Maß") == "mass");
    CHECK(utf8::to_lower("ΟΔΟΣ Σ") == "οδος σ");
    CHECK(utf8::digit_value(U'٧') == 7);
    CHECK_FALSE(utf8::digit_value(U'x'));
}

TEST_CASE("a suggestion is near, and the nearest") {
    const std::vector<std::string> names{"car", "cdr",     "square", "sqrt", "if",
                                         "x",   "display", "list",   "last"};
    const auto suggest = [&](std::string_view word) {
        return nearest_spelling(word, names).value_or("none");
    };
    CHECK(edit_distance("sqaure", "square") == 1);
    CHECK(edit_distance("kitten", "sitting") == 3);
    CHECK(suggest("sqaure") == "square");
    CHECK(suggest("lsit") == "list");
    CHECK(suggest("fi") == "if");
    CHECK(suggest("DISPLY") == "display");
    CHECK(suggest("X") == "x");
    CHECK(suggest("y") == "none");
    CHECK(suggest("banana") == "none");
    CHECK(suggest("square") == "none");
}

TEST_CASE("a name that only looks the same comes before a likely spelling") {
    const auto advice = [](std::string_view word, std::string_view defined) {
        Suggester suggester(word);
        suggester.consider(defined);
        suggester.consider("sizes");
        return suggester.advice(":").value_or("none");
    };
    CHECK(advice("size", "other") == "did you mean :sizes?");
    CHECK(advice("size", "siz\u0435") ==
          "a name that looks the same is defined, but in that one \u0435 (U+0435) is a Cyrillic letter; use "
          "e instead");
    CHECK(advice("\u0445", "x") == "\u0445 (U+0445) is a Cyrillic letter; use x instead");
    CHECK(advice("y", "\u0445") == "none");
}

TEST_CASE("a look-alike is named, with the character to use") {
    const auto note = [](std::string_view text) { return lookalike_note(text).value_or("none"); };
    CHECK(note("(− 1)") == "− (U+2212) is a minus sign; use - instead");
    CHECK(note("f（x") == "（ (U+FF08) is a full-width parenthesis; use ( instead");
    CHECK(note("ca\u200Br") == "U+200B is a zero-width space, which cannot be seen; delete it");
    CHECK(note("\u0441ar") == "\u0441 (U+0441) is a Cyrillic letter; use c instead");
    CHECK(note("сумма λ é") == "none");
    CHECK(find_lookalike("λ “x”") == 3);
    CHECK(replace_lookalikes("“de\uFB01ne” ‘λ") == "\"define\" 'λ");
}

}  // namespace
}  // namespace triglot
