// Choosing what a diagram shows: a moment by --at, and some variables by --only or `,env NAME`.
#include "tests/workbench/support.hpp"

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

TEST_CASE("a page whose layout would outlast the time limit is cut short, and keeps its ending", "[moment]") {
    const Folder folder;
    folder.write("a.scm", contents_of(TRIGLOT_SOURCE_DIR "/samples/scheme/metacircular.scm"));
    const Result result = shell(folder, "triglot diagram a.scm --time-limit 0.5 -o a.html");
    CHECK_THAT(result.err, has("too long to record whole") || has("time limit"));
    CHECK_THAT(folder.read("a.html"), has("\"kind\":\"end\"") || has("\"kind\":\"error\""));
}

}  // namespace
}  // namespace triglot::testing
