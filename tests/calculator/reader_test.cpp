// Calculator's expression trees, and input that is too large for a case file.

#include "calculator/reader.hpp"

#include "common/core/nesting.hpp"
#include "tests/support/catch.hpp"

namespace triglot::calculator {
namespace {

struct Reading {
    Heap heap;
    Sources sources;

    Reader reader_of(const std::string& text) { return {heap, sources.add("test.calc", text, Origin::File)}; }
    static Expression next(Reader& reader) { return reader.read().value_or(Expression()); }
};

std::string nested(std::size_t depth) {
    std::string text;
    for (std::size_t level = 0; level < depth; ++level) text += "-(";
    return text + "1" + std::string(depth, ')');
}

TEST_CASE_METHOD(Reading, "a tree keeps its operators' spelling and its places") {
    Reader reader = reader_of("\n  add( 1_0 ,*(2.50,mul()) )\n\n");
    const Expression sum = next(reader);
    REQUIRE(to_text(sum) == "add(10, *(2.5, mul()))");
    CHECK(sources.text(sum.operands[0].span) == "1_0");
    CHECK(sources.text(sum.operands[1].span) == "*(2.50,mul())");
    CHECK_FALSE(reader.read());
}

TEST_CASE_METHOD(Reading, "calls nest up to the limit, and reading goes on after a refusal") {
    const std::string deepest = nested(NestingBudget::deepest_source);
    Reader reader = reader_of(nested(NestingBudget::deepest_source + 1) + "\n" + deepest);
    CHECK_THROWS_WITH(reader.read(), "SyntaxError: calls are nested more than 10000 deep");
    CHECK(to_text(next(reader)) == deepest);
}

TEST_CASE_METHOD(Reading, "an error cuts a long token and hides control characters") {
    Reader reader = reader_of(std::string(5000, 'x') + "\n\x1B[2J");
    CHECK_THROWS_WITH(reader.read(), "SyntaxError: unexpected " + std::string(200, 'x') + "...");
    CHECK_THROWS_WITH(reader.read(), "SyntaxError: unexpected \\x1b[2J");
}

}  // namespace
}  // namespace triglot::calculator
