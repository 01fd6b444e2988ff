// `triglot trace` and `triglot growth`, the two views that count calls.

#include "tests/workbench/support.hpp"

namespace triglot::testing {
namespace {

const Files programs = {
    {"a.scm", R"(
(define (fib n) (if (< n 2) n (+ (fib (- n 1)) (fib (- n 2)))))
(define (fib-loop a b n) (if (= n 0) a (fib-loop b (+ a b) (- n 1))))
(define (square x) (* x x))
(define (power b n) (cond ((= n 0) 1) ((even? n) (square (power b (/ n 2)))) (else (* b (power b (- n 1))))))
(define (shuffled n) (map (lambda (i) (random 1000)) (iota n)))
(define (insert x l) (if (or (null? l) (<= x (car l))) (cons x l) (cons (car l) (insert x (cdr l)))))
(define (insertion-sort l) (if (null? l) l (insert (car l) (insertion-sort (cdr l)))))
(define (join a b)
  (cond ((null? a) b) ((null? b) a)
        ((< (car a) (car b)) (cons (car a) (join (cdr a) b)))
        (else (cons (car b) (join a (cdr b))))))
(define (merge-sort l)
  (let ((half (quotient (length l) 2)))
    (if (= half 0) l (join (merge-sort (list-head l half)) (merge-sort (list-tail l half))))))
(define (times n action) (do ((i 0 (+ i 1))) ((= i n)) (action)))
(define (cube n) (times n (lambda () (times n (lambda () (times n list))))))
(define (change n coins)
  (cond ((= n 0) 1) ((or (< n 0) (null? coins)) 0) (else (+ (change n (cdr coins)) (change (- n (car coins)) coins)))))
(define (digits n) (if (< n 10) 1 (+ 1 (digits (quotient n 10)))))
(define (adder n) (lambda (x) (+ x n)))
(define (root n i) (if (> (* i i) n) i (root n (+ i 1))))
)"},
    {"a.logo",
     "to tree :n\nif :n = 0 [stop]\nfd 9 tree :n-1 rt 40 tree :n-1 bk 9\nend\n"
     "to total :n\nif :n = 0 [output 0]\noutput :n + total :n-1\nend\n"
     "to greet :who :rest\nprint :who\nend\n"},
};

Result trace(const std::string& file, const std::string& entry, Arguments flags = {}) {
    flags.insert(flags.begin(), {"trace", file, "-e", entry});
    return run(flags, programs);
}

std::string orders(const std::string& file, const std::string& call, const std::string& sizes) {
    return run({"growth", file, "--call", call, "--sizes", sizes, "--json"}, programs).out;
}

auto are(const std::string& steps, const std::string& space) {
    return has(R"("steps":")" + steps + R"(","space":")" + space + "\"");
}

}  // namespace

TEST_CASE("trace indents calls, but not tail calls") {
    CHECK(trace("a.scm", "(fib 2)").out == "(fib 2)\n│ (fib 1) → 1\n│ (fib 0) → 0\n→ 1\n");
    CHECK(trace("a.scm", "(fib-loop 0 1 1)").out == "(fib-loop 0 1 1)\n(fib-loop 1 1 0) → 1\n");
    CHECK(trace("a.logo", "greet \"you [a b]").out == "greet \"you [a b]\n│ prints: you\n→ no value\n");
    CHECK(run({"trace", "--lang", "calc", "-e", "add(1, mul(2, 3))"}).out ==
          "add(1, mul(2, 3))\n│ mul(2, 3) → 6\n→ 7\n");
}

TEST_CASE("trace --only shows the named procedures") {
    CHECK(trace("a.scm", "(power 2 4)", {"--only", "square"}).out == "(square 2) → 4\n(square 4) → 16\n");
    CHECK_THAT(trace("a.scm", "(power 2 1)", {"--only", "even?"}).out, has("(even? 1) → #f\n"));
    CHECK_THAT(trace("a.scm", "(fib 1)", {"--only", "fob"}).err, has("fob was never called"));
}

TEST_CASE("trace --only follows a built-in procedure that runs other code") {
    const auto [name, entry, line] = GENERATE(table<std::string, std::string, std::string>({
        {"map", "(length (map square '(1 2)))", "'(1 2)) → (1 4)\n"},
        {"filter", "(length (filter odd? '(1 2)))", "'(1 2)) → (1)\n"},
        {"force", "(- (force (delay (square 3))))", ") → 9\n"},
        {"call/cc", "(- (call/cc (lambda (k) (square 3))))", ") → 9\n"},
        {"call/cc", "(- (call/cc (lambda (k) (+ 1 (k 5)))))", ") → 5\n"},
        {"apply", "(- (apply + 1 '(2)))", " 1 '(2)) → 3\n"},
        {"apply", "(- (apply fib '(6)))", " '(6)) → 8\n"},
        {"eval", "(- (eval '(square 3) system-global-environment))", ") → 9\n"},
    }));
    INFO(entry);
    const Result result = trace("a.scm", entry, {"--only", name});
    CHECK(result.out.starts_with("(" + name + " "));
    CHECK_THAT(result.out, has(line));
    CHECK(result.err.empty());
}

