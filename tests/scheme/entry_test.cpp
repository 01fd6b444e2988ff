// When an entry at the Scheme prompt is whole, and how its next line is indented.
#include "scheme/tooling/entry_scanner.hpp"
#include "tests/support/catch.hpp"

namespace {

// The indentation after these lines, or nothing if they are a whole entry.
std::optional<std::size_t> after(std::initializer_list<std::string_view> lines) {
    const auto scanner = triglot::scheme::make_entry_scanner();
    bool whole = false;
    for (const std::string_view line : lines) whole = scanner->add_line(line);
    return whole ? std::nullopt : std::optional(scanner->indentation());
}

}  // namespace

TEST_CASE("an entry is whole when nothing is left open") {
    CHECK_FALSE(after({"(f x)"}));
    CHECK_FALSE(after({"(f", "x) ; ("}));
    CHECK_FALSE(after({R"((list #\( "(" '|(|))"}));
    CHECK_FALSE(after({")"}));
    CHECK(after({"(f x) (g"}));
    CHECK(after({"(f ; )"}));
    CHECK(after({"'"}));
    CHECK(after({"#| #| |#"}));
}

TEST_CASE("operands line up, and a body is indented by two") {
    CHECK(after({"(define (f x)"}) == 2U);
    CHECK(after({"(define (f x)", "  (if (< x 0)"}) == 6U);
    CHECK(after({"(let ((a 1)"}) == 6U);
    CHECK(after({"(list"}) == 1U);
    CHECK(after({"(λλ 1"}) == 4U);
}

TEST_CASE("a line inside a string is not indented") { CHECK(after({"(display \"one"}) == 0U); }
