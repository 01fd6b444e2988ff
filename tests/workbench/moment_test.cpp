// Choosing what a diagram shows: a moment by --at, and some variables by --only or `,env NAME`.
#include <nlohmann/json.hpp>

#include "tests/workbench/support.hpp"
#include "workbench/session/run_options.hpp"
#include "workbench/views/page/recording_json.hpp"

namespace triglot::testing {
namespace {

const Files programs = {
    {"a.scm",
     "(define (adder n) (lambda (x) (+ x n)))\n"
     "(define add2 (adder 2))\n"
     "(define (count-down n) (if (= n 0) 'done (count-down (- n 1))))\n"
     "(count-down 2)\n"
     "(add2 5)\n"},
    {"scopes.scm", "(define x 1)\n(define (show) x)\n(define (shadow x) (list (show)))\n(shadow 2)\n"},
    {"lists.scm",
     "(define (f items) (car items))\n(define x (list 1 2))\n(define y (list 3))\n(f (cdr x))\n"},
    {"a.logo", "to Square :size\nfd :size\nend\nsquare 10\nsquare 20\n"}};

Result diagram(Arguments arguments) {
    arguments.insert(arguments.begin(), "diagram");
    return run(arguments, programs);
}

TEST_CASE("--at finds a call by its procedure's name, or by a variable that holds it", "[moment]") {
    CHECK_THAT(diagram({"a.scm", "--at", "call:adder"}).out, has("f1: adder [parent = global]  (active"));
    CHECK_THAT(diagram({"a.scm", "--at", "call:count-down:3"}).out,
               has("f4: count-down [parent = global]  (active") && has("n  0\n"));
    CHECK_THAT(diagram({"a.scm", "--at", "call:add2"}).out,
               has("f5: λ [parent = f1]  (active, called from global)\n    x  5\n"));
    CHECK_THAT(diagram({"a.logo", "--at", "call:SQUARE:2"}).out, has("size  20\n"));
    CHECK(diagram({"a.scm", "--at", "call:add2", "--gc-stress"}).out ==
          diagram({"a.scm", "--at", "call:add2"}).out);
}

TEST_CASE("--at finds a return, and a frame that made a tail call shows what that led to", "[moment]") {
    CHECK_THAT(diagram({"a.scm", "--at", "return:add2"}).out, has("    x        5\n    returns  7\n"));
    CHECK_THAT(diagram({"a.scm", "--at", "return:count-down"}).out,
               has("    n        0\n    returns  done\n"));
    CHECK_THAT(diagram({"a.scm"}).out, has("(made a tail call)\n    n         2\n    leads to  done\n"));
}

TEST_CASE("--at divergence draws each scope where they part, with its search marked", "[moment]") {
    CHECK_THAT(diagram({"scopes.scm", "--at", "divergence"}).out,
               has("line 2, under lexical") && has("f2: show [parent = global]  (active"));
    CHECK_THAT(diagram({"scopes.scm", "--at", "divergence", "--scope", "dynamic"}).out,
               has("f2: show [parent = f1]  (active"));
    CHECK_THAT(diagram({"scopes.scm", "--at", "divergence", "--format", "svg"}).out,
               has("\"binding searched\" data-name=\"x\""));
    CHECK_THAT(diagram({"scopes.scm", "--at", "divergence", "--format", "svg", "--blank"}).out,
               !has(" searched\""));
    CHECK_THAT(diagram({"scopes.scm", "--at", "divergence", "--format", "html"}).out,
               has("\"kind\":\"divergence\""));
}

TEST_CASE("a call or a divergence that never comes is refused, with the reason", "[moment]") {
    const auto [moment, message] = GENERATE(table<std::string, std::string>(
        {{"call:subtracter", "no procedure of the program by the name subtracter"},
         {"call:f:2", "there is no call 2 of f: the run made 1 call of it"},
         {"call:", "--at needs a step"},
         {"call:f:0", "--at needs a step"},
         {"99999999999999999999999", "--at needs a step"},
         {"divergence", "there is no divergence"}}));
    const Result result = diagram({"lists.scm", "--at", moment});
    CHECK(result.status == 2);
    CHECK_THAT(result.err, has(message));
}

TEST_CASE("--only draws the variables that the active frame sees by those names", "[moment]") {
    const std::string svg = diagram({"lists.scm", "--only", "x", "--format", "svg"}).out;
    CHECK_THAT(svg, has(">x<") && has(">2<") && !has(">3<") && !has(">global<"));
    CHECK_THAT(diagram({"lists.scm", "--only", "items", "--at", "call:f"}).out,
               has("items") && has("│ 2 │ / │") && !has("│ 1 │"));
    CHECK_THAT(diagram({"a.scm", "--only", "add2", "--json"}).out, has("\"n\"") && !has("count-down"));
    CHECK_THAT(diagram({"lists.scm", "--only", "items"}).err, has("no variable items at its end"));
    CHECK(diagram({"lists.scm", "--only", "x", "--format", "html"}).status == 2);
}

TEST_CASE(",env NAME draws a value's boxes and pointers", "[moment]") {
    const std::string entries = "(define x (list 1 2))\n(define z (cons x x))\n";
    CHECK_THAT(run({"--lang", "scheme"}, {}, entries + ",env z\n").out,
               has("│ • │ • │") && has("│ 1 │ •─┼──▶│ 2 │ / │"));
    const Result saved = run({"--lang", "scheme"}, {}, entries + ",env x -o x.svg\n");
    CHECK_THAT(saved.files.at("x.svg"), has(">x<") && !has(">z<"));
    CHECK_THAT(run({"--lang", "scheme"}, {}, "(define items 1)\n,env itesm\n").err,
               has("did you mean items?"));
    CHECK_THAT(run({"--lang", "logo"}, {}, "make \"size 5\n,env :size\n").out, has("size") && has("5"));
}

TEST_CASE("a pair that something points to is not folded away, so it is drawn once", "[moment]") {
    const std::string list = "(define l (iota 30))";
    CHECK_THAT(diagram({"-e", list + "(define mid (list-tail l 12)) (define next (list (cdr mid)))"}).out,
               has("[3|•]→[… 8 more|→ ") && has(": [12|→ ") && has(": [13|•]→[… 14 more|•]→[28|•]→[29|/]") &&
                   !has("[14|"));
    CHECK_THAT(diagram({"-e", list + "(define other (cons 'a (list-tail l 20)))"}).out,
               has("[… 16 more|→ ") && has(": [20|•]→[… 7 more|•]") && !has("[21|"));
    CHECK_THAT(diagram({"-e", list + "(set-cdr! (last-pair l) (list-tail l 10))"}).out,
               has("[… 6 more|→ ") && has(": [10|•]→[… 17 more|•]"));
}

TEST_CASE("a picture writes a procedure that has no box as its name", "[moment]") {
    CHECK_THAT(diagram({"-e", "(define l (list car))", "--format", "svg"}).out, has(">&lt;car&gt;<"));
    CHECK_THAT(run({"trace", "-e", "(define (f g) g) (f f)", "--format", "svg"}).out, has("(f &lt;f&gt;)"));
}

TEST_CASE("once time is up, a page lays out only where it opens and where the run ends", "[moment]") {
    using namespace workbench;
    const Descriptor& scheme = built_in_languages().named("scheme");
    const Experiment experiment{{.language = &scheme},
                                {{"a.scm", "(do ((i 0 (+ i 1))) ((= i 9)) (display i))"}}};
    page::Page page{.title = "a.scm", .stop = experiment.options.stop.get()};
    page.recordings.push_back(
        page::record(experiment, *scheme.capabilities.environments, {.opening_moment = 20}));
    CHECK(page::report_of(page).notes.empty());

    experiment.options.stop->request(ErrorKind::TimeLimit);
    const auto json = nlohmann::json::parse(page::recordings_json(page).text)[0];
    REQUIRE(json["moments"].size() == 3);
    CHECK(json["moments"][json["opening"].get<std::size_t>()]["step"] == 20);
    CHECK(json["moments"][1]["output"].get<std::string>() + json["moments"][2]["output"].get<std::string>() ==
          "012345678");
    CHECK_THAT(page::report_of(page).notes.at(0), has("too long to record whole"));
}

}  // namespace
}  // namespace triglot::testing