TEST_CASE("the calls that a built-in procedure makes are traced inside it") {
    CHECK_THAT(trace("a.scm", "(map square '(2 3))", {"--only", "map", "--only", "square"}).out,
               has("'(2 3))\n│ (square 2) → 4\n│ (square 3) → 9\n→ (4 9)\n"));
    CHECK_THAT(trace("a.scm", "(map square '(a))", {"--only", "map"}).out, has("left without a result"));
    CHECK_THAT(trace("a.logo", "show map [? * 2] [1 2]", {"--only", "map"}).out,
               has("map [? * 2] [1 2] → [2 4]\n"));
}

TEST_CASE("a continuation that is called again goes back into call/cc") {
    const std::string entry = "(define k #f) (- (call/cc (lambda (c) (set! k c) 1))) (k 7)";
    CHECK_THAT(trace("a.scm", entry, {"--only", "call/cc"}).out, has("back in call/cc\n→ 7\n"));
}

TEST_CASE("trace admits that it may have missed a built-in, and shows no argument that was not given") {
    CHECK_THAT(trace("a.scm", "(map car '((1)))", {"--only", "car"}).err, has("may go unseen"));
    CHECK_THAT(trace("a.scm", "1", {"--only", "fib"}).err, has("never called") && !has("may go unseen"));
    CHECK_THAT(trace("a.scm", "(define (f #!optional x) 1) (f)").out, has("(f) → 1\n"));
}

TEST_CASE("trace shows choices and backtracking") {
    CHECK_THAT(trace("a.scm", "(require (even? (an-integer-between 1 5)))").out,
               has("choose 1 from (an-integer-between 1 5)\nbacktrack\nchoose 2 from"));
}

TEST_CASE("trace keeps its shape after an escape, and reports an error") {
    const Result escape = trace("a.scm", "(call/cc (lambda (k) (times 1 (lambda () (k 0))))) (square 2)");
    CHECK_THAT(escape.out, has("left without a result"));
    CHECK_THAT(escape.out, has("\n(square 2) → 4\n"));
    const Result failure = trace("a.scm", "(square 'a)");
    CHECK(failure.status == 1);
    CHECK_THAT(failure.out, has("(square 'a)\n"));
    CHECK_THAT(failure.err, has("a.scm:4:"));
}

TEST_CASE("a long trace is folded, and still has its result and its count") {
    const std::string text = trace("a.scm", "(fib 18)").out;
    CHECK(std::count(text.begin(), text.end(), '\n') < 250);
    CHECK_THAT(text, has("\n→ 2584\n"));
    CHECK_THAT(text, has("8,361 calls in all, at most 18 deep"));
    CHECK_THAT(trace("a.scm", "(fib 5)", {"--max-calls", "1"}).out,
               has("(fib 5)\n│ ... 14 more calls\n→ 5\n"));
}

TEST_CASE("a view's default memory holds a recursion a million deep") {
    const std::string entry = "(define (sum n) (if (= n 0) 0 (+ n (sum (- n 1))))) (sum 1000000)";
    CHECK(trace("a.scm", entry, {"--scope", "dynamic"}).status == 0);
}

TEST_CASE("growth counts exactly") {
    CHECK_THAT(orders("a.scm", "(fib N)", "10"), has(R"("calls":177,"depth":10})"));
    CHECK_THAT(orders("a.logo", "total N", "10"), has(R"("calls":11,"depth":11})"));
}

TEST_CASE("growth names the order") {
    CHECK_THAT(orders("a.scm", "(fib N)", "5..14"), are("exponential", "linear"));
    CHECK_THAT(orders("a.scm", "(fib-loop 0 1 N)", "5..25"), are("linear", "constant"));
    CHECK_THAT(orders("a.scm", "(power 2 N)", "5..25"), are("logarithmic", "logarithmic"));
    CHECK_THAT(orders("a.scm", "(merge-sort (shuffled N))", "5..25"), are("n log n", "linear"));
    CHECK_THAT(orders("a.scm", "(insertion-sort (shuffled N))", "5..25"), are("quadratic", "linear"));
    CHECK_THAT(orders("a.scm", "(cube N)", "2..12"), are("cubic", "constant"));
    CHECK_THAT(orders("a.scm", "(square N)", "1..5"), are("constant", "constant"));
    CHECK_THAT(orders("a.scm", "(root N 1)", "1..10000"), are("unclear", "constant"));
    CHECK_THAT(orders("a.scm", "(fib N)", "1..3"), are("unclear", "unclear"));
    CHECK_THAT(orders("a.logo", "tree :N", "1..8"), are("exponential", "linear"));
}

