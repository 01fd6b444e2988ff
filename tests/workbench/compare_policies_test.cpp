// `triglot compare` beyond the usual two policies: --scopes, --each, and names captured in Logo's lists.

#include <nlohmann/json.hpp>

#include "common/text/lines.hpp"
#include "common/text/utf8.hpp"
#include "tests/workbench/support.hpp"
#include "workbench/views/compare/view.hpp"

namespace triglot::testing {
namespace {

using Json = nlohmann::json;
using Texts = std::vector<std::string>;

constexpr const char* all_four = "lexical,dynamic,deep,global";
const std::string passing =
    "(define x 'global)\n"
    "(define (call f x) (f))\n"
    "(define (show) x)\n"
    "(define (pass x) (call show 'receiver))\n"
    "(define (outer x) (call (lambda () x) 'receiver))\n";
const std::string twice = "to twice :n :job\nrepeat :n [run :job]\nend\n";

Result compare(const std::string& file, const std::string& program, Arguments flags) {
    flags.insert(flags.begin(), {"compare", file});
    return run(flags, {{file, program}});
}

Json report_on(const std::string& file, const std::string& program, Arguments flags = {}) {
    flags.emplace_back("--json");
    const Result result = compare(file, program, flags);
    INFO(result.err);
    Json report = Json::parse(result.out);
    CHECK(result.status == (report["same"] == true ? 0 : 1));
    return report;
}

Json column_of(const Json& worksheet, const std::string& policy, const std::string& field) {
    Json column = Json::array();
    for (const Json& row : worksheet["rows"]) column.push_back(row[policy][field]);
    return column;
}

Texts notes_on(const std::string& logo) { return report_on("a.logo", logo)["notes"].get<Texts>(); }

}  // namespace

TEST_CASE("compare --scopes reports in the names and the order that it is given") {
    const std::string program = passing + "(display (pass 'passer))";
    const Json report = report_on("a.scm", program, {"--scopes", "dynamic,deep"});
    CHECK(report["scopes"].get<Texts>() == Texts{"dynamic", "deep"});
    CHECK_FALSE(report.contains("lexical"));
    CHECK(report["deep"]["output"] == "passer");
    CHECK(report["divergence"]["dynamic"]["frame"] == "call");
    CHECK(report["divergence"]["deep"]["frame"] == "pass");
    CHECK(report["cause"] == "passed");
    CHECK(report["repairs"][0]["keeps"] == "deep");

    const std::string text = compare("a.scm", program, {"--scopes", "dynamic,deep"}).out;
    CHECK_THAT(text, has("receiver     ≠ passer\n"));
    CHECK_THAT(text, has("`show` was first passed as an argument in `pass`"));
    CHECK_THAT(text, !has("exical"));
    for (const char* format : {"svg", "html"}) {
        const Result picture = compare("a.scm", program, {"--scopes", "dynamic,deep", "--format", format});
        CHECK_THAT(picture.out, has("Deep scope"));
        CHECK_THAT(picture.out, !has("Lexical scope"));
    }
}

TEST_CASE("compare gives a cause that is true of its two policies") {
    const auto cause = [](const std::string& last, const std::string& scopes) {
        return report_on("a.scm", passing + last, {"--scopes", scopes})["cause"];
    };
    CHECK(cause("(outer 1)", "lexical,global") == "enclosing");
    CHECK(cause("(outer 1)", "global,dynamic") == "captured");
    CHECK(cause("(outer 1)", "lexical,deep") == nullptr);
    CHECK(cause("(define (g x) (show)) (g 1)", "lexical,deep") == "captured");
    CHECK(cause("(define (make x) (lambda () x)) (call (make 1) 2)", "lexical,deep") == "frame-gone");
    // The frame of make is out of the search's way, but make has not returned.
    CHECK(cause("(define kept #f) (define (make x f) (set! kept (lambda () x)) (list (f)))"
                "(make 1 (lambda () (kept)))",
                "lexical,deep") == "passed");
}

TEST_CASE("compare groups three or four policies, and explains each parting") {
    const std::string program = passing + "(display (outer 'outer))";
    const Json report = report_on("a.scm", program, {"--scopes", all_four});
    CHECK(report["groups"].get<std::vector<Texts>>() ==
          std::vector<Texts>{{"lexical", "deep"}, {"dynamic"}, {"global"}});
    CHECK(report["deep"]["output"] == "outer");
    REQUIRE(report["partings"].size() == 3);
    CHECK(report["partings"][1]["scopes"].get<Texts>() == Texts{"lexical", "global"});
    CHECK(report["partings"][1]["cause"] == "enclosing");
    CHECK_THAT(compare("a.scm", program, {"--scopes", all_four}).out, has("lexical and deep agree"));
    CHECK(report_on("a.calc", "add(1, 2)", {"--scopes", all_four})["same"] == true);
}

TEST_CASE("compare refuses what it cannot compare or draw") {
    const auto refusal = [](const Arguments& flags) {
        const Result result = compare("a.scm", "1", flags);
        CHECK(result.status == 2);
        return result.err;
    };
    CHECK_THAT(refusal({"--scopes", "deep"}), has("two or more"));
    CHECK_THAT(refusal({"--scopes", "deep,Deep"}), has("names deep twice"));
    CHECK_THAT(refusal({"--scopes", "deep,flat"}), has("unknown scope flat"));
    CHECK_THAT(refusal({"--scopes", "deep,,global"}), has("commas between"));
    CHECK_THAT(refusal({"--scopes", all_four, "--format", "svg"}), has("shows two policies"));
    CHECK_THAT(refusal({"--each", "--format", "html"}), has("text or JSON"));
    CHECK_THAT(refusal({"--scopes", "lexical,deep", "--order", "normal"}), has("under deep scope"));
}

TEST_CASE("a worksheet has a row for each expression, and goes on after errors and limits") {
    const Json sheet = report_on(
        "a.scm", passing + "; Guess.\n(pass 1) (car '())\n(let spin () (spin))\n(display (outer 2))",
        {"--each", "--scopes", all_four, "--max-steps", "1000"});
    const Json& rows = sheet["rows"];
    REQUIRE(rows.size() == 9);
    CHECK(rows[5]["expression"] == "(pass 1)");
    CHECK(rows[5]["deep"]["value"] == "1");
    CHECK(rows[5]["same"] == false);
    CHECK(rows[6]["line"] == 7);
    CHECK(rows[6]["global"]["error"]["line"] == 7);
    CHECK(rows[6]["global"]["error"]["column"] == 10);
    CHECK(rows[6]["same"] == true);
    CHECK_THAT(rows[7]["dynamic"]["error"]["message"].get<std::string>(), has("1,000 steps"));
    CHECK(rows[8]["lexical"]["output"] == "2");
    CHECK(rows[8]["dynamic"]["output"] == "receiver");
}

TEST_CASE("a time limit costs a worksheet only the endless expression") {
    const Json sheet = report_on("a.scm", "(let spin () (spin)) (+ 1 2)", {"--each", "--time-limit", "1"});
    CHECK(sheet["rows"][0]["dynamic"]["error"].is_object());
    CHECK(sheet["rows"][1]["dynamic"]["value"] == "3");
}

TEST_CASE("a worksheet divides each language's programs") {
    CHECK(column_of(report_on("a.calc", "add(1, 2)\n\ndiv(1, 0)\n4\n", {"--each"}), "lexical", "value") ==
          Json::array({"3", nullptr, "4"}));
    CHECK(column_of(report_on("a.rkt", "#lang racket\n(define A 'B)\n(list A)\n", {"--each"}), "dynamic",
                    "value") == Json::array({nullptr, "'(B)"}));
    CHECK(column_of(report_on("a.scm", "1\n)\n2\n", {"--each"}), "lexical", "value") ==
          Json::array({"1", nullptr, "2"}));
    CHECK(report_on("a.scm", "(exit 3) 1", {"--each"})["rows"][1]["lexical"] == nullptr);

    const Json logo = report_on("a.logo",
                                "make \"d 1\n; A comment.\nto go\nfd :d\nend\nto far :d\ngo\nend\nrepeat "
                                "2\n[far 9]\nto go\npr 1\nend\ngo\n",
                                {"--each"});
    CHECK(column_of(logo, "lexical", "marks") == Json::array({0, 0, 0, 2, 0, 0}));
    CHECK(logo["rows"][3]["same"] == false);
    CHECK(logo["rows"][5]["lexical"]["output"] == "1\n");
    CHECK(column_of(report_on("a.logo", "pour f\necris 1=1\nfin\nf\n", {"--each"}), "dynamic", "output") ==
          Json::array({"", "vrai\n"}));
}

TEST_CASE("a worksheet fits its width") {
    using namespace workbench;
    MemoryHost host;
    const Experiment experiment =
        make_experiment({.language = &built_in_languages().named("scheme")},
                        {{"a.scm", passing + "(iota 5000) (pass 'passer)\n"}}, host);
    const std::size_t width = GENERATE(40, 60, 80, 120);
    const std::string text =
        *compare_view(experiment, {.style = {width}, .policies = policies_named(all_four), .each = true},
                      Format::Text)
             .text;
    CHECK_THAT(text, has("receiver"));
    CHECK(std::ranges::count(text, '\n') < 40);
    for (std::string_view rest = text; !rest.empty();) CHECK(utf8::width(trim_end(take_line(rest))) <= width);
}

TEST_CASE(",compare takes --scopes and --each") {
    const Result result =
        run({}, {}, passing + ",compare --scopes deep,global --each (pass 1)\n,compare --all\n");
    CHECK_THAT(result.out, has("(pass 1)   ≠ 1    │ global\n"));
    CHECK_THAT(result.err, has(",compare has no flag --all"));
}

TEST_CASE("compare names the procedure that captured a name in a list") {
    const std::string use = GENERATE("print :n", "print thing \"n", "make \"n 1", "print map [? + :n] [1]");
    const std::string program = twice + "to greet :n\ntwice 2 [" + use + "]\nend\ngreet 7\ngreet 8\n";
    const Texts notes = notes_on(program);
    REQUIRE(notes.size() == 1);
    CHECK_THAT(notes[0], has("`twice` captured `n`: the list on line 5 was written in `greet`"));
    CHECK_THAT(notes[0], has("under both policies"));
    CHECK_THAT(compare("a.logo", program, {}).out, has("`twice` captured `n`"));
    CHECK(report_on("a.logo", program, {"--scopes", all_four})["notes"].size() == 1);
    CHECK(report_on("a.logo", program, {"--each"})["notes"].size() == 1);
}

TEST_CASE("a name can be captured from top level, or by a procedure in between") {
    CHECK_THAT(notes_on(twice + "make \"n 5\ntwice 1 [print :n]\n").at(0), has("not the global `n`"));
    const Texts notes =
        notes_on(twice + "to between :k :job\ntwice 1 :job\nend\nto w :k\nbetween 0 [print :k]\nend\nw 1\n");
    CHECK_THAT(notes.at(0), has("`between` captured `k`"));
    CHECK_THAT(notes.at(0), has("under dynamic scope"));
}

TEST_CASE("a list that finds what its writer meant has no note") {
    const std::string body =
        GENERATE("twice 2 [print :n]", "twice 2 [print :k]", "twice 1 [for [k 1 2] [print :k]]",
                 "repeat 2 [if :k > 0 [print :k]]", "foreach [1 2] [print ? + :k]",
                 "localmake \"n 1 twice 1 [print map [[n] :n + 1] [1]]");
    CHECK(notes_on(twice + "to writer :k\n" + body + "\nend\nwriter 1\n").empty());
}

}  // namespace triglot::testing
