// Error reports: the place, the quoted line, the notes and the backtrace.
#include "common/source/reporter.hpp"

#include "tests/support/catch.hpp"

using namespace triglot;
using namespace std::string_literals;

namespace {

struct Example {
    explicit Example(const std::string& text, Origin origin = Origin::File)
        : source(sources.add("a.scm", text, origin)) {}

    Span span_of(std::string_view part) const {
        const std::size_t start = source.text().find(part);
        return source.span(start, start + part.size());
    }
    Error error_at(std::string_view part) const { return {ErrorKind::Other, "wrong", span_of(part)}; }
    std::string report_at(std::string_view part) const { return report(error_at(part), sources); }

    Sources sources;
    const Source& source;
};

}  // namespace

TEST_CASE("a report has the place, the line, the notes and the calls") {
    const Example example("(define (area x)\n  (+ (sqaure x) 1))\n(area 2)\n");
    Error error = example.error_at("sqaure").with_note("did you mean square?");
    error.backtrace = {{"area", example.span_of("(area 2)")}};
    CHECK(report(error, example.sources) ==
          "a.scm:2:7: wrong\n"
          "    2 |   (+ (sqaure x) 1))\n"
          "      |       ^^^^^^\n"
          "    did you mean square?\n"
          "    in area, called at a.scm:3:1\n");
    CHECK(report(error, example.sources, Colouring::Terminal).find("\x1B[1;31mwrong") != std::string::npos);
}

TEST_CASE("at the prompt the message stands alone") {
    CHECK(Example("x\n", Origin::Prompt).report_at("x") == "wrong\n    1 | x\n      | ^\n");
}

TEST_CASE("the caret allows for tabs, wide characters and controls") {
    CHECK(Example("\t日本 \x1B語\n").report_at("語") ==
          "a.scm:1:6: wrong\n"
          "    1 |         日本 ␛語\n"
          "      |               ^^\n");
}

TEST_CASE("a long line and a long message are cut") {
    const Example example(std::string(5000, 'a') + "X" + std::string(5000, 'b'));
    CHECK(example.report_at("X") == "a.scm:1:5001: wrong\n    1 | ..." + std::string(50, 'a') + "X" +
                                        std::string(59, 'b') + "...\n      | " + std::string(53, ' ') +
                                        "^\n");
    CHECK(report(Error(ErrorKind::Other, std::string(1000, 'm')), example.sources).size() == 1001);
    CHECK(report(Error(ErrorKind::Other, std::string(9000, 'm')), example.sources) ==
          std::string(800, 'm') + " ... " + std::string(200, 'm') + "\n");
}

TEST_CASE("a backtrace is folded") {
    const Sources none;
    Error error(ErrorKind::Other, "wrong");
    SECTION("where one call repeats") {
        error.backtrace = {{"f", {}, 99}};
        error.omitted_calls = 7;
        CHECK(report(error, none) == "wrong\n    in f (100 times)\n    ... 7 more calls\n");
    }
    SECTION("where calls go round") {
        for (int call = 0; call < 100; ++call)
            error.backtrace.push_back({call % 2 == 0 ? "even" : "odd", {}});
        CHECK(report(error, none) ==
              "wrong\n    in even\n    in odd\n    (those 2 lines come 49 more times)\n");
    }
    SECTION("where it is merely long") {
        for (int call = 0; call < 100; ++call) error.backtrace.push_back({"f" + std::to_string(call), {}});
        CHECK(report(error, none)
                  .ends_with("in f8\n    ... 88 more calls\n    in f97\n    in f98\n    in f99\n"));
    }
}
