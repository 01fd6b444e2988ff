// trace --eval-apply.
#include <nlohmann/json.hpp>

#include "tests/workbench/support.hpp"

namespace triglot::testing {
namespace {

Result cycle(const std::string& name, const std::string& program, const Arguments& flags = {}) {
    Arguments arguments = {"trace", "--eval-apply", name};
    arguments.insert(arguments.end(), flags.begin(), flags.end());
    return run(arguments, {{name, program}});
}

}  // namespace

TEST_CASE("eval and apply nest, each with its expression, frame and result") {
    CHECK(cycle("a.scm", "(define (twice x)\n  (+ x x))\n(twice 7)\n").out ==
          R"(eval (define (twice x) (+ x x)) in global → no value
eval (twice 7) in global
│ eval 7 in global → 7
│ eval twice in global → <twice>
│ apply twice to 7
│ │ new frame f1 [parent = global]: x = 7
│ │ eval (+ x x) in f1
│ │ │ eval x in f1 → 7
│ │ │ eval x in f1 → 7
│ │ │ eval + in f1 → <+>
│ │ │ apply + to 7, 7 → 14
│ │ → 14
│ → 14
→ 14
)");
    CHECK(cycle("a.calc", "add(1, 2)\n").out ==
          "eval add(1, 2) in global\n│ eval 1 in global → 1\n│ eval 2 in global → 2\n│ apply add to 1, 2 → "
          "3\n→ 3\n");
}

TEST_CASE("Logo's evals are its whole expressions, and none of its workings") {
    CHECK(cycle("a.logo", "to twice :x\n  repeat 1 [output :x * 2]\nend\nmake \"y twice 7\n").out ==
          R"(eval make "y twice 7 in global
│ eval twice 7 in global
│ │ eval 7 in global → 7
│ │ apply twice to 7
│ │ │ new frame f1 [parent = global]: x = 7
│ │ │ eval repeat 1 [output :x * 2] in f1
│ │ │ │ eval 1 in f1 → 1
│ │ │ │ eval output :x * 2 in f1
│ │ │ │ │ eval :x * 2 in f1
│ │ │ │ │ │ eval :x in f1 → 7
│ │ │ │ │ │ eval 2 in f1 → 2
│ │ │ │ │ │ apply product to 7, 2 → 14
│ │ │ │ │ → 14
│ │ │ │ → 14
│ │ │ → 14
│ │ → 14
│ → 14
→ no value
)");
}

TEST_CASE("a cond is one eval, and its clauses are none") {
    CHECK(cycle("a.scm", "(cond (#f 1) (#t 2))\n").out ==
          "eval (cond (#f 1) (#t 2)) in global\n│ eval #f in global → #f\n│ eval #t in global → #t\n"
          "│ eval 2 in global → 2\n→ 2\n");
}

TEST_CASE("a new frame's parent follows the scope policy") {
    const std::string program = "(define (g y) y)\n(define (f x) (g 2))\n(f 1)\n";
    CHECK_THAT(cycle("a.scm", program).out, has("new frame f2 [parent = global]: y = 2"));
    CHECK_THAT(cycle("a.scm", program, {"--scope", "dynamic"}).out, has("new frame f2 [parent = f1]: y = 2"));
}

TEST_CASE("an eval that a jump or an error leaves has no result") {
    CHECK_THAT(cycle("a.scm", "(+ 1 (call/cc (lambda (k) (* 2 (k 5)))))\n").out,
               has("apply continuation to 5\n│ │ │ × 4 left without a result\n│ │ → 5\n") &&
                   has("apply + to 1, 5 → 6"));
    const Result failed = cycle("a.scm", "(+ 1 (car 0))\n");
    CHECK(failed.out.ends_with("│ │ apply car to 0\n× 3 left without a result\n"));
    CHECK_THAT(failed.err, has("car: expected a pair"));
    CHECK(failed.status == 1);
}

TEST_CASE("a long cycle is folded, and keeps the results of what it shows") {
    const std::string program = "(define (f n) (if (= n 0) 'done (f (- n 1))))\n(list (f 1000))\n";
    CHECK_THAT(cycle("a.scm", program, {"--max-calls", "3"}).out,
               has("│ eval (f 1000) in global\n│ │ ... 3,002 more applications\n│ → done\n"));
    CHECK(cycle("a.scm", program + "(define (g) 1)\n(g)\n", {"--only", "g"}).out ==
          "apply g\n│ new frame f1002 [parent = global]\n│ eval 1 in f1002 → 1\n→ 1\n");
}

TEST_CASE("the cycle is at the prompt too, and has no picture") {
    CHECK(run({}, {}, "(define x 1)\n,trace --eval-apply (set! x 2)\nx\n").out ==
          "x\neval (set! x 2) in global\n│ eval 2 in global → 2\n→ no value\n2\n");
    CHECK(cycle("a.scm", "1", {"-o", "a.svg"}).status == 2);
}

TEST_CASE("on every sample, each eval and apply is ended once, at its own depth", "[.][long]") {
    for (const std::string ending : {".scm", ".logo", ".calc"}) {
        for (const std::string& path : project_files("samples", ending)) {
            CAPTURE(path);
            const Result result = cycle("sample" + ending, contents_of(path), {"--json"});
            REQUIRE(result.status == 0);
            const nlohmann::json report = nlohmann::json::parse(result.out);
            std::size_t open = 0, misplaced = 0;
            for (const nlohmann::json& event : report["events"]) {
                if (event["event"] == "result") --open;
                if (event["event"] == "abandon") open -= event["count"].get<std::size_t>();
                if (event["depth"] != open) ++misplaced;
                if (event["event"] == "eval" || event["event"] == "apply") ++open;
            }
            CHECK(!report["events"].empty());
            CHECK(open + misplaced == 0);
        }
    }
}

}  // namespace triglot::testing
