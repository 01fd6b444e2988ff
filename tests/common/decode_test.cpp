// From a file's bytes to the text that the readers see.

#include "common/source/decode.hpp"

#include "common/source/error.hpp"
#include "tests/support/catch.hpp"

using namespace triglot;
using namespace std::string_literals;

TEST_CASE("every encoding and line end decodes to the same text") {
    const std::string bytes = GENERATE("caf\xC3\xA9 x\ny\n"s,
                                       "\xEF\xBB\xBF"
                                       "caf\xC3\xA9 x\r\ny\r\n"s,
                                       "caf\xE9 x\ry\r"s, "caf\xE9 x\ny\n\x1A"s,
                                       "\xFF\xFE"
                                       "c\0a\0f\0\xE9\0 \0x\0\n\0y\0\n\0"s,
                                       "\xFE\xFF\0c\0a\0f\0\xE9\0 \0x\0\r\0\n\0y\0\n"s);
    CHECK(decode_source(bytes, "a") == "café x\ny\n");
}

TEST_CASE("decoding knows Windows-1252 and surrogate pairs") {
    CHECK(decode_source("\x80\x93\x9F", "a") == "€“Ÿ");
    CHECK(decode_source("\xFF\xFE\x3D\xD8\x22\xDC\x3D\xD8"s, "a") == "🐢\uFFFD");
}

TEST_CASE("text that does not say what it is comes with a warning") {
    CHECK(decode_text("café", "a").warning.empty());
    CHECK(decode_text("\xFF\xFE\xE9\0"s, "a").warning.empty());
    CHECK(decode_text("caf\xE9", "a").warning == "note: a is not UTF-8, so it was read as Windows-1252\n");
    const DecodedText damaged = decode_text("\xEF\xBB\xBFx\ny\xE9z\n", "a");
    CHECK(damaged.text == "x\ny\uFFFDz\n");
    CHECK(damaged.warning == "note: a is not valid UTF-8 on line 2\n");
}

TEST_CASE("a named encoding is used, and must fit") {
    CHECK(decode_text("\xCF\xF0\xE8\r\n", "a", {"CP1251"}).text == "При\n");
    CHECK(decode_text("\x82\xB1\x82\xF1", "a", {"SHIFT_JIS"}).text == "こん");
    CHECK(decode_text("\xF9\xEC", "a", {"CP1255"}).text == "של");
    CHECK(decode_text("x\0\xE9\0"s, "a", {"UTF-16LE"}).text == "xé");
    CHECK(decode_text(std::string(10'000, '\xE9'), "a", {"LATIN1"}).text.size() == 20'000);
    CHECK_THROWS_WITH(decode_text("x\r\ny\r\n\xE9", "a", {"UTF-8"}), "a is not valid UTF-8 on line 3");
    CHECK_THROWS_WITH(decode_text("\xF4\x90\x80\x80", "a", {"UTF-8"}), "a is not valid UTF-8");
    CHECK_FALSE(is_known_encoding("Klingon"));
}

TEST_CASE("UTF-16 with no mark is refused, with the way to read it") {
    try {
        decode_source("(\0f\0 \0x\0)\0"s, "a", {.advice = "name it"});
        FAIL("it was accepted");
    } catch (const Error& error) {
        REQUIRE(error.notes.size() == 1);
        CHECK(error.notes[0].text == "if it is UTF-16LE with no byte-order mark, name it");
    }
}

TEST_CASE("a #! line goes blank, but a directive stays") {
    CHECK(decode_source("#!/usr/bin/env triglot\nx", "a") == "\nx");
    CHECK(decode_source("#!fold-case\nx", "a") == "#!fold-case\nx");
}

TEST_CASE("non-breaking spaces and form feeds are left for the readers") {
    const std::string text = "\f(f\u00A0\"1\u00A0km\f\")";
    CHECK(decode_source(text, "a") == text);
}

TEST_CASE("colour codes go if the text was captured from a terminal") {
    CHECK(decode_source("\x1B[1;32m(f\x1B[0m 1)", "a") == "(f 1)");
    CHECK(decode_source("(f \"\x1B[32m\")", "a") == "(f \"\x1B[32m\")");
}

TEST_CASE("a binary file is refused by name") {
    CHECK_THROWS_WITH(decode_source("(f 1)\n(g\0 2)\n"s, "a"),
                      "a is binary or damaged: it has a zero byte on line 2");
    CHECK_THROWS_WITH(decode_source("\x89PNG\r\n\x1A\n\0\0\0\rIHDR\0\0"s, "a.scm"),
                      "a.scm is a binary file, not the text of a program");
}