TEST_CASE("growth reports the sizes before a limit") {
    const Result result =
        run({"growth", "a.scm", "--call", "(fib N)", "--sizes", "5..40", "--max-steps", "1000"}, programs);
    CHECK(result.status == 3);
    CHECK_THAT(result.out, has("Steps: exponential"));
    CHECK_THAT(result.err, has("ended at N = 11"));
}

TEST_CASE("growth refuses a call without N, and sizes that make no sense") {
    CHECK(run({"growth", "a.scm", "--call", "(fib 5)"}, programs).status == 2);
    for (const char* sizes : {"9..1", "x", "1..", "-1..4", "1..5:0", "1..100000:1", "1,,2"}) {
        CHECK_THAT(run({"growth", "a.scm", "--call", "(fib N)", "--sizes", sizes}, programs).err,
                   has("--sizes"));
    }
}

TEST_CASE("the call stays text in the plot") {
    const Result result = run(
        {"growth", "a.scm", "--call", "(list \"<b>\" (fib N))", "--sizes", "1..6", "-o", "p.svg"}, programs);
    CHECK_THAT(result.files.at("p.svg"), has("&lt;b&gt;"));
    CHECK_THAT(result.files.at("p.svg"), has("Space: linear"));
}

TEST_CASE("growth gives the measured power where no order has a name") {
    const std::string change = orders("a.scm", "(change N '(50 25 10 5 1))", "1..20");
    CHECK_THAT(change, are("unclear", "linear"));
    CHECK_THAT(change, has(R"("steps_exponent":3.3,"space_exponent":null)"));
    CHECK_THAT(
        run({"growth", "a.scm", "--call", "(root N 1)", "--sizes", "1000,10000,100000,1000000"}, programs)
            .out,
        has("Steps: unclear. At the largest sizes it grows as about N^0.5.\n"));
    CHECK_THAT(orders("a.scm", "(digits N)", "1..20"), are("logarithmic", "logarithmic"));
}

TEST_CASE("trace names a choice in tail position after a backtrack") {
    CHECK_THAT(trace("a.scm", "(define (pick) (amb 1 2)) (require (= (pick) 2))").out,
               has("choose alternative 2 of 2 from (amb 1 2)\n"));
    CHECK_THAT(trace("a.scm", "(define (pick) (an-element-of '(1 2))) (require (= (pick) 2))").out,
               has("choose 2 from (an-element-of '(1 2))\n"));
}

TEST_CASE("trace knows a procedure by the name that it was called by") {
    const std::string entry = "(define add2 (adder 2)) (add2 1)";
    CHECK_THAT(trace("a.scm", entry).out, has("(add2 1) → 3\n"));
    CHECK_THAT(trace("a.scm", entry, {"--only", "ADD2"}).out, has("(add2 1) → 3\n"));
    CHECK_THAT(trace("a.scm", entry, {"--only", "lambda"}).out, has("(lambda 1) → 3\n"));
    CHECK_THAT(trace("a.scm", "(map (adder 2) '(1))").out, has("(lambda 1) → 3\n"));
    const Result short_name = trace("a.logo", "tree 1", {"--only", "fd", "--only", "forward"});
    CHECK(short_name.out == "forward 9 → no value\n");
    CHECK(short_name.err.empty());
    CHECK(trace("a.logo", "tree 1", {"--only", "fd"}).out == "fd 9 → no value\n");
}

TEST_CASE("trace finds the operator of a call, however the call is laid out") {
    for (const std::string call : {"( add2 1)", "(\n  add2\n  1)", "[add2 1]", "(#| ( |# add2 1)",
                                   "(; why\n add2 1)", "(#;(adder 1) add2 1)"}) {
        INFO(call);
        CHECK_THAT(trace("a.scm", "(define add2 (adder 2)) " + call).out, has("(add2 1) → 3\n"));
    }
    CHECK_THAT(trace("a.scm", "(define add2 (adder 2)) ( map add2 '(1))").out, has("(lambda 1) → 3\n"));
}

TEST_CASE("trace quotes a Logo word by what it is, and not by its first letter") {
    CHECK_THAT(trace("a.logo", "greet \"3rd \"-x").out, has("greet \"3rd \"-x\n"));
    CHECK_THAT(trace("a.logo", "greet \"3 -0.5").out, has("greet 3 -0.5\n"));
}

TEST_CASE("a trace at the prompt knows the choices of earlier entries") {
    const std::string entries = "(define (pick) (amb 1 2))\n(list (pick))\n,trace try-again\n";
    CHECK_THAT(run({"--lang", "scheme"}, {}, entries).out, has("choose alternative 2 of 2 from (amb 1 2)\n"));
}

TEST_CASE("trace writes arguments as they could be typed") {
    CHECK_THAT(trace("a.scm", "(insert 1 '(2))").out, has("(insert 1 '(2)) → (1 2)\n"));
    CHECK_THAT(trace("a.scm", "(square (+ 1 2))", {"--order", "normal"}).out, has("(square (+ 1 2)) → 9\n"));
}

}  // namespace triglot::testing
