// What `triglot diagram` and `,env` say. diagram_layout_test.cpp checks where things go, and tests/page the
// page.
#include "tests/workbench/support.hpp"

namespace triglot::testing {
namespace {

Result diagram_of(const std::string& name, const std::string& text, Arguments flags = {}) {
    flags.insert(flags.begin(), {"diagram", name});
    return run(flags, {{name, text}});
}

Result diagram(const std::string& name, const Arguments& flags = {}) {
    return diagram_of(name, contents_of(TRIGLOT_SOURCE_DIR "/tests/workbench/diagram_programs/" + name),
                      flags);
}

TEST_CASE("each account has its own frame, and the finished call is greyed", "[diagram]") {
    const Result result = diagram("withdraw.scm");
    CHECK(result.status == 0);
    CHECK_THAT(result.out, has("f1: make-withdraw [parent = global]\n    balance  50\n"));
    CHECK_THAT(result.out, has("f2: make-withdraw [parent = global]\n    balance  100\n"));
    CHECK_THAT(result.out, has("f3: λ [parent = f1]  (returned)\n    amount   50\n    returns  50\n"));
    CHECK_THAT(
        result.out,
        has("procedure3: λ [frame = f2]\n    parameters: amount\n    body: (if (>= balance amount)\n"));
}

TEST_CASE("under dynamic scope a procedure has no frame, and a frame's parent is its caller", "[diagram]") {
    CHECK_THAT(diagram("withdraw.scm", {"--scope", "dynamic"}).out, !has("[frame ="));
    const std::string dynamic = diagram("scopes.logo", {"--at", "line:5"}).out;
    CHECK_THAT(dynamic, has("f2: scale [parent = f1]  (active, called from f1)"));
    CHECK_THAT(dynamic,
               has("    with.rate  procedure [rate]\n    rate       2\n    prices     [10 20 [30 40]]\n"));
    CHECK_THAT(diagram("scopes.logo", {"--at", "line:5", "--scope", "lexical"}).out,
               has("f2: scale [parent = global]  (active, called from f1)"));
}

TEST_CASE("a shared pair is drawn once, a cycle points back, and a long list is cut", "[diagram]") {
    const std::string text = diagram("lists.scm").out;
    CHECK_THAT(text, has("pair1: [a|•]→[b|•]→[c|→ pair1]\npair4: [1|•]→[2|/]\npair6: [→ pair4|→ pair4]\n"));
    CHECK_THAT(text, has("[0|•]→[1|•]→[2|•]→[3|•]→[… 94 more|•]→[98|•]→[99|/]"));
    CHECK_THAT(text, has(": point\n    x  3\n    y  4\n"));
    CHECK_THAT(diagram_of("a.scm", "(define x (iota 50)) (set-cdr! (last-pair x) (cdr x))").out,
               has("pair2: [1|•]→[2|•]→[3|•]→[… 44 more|•]→[48|•]→[49|→ pair2]"));
    CHECK_THAT(diagram("awkward.scm").out, has(": hash table\n    (1 2)  → vector1\n"));
}

TEST_CASE("promises and thunks show whether they have been forced", "[diagram]") {
    const std::string text = diagram("stream.scm").out;
    CHECK_THAT(text, has("[2|•]→[promise, forced|•]→[3|→ promise3]"));
    CHECK_THAT(text, has("promise3: promise, not forced [frame = f3]\n    (integers-from (+ n 1))\n"));
    CHECK_THAT(
        diagram_of("a.scm", "(define (f x) (lambda () x)) (define g (f (/ 1 0)))", {"--order", "normal"}).out,
        has("thunk, not forced [frame = global]\n    (/ 1 0)\n"));
}

TEST_CASE("a long recursion keeps its first two frames and its last two", "[diagram]") {
    const std::string scope = GENERATE("lexical", "dynamic");
    const std::string moment = GENERATE("line:3", "end");
    const std::string text = diagram("deep.scm", {"--scope", scope, "--at", moment}).out;
    for (const char* part : {"\nf1: ", "\nf2: ", "\n… 96 more", "\nf99: ", "\nf100: "})
        CHECK_THAT(text, has(part));
    CHECK_THAT(text, !has("\nf3: "));
}

TEST_CASE("a diagram survives a collection at every safe point", "[diagram]") {
    const std::string name = GENERATE("memo-fib.scm", "deep.scm", "scopes.logo");
    CHECK(diagram(name, {"--gc-stress"}).out == diagram(name).out);
    CHECK(diagram(name, {"--gc-stress", "--format", "html"}).out == diagram(name, {"--format", "html"}).out);
}

TEST_CASE("an error is drawn where it happened, and reported", "[diagram]") {
    const Result result =
        diagram_of("a.scm", "(define (f x)\n (+ 1 (g x)))\n(define (g y)\n (car y))\n(f 5)");
    CHECK(result.status == 1);
    CHECK_THAT(result.out, has("line 4, under lexical scope"));
    CHECK_THAT(result.out, has("f2: g [parent = global]  (active, called from f1)\n    y  5\n"));
    CHECK_THAT(result.err, has("a.scm:4:2: "));
    CHECK(diagram_of("a.scm", "(define (f) (f)) (f)", {"--max-steps", "100"}).status == 3);
}

TEST_CASE("calls that an escape has left are no longer open", "[diagram]") {
    const std::string program = "(define (f k) (+ 1 (k 0)))\n(define (g)\n (list 1))\n(call/cc f)\n(g)";
    const std::string text = diagram_of("a.scm", program, {"--at", "line:3"}).out;
    CHECK_THAT(text, has("f1: f [parent = global]  (left by a jump)"));
    CHECK_THAT(text, has("f2: g [parent = global]  (active, called from global)"));
}

TEST_CASE("a moment that is misspelt or never comes is refused", "[diagram]") {
    const auto [flag, moment, message] = GENERATE(
        table<std::string, std::string, std::string>({{"--at", "soon", "--at needs a step"},
                                                      {"--at", "line:7", "never reached line 7"},
                                                      {"--at", "999", "there is no step 999"},
                                                      {"--from", "2", "--from is for the stepping page"}}));
    const Result result = diagram("withdraw.scm", {flag, moment});
    CHECK(result.status == 2);
    CHECK(result.out.empty());
    CHECK_THAT(result.err, has(message));
}

TEST_CASE("a worksheet has no values and no parents", "[diagram]") {
    const std::string key = diagram("withdraw.scm", {"--format", "svg"}).out;
    const std::string sheet = diagram("withdraw.scm", {"--format", "svg", "--blank"}).out;
    for (const char* answer : {">100<", "arrow parent", "[parent = f1]"}) {
        CHECK_THAT(key, has(answer));
        CHECK_THAT(sheet, !has(answer));
    }
    CHECK_THAT(diagram("withdraw.scm", {"--blank"}).out,
               has("f1: make-withdraw [parent = ______]\n    balance  ______\n"));
    CHECK_THAT(diagram("withdraw.scm", {"--blank", "--json"}).out, !has("100"));
}

TEST_CASE("a worksheet gives no parent away by its callers or by where its frames sit", "[diagram]") {
    // The two differ only in the parent of g's frame, which is f's frame in one and the global in the other.
    const std::string program = "(define (f x) (list (g x)))\n(define (g y)\n (list y))\n(f 1)";
    const auto sheet = [&](const std::string& scope, const std::string& format) {
        return diagram_of("a.scm", program,
                          {"--blank", "--at", "line:3", "--scope", scope, "--format", format})
            .out;
    };
    const auto frames_in = [](const std::string& svg) {
        std::string frames;
        for (std::size_t at = 0; (at = svg.find("<g class=\"node frame", at)) != std::string::npos; ++at)
            frames += svg.substr(at, svg.find('\n', at) - at);
        return frames;
    };
    const std::string picture = sheet("dynamic", "svg");
    CHECK_THAT(frames_in(picture), has("f2: g"));
    CHECK(frames_in(picture) == frames_in(sheet("lexical", "svg")));
    CHECK_THAT(picture, !has("\"arrow caller") && !has("data-parent"));
    CHECK_THAT(sheet("dynamic", "text"), has("f2: g [parent = ______]  (active)\n") && !has("called from"));
    CHECK_THAT(sheet("dynamic", "json"),
               has(R"("id": "f1")") && !has(R"("parent": "f1")") && !has(R"("caller": "f1")"));
}

TEST_CASE("a finished frame says how its call ended", "[diagram]") {
    const std::string program = "(define (f) (g)) (define (g) 1) (f)";
    CHECK_THAT(diagram_of("a.scm", program).out, has("f1: f [parent = global]  (made a tail call)") &&
                                                     has("f2: g [parent = global]  (returned)"));
    CHECK_THAT(diagram_of("a.scm", program, {"--json"}).out,
               has(R"("ended_by": "tail-call")") && has(R"("ended_by": "return")"));
}

TEST_CASE("a picture counts the frames that it leaves out", "[diagram]") {
    const Files files{{"a.scm", "(define (f) 1) (define (g) (f) (f) (f) 1) (g) (g) (g)"}};
    CHECK_THAT(run({"diagram", "a.scm", "--format", "svg"}, files).out,
               has(">Not shown: 12 frames that ended.<"));
    CHECK_THAT(diagram("withdraw.scm", {"--format", "svg"}).out, !has("Not shown"));
}

TEST_CASE("JSON names frames, parents and values", "[diagram]") {
    std::string json = diagram("withdraw.scm", {"--json"}).out;
    std::erase_if(json, [](char byte) { return byte == ' ' || byte == '\n'; });
    CHECK_THAT(json,
               has(R"({"id":"f2","kind":"frame","name":"make-withdraw","parent":"global","caller":null,)"
                   R"("state":"live","bindings":[{"name":"balance","value":"100"}]})"));
}

TEST_CASE("the program's text stays text in SVG", "[diagram]") {
    const std::string svg = diagram("awkward.scm", {"--format", "svg"}).out;
    CHECK_THAT(svg, has("&lt;/script&gt;&lt;b&gt;"));
    CHECK_THAT(svg, !has("</script>") && !has("<img"));
}

TEST_CASE(",env shows what has been defined at the prompt", "[diagram]") {
    const std::string entries = "(define (adder n) (lambda (x) (+ x n)))\n(define add2 (adder 2))\n,env\n";
    CHECK_THAT(run({"--lang", "scheme"}, {}, entries).out, has("f1: adder [parent = global]\n    n  2\n"));
    CHECK_THAT(run({"--lang", "logo"}, {}, "make \"x [a b]\n,env\n").out, has("    x  [a b]\n"));
}

}  // namespace
TEST_CASE("a wide line of code is wrapped, not cut") {
    const std::string program =
        "(define (take! amount) (begin (set! the-balance (- the-balance amount)) the-balance))";
    const std::string text = run({"diagram", "a.scm"}, {{"a.scm", program}}).out;
    CHECK_THAT(text,
               has("body: (begin (set! the-balance (- the-balance amount))\n            the-balance)\n"));
}

TEST_CASE("a procedure's body is found by reading, not by counting brackets") {
    for (const std::string program :
         {"[define (f x) (g x)]", "(define (f x #| ) |#) (g x))", "(define (f x ; )\n) (g x))",
          "(define f (lambda #;(y) (x) (g x)))", "(define (f |a)|) (g x))"}) {
        INFO(program);
        CHECK_THAT(diagram_of("a.scm", program).out, has("    body: (g x)\n"));
    }
    CHECK_THAT(diagram_of("a.scm", "(define (f) (g \"a\n;b\"))").out, has(";b\")\n"));
}

TEST_CASE("the page is told which words are names, and which are comments") {
    CHECK_THAT(diagram_of("a.scm", "(+ 1 2) ; x", {"--format", "html"}).out,
               has(R"("names":[[1,2,"+"]],"comments":[[8,11]])"));
    CHECK_THAT(diagram_of("a.logo", "make \"n 1 fd :n-1 ;x", {"--format", "html"}).out,
               has(R"("names":[[5,7,"n"],[13,15,"n"]],"comments":[[18,20]])"));
}

TEST_CASE("a picture that is drawn at an error names it") {
    const Result result = run({"diagram", "a.scm", "-o", "a.svg"}, {{"a.scm", "(error \"<odd>\")"}});
    CHECK_THAT(result.files.at("a.svg"), has("under lexical scope: &lt;odd&gt;</text>"));
}

}  // namespace triglot::testing
