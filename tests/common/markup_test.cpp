#include "common/text/markup.hpp"

#include "tests/support/catch.hpp"

using triglot::escape_markup;

TEST_CASE("escaped text cannot open a tag, an entity or the end of an attribute") {
    CHECK(escape_markup("<a href=\"x\">&'") == "&lt;a href=&quot;x&quot;&gt;&amp;&#39;");
    CHECK(escape_markup("λ 日本 🐢\t\n") == "λ 日本 🐢\t\n");
}

TEST_CASE("what XML cannot hold is replaced, and the text around it is kept") {
    CHECK(escape_markup(std::string("a\0b\x1b\x7f", 5)) == "a␀b␛␡");
    CHECK(escape_markup("x\xffy\xe2\x82") == "x�y��");
    CHECK(escape_markup("\xed\xa0\x80") == "���");  // A surrogate.
    CHECK(escape_markup("\xef\xbf\xbf") == "�");    // U+FFFF.
}
