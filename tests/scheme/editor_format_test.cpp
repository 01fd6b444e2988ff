// Getting a program's text out of a file in DrRacket's editor format.
#include "scheme/reader/editor_format.hpp"

#include <vector>

#include "tests/support/catch.hpp"

using triglot::scheme::is_in_editor_format;
using triglot::scheme::text_of_editor_file;

namespace {

std::string repeated(std::string_view text, std::size_t times) {
    std::string all;
    while (times-- > 0) all += text;
    return all;
}

// `text` must need no escapes.
std::string name(const std::string& text) {
    return std::to_string(text.size() + 1) + " #\"" + text + "\\0\" ";
}

// A file with two styles, the second a join, whose snips have the classes numbered here.
std::string file_of(const std::vector<std::string>& snips, const std::string& version = "08") {
    std::string file = R"(#reader(lib"read.ss""wxme")WXME01)" + version + " ## \n#|\n Open me.\n|#\n";
    file += "6 " + name("wxtext") + "3 1\n"                   // 0
            + name("wximage") + "2 0\n"                       // 1
            + name("(lib comment-snip.ss)") + "1 0\n"         // 2
            + name("(lib number-snip.ss)") + "1 0\n"          // 3
            + name("(lib collapsed-snipclass.ss)") + "0 0\n"  // 4
            + name("(lib xml-snipclass.ss)") + "1 0\n";       // 5
    file += "1 " + name("wxloc") + "0\n";
    file +=
        "0 3 0 " + name("Standard") + "0 75 " + name("Mono") + repeated("1.0 -1 ", version < "11" ? 14 : 16);
    file += "\n1 " + name("") + "1 0\n";
    file += "1 2 0 " + std::to_string(snips.size()) + '\n';
    for (const std::string& snip : snips) file += snip + " 0\n";
    return file + "0";
}

std::string word(const std::string& text) {
    return "0 1 3 " + std::to_string(text.size()) + " #\"" + text + '"';
}

std::string text_of(const std::vector<std::string>& snips, const std::string& version = "08") {
    const auto found = text_of_editor_file(file_of(snips, version));
    return found ? found->text : "(not understood)";
}

const std::string brackets = name("(") + name(")");

}  // namespace

TEST_CASE("the editor format is known by how a file starts") {
    CHECK(is_in_editor_format(file_of({})));
    CHECK(is_in_editor_format("WXME0105"));
    CHECK_FALSE(is_in_editor_format(""));
    CHECK_FALSE(is_in_editor_format("#lang racket\n; WXME0108 ## "));
    CHECK_FALSE(is_in_editor_format(R"(#reader(lib "htdp-beginner-reader.ss" "lang"))"));
}

TEST_CASE("the snips of text are joined, in each version of the editor format") {
    for (const char* version : {"08", "09", "10", "11"})
        CHECK(text_of({word("(f"), R"(0 1 29 1 #"\n")", word(" x)")}, version) == "(f\n x)");
    CHECK(text_of({word("x")}, "07") == "(not understood)");
    CHECK(text_of({word("x")}, "12") == "(not understood)");
}

TEST_CASE("a snip's bytes may be escaped, in pieces, raw, or the same as before") {
    CHECK(text_of({R"(0 1 3 7 #"\316\273\"\\\t\x41\61")"}) == "λ\"\\\tA1");
    CHECK(text_of({"0 1 3 4\n(\n #\"ab\"\n #\"cd\"\n)"}) == "abcd");
    CHECK(text_of({"0 1 3 4\n(7\n #\"ab\"\n #\"cd\"\n)", "0 1 3 4 7"}, "09") == "abcdabcd");
    CHECK(text_of({"0 1 3 4\n(7 4\n )\"\n\n)", "0 1 3 4 7"}, "10") == " )\"\n )\"\n");
}

TEST_CASE("comment boxes and pictures are counted and passed over") {
    const std::string box = "2 13 1 0 0 0 1 0 1 3 4 (7 #\"note\") 0 0";
    const std::string picture = "1 5 1 -1.0 3 (8 3\n\x89)\xff\n)";
    const auto found =
        text_of_editor_file(file_of({word("a"), box, word("b"), picture, box, "0 1 3 4 7"}, "10"));
    REQUIRE(found);
    CHECK(found->text == "a b  note");
    CHECK(found->comment_boxes == 2);
    CHECK(found->pictures == 1);
}

TEST_CASE("a fraction snip becomes its number") {
    const std::string third = "3 10 1 " + name("1/3") + name("#e") + name("decimal") + name("1");
    CHECK(text_of({word("(+"), third, third, word(")")}) == "(+ 1/3  1/3 )");
}

TEST_CASE("a collapsed expression is opened, however deep") {
    const auto part = [](const std::string& text) { return name("wxtext") + "3 1 #\"" + text + "\" "; };
    const std::string inner = name("drscheme:sexp-snip") + brackets + "1 ";
    CHECK(text_of({"4 9 1 " + brackets + "3 " + part("(") + repeated(inner, 20'000) + part("x") +
                   part(")")}) == "(x)");
}

TEST_CASE("an editor file that is cut short gives nothing") {
    const std::string file = file_of({word("a"), "0 1 3 2 (7 2\nbc\n)", R"(0 1 3 1 (8 #"\144"))"}, "11");
    REQUIRE(text_of_editor_file(file));
    for (std::size_t size = 0; size < file.size(); ++size)
        CHECK_FALSE(text_of_editor_file(file.substr(0, size)));
}

TEST_CASE("an editor file that is damaged, or has code in an unknown box, gives nothing") {
    for (const char* snip :
         {"5 2 1", "6 2 1", "-1 2 1", "2 0 1", "2 18446744073709551615 1", R"(0 1 3 5 #"abc")",
          R"(0 1 3 1 #"\q")", "0 1 3 1 7", "0 1 3 1 (7 18446744073709551615\nx\n)"}) {
        CAPTURE(snip);
        CHECK(text_of({snip}) == "(not understood)");
    }
}

TEST_CASE("a small editor file cannot spell an enormous text") {
    std::vector<std::string> snips(1000, "0 1 3 100000 7");
    snips[0] = "0 1 3 100000 (7 100000\n" + std::string(100'000, 'x') + "\n)";
    CHECK_FALSE(text_of_editor_file(file_of(snips, "10")));
}
