// The substitution model has rules of its own, so most of these check it against the engine.
#include <nlohmann/json.hpp>
#include <random>

#include "tests/workbench/support.hpp"

namespace triglot::testing {
namespace {

const std::string textbook = R"(
(define (square x) (* x x))
(define (sum-of-squares x y) (+ (square x) (square y)))
(define (f a) (sum-of-squares (+ a 1) (* a 2)))
(define (fact n) (if (= n 1) 1 (* n (fact (- n 1)))))
(define (factorial n)
  (define (iter product counter) (if (> counter n) product (iter (* counter product) (+ counter 1))))
  (iter 1 1))
(define (count n) (if (= n 0) 0 (+ 1 (count (- n 1)))))
(define (forever) (forever))
(define (from n) (cons-stream n (from (+ n 1))))
)";

Result steps(const std::string& text, const Arguments& flags = {}) {
    Arguments arguments{"steps", "book.scm", "-e", text};
    arguments.insert(arguments.end(), flags.begin(), flags.end());
    return run(arguments, {{"book.scm", textbook}});
}

std::vector<std::string> lines_of(const std::string& text) {
    std::vector<std::string> lines{""};
    for (const char byte : text) byte == '\n' ? void(lines.emplace_back()) : lines.back().push_back(byte);
    lines.pop_back();
    return lines;
}

std::string engine_value(const std::string& text, const std::string& order) {
    const Result result = run({"book.scm", "--order", order, "-e", text}, {{"book.scm", textbook}});
    INFO(result.err);
    REQUIRE(result.status == 0);
    return lines_of(result.out).back();
}

void check_against_engine(const std::string& text, const Arguments& flags = {}) {
    for (const std::string order : {"applicative", "normal"}) {
        Arguments all = flags;
        all.insert(all.end(), {"--order", order});
        const Result result = steps(text, all);
        INFO(text << " in " << order << " order\n" << result.err);
        REQUIRE(result.status == 0);
        CHECK(lines_of(result.out).back() == engine_value(text, order));
    }
}

// Expressions that end, and give a number. Their variables shadow each other and two global procedures.
class Generator {
public:
    explicit Generator(unsigned seed) : random_(seed) {}

    std::string number(int depth, std::vector<std::string> scope = {}) {
        if (depth == 0)
            return scope.empty() || pick(3) == 0 ? std::to_string(pick(9)) : scope[pick(scope.size())];
        const std::vector<std::string> names{"x", "y", "z", "square", "list"};
        const std::string& name = names[pick(names.size())];
        const std::vector<std::string> shapes{
            "(+ O O)",
            "(- O O)",
            "(sum-of-squares (remainder O 5) 2)",
            "(if (< O O) O O)",
            "(cond ((and (odd? O) (not (= O 1))) O) ((or (even? O) #f) O) (else O))",
            "(case (modulo O 3) ((0) O) ((1) O) (else O))",
            "((lambda (V) I) O)",
            "(let ((V O)) I)",
            "(let* ((w O) (V (+ w 1))) I)",
            "(((lambda (g) (lambda (V) (g I))) (lambda (w) (+ w O))) O)",
            "((lambda (V) (define (g w) (+ w I)) (define k (g 1)) (g k)) O)",
            "(let again ((n 2) (V O)) (if (= n 0) V (again (- n 1) I)))",
            "(do ((n 0 (+ n 1)) (V O I)) ((= n 2) V))",
            "(letrec ((g (lambda (n V) (if (= n 0) I (g (- n 1) V))))) (g 1 O))",
            "(apply + (map (lambda (V) I) (cons O '(2))))",
            "(length (filter (lambda (V) (odd? I)) '(1 2)))",
            "((lambda (V . more) (+ I (car more))) O O)",
            "(stream-car (stream-cdr (cons-stream O (from O))))",
        };
        std::vector<std::string> inner = scope;
        inner.push_back(name);
        // O is an operand outside the scope of the variable V, and I is one inside it.
        std::string text;
        for (const char letter : shapes[pick(shapes.size())]) {
            if (letter == 'O' || letter == 'I') {
                text += number(static_cast<int>(pick(depth)), letter == 'I' ? inner : scope);
            } else {
                text += letter == 'V' ? name : std::string(1, letter);
            }
        }
        return text;
    }

private:
    std::size_t pick(std::size_t count) { return random_() % count; }

    std::mt19937 random_;
};

}  // namespace

TEST_CASE("steps rewrites sum-of-squares in both orders") {
    CHECK(steps("(f 5)").out == R"([(f 5)]
(sum-of-squares [(+ 5 1)] (* 5 2))
(sum-of-squares 6 [(* 5 2)])
[(sum-of-squares 6 10)]
(+ [(square 6)] (square 10))
(+ [(* 6 6)] (square 10))
(+ 36 [(square 10)])
(+ 36 [(* 10 10)])
[(+ 36 100)]
136
)");
    CHECK_THAT(steps("(f 5)", {"--order", "normal"}).out,
               has("(+ (* [(+ 5 1)] (+ 5 1)) (square (* 5 2)))\n"));
    CHECK_THAT(steps("(f 5)", {"--operands", "right-to-left"}).out,
               has("(sum-of-squares (+ 5 1) [(* 5 2)])"));
    CHECK(steps("((lambda (x y) x) 0 (forever))", {"--order", "normal"}).status == 0);
}

TEST_CASE("steps shows a recursive process bulge and an iterative one stay flat") {
    CHECK(steps("(fact 3)", {"--brief"}).out ==
          "[(fact 3)]\n(* 3 [(fact 2)])\n(* 3 (* 2 [(fact 1)]))\n(* 3 [(* 2 1)])\n[(* 3 2)]\n6\n");
    CHECK_THAT(steps("(factorial 3)", {"--brief"}).out,
               has("(+ counter 1))))\n[(iter 1 1)]\n[(iter 1 2)]\n[(iter 2 3)]\n[(iter 6 4)]\n6\n"));
}

TEST_CASE("steps renames what would be captured or confused") {
    CHECK_THAT(steps("(((lambda (g) (lambda (square) (g square))) square) 3)").out,
               has("[((lambda (square_1) (square square_1)) 3)]"));
    CHECK_THAT(steps("(+ (factorial 1) (factorial 1))").out, has("(+ 1 [(iter_2 1 1)])"));
}

TEST_CASE("steps ends in the engine's value") {
    const std::string text = GENERATE(
        "(factorial 25)", "'(a \"b\" #\\c 1.5 . d)", "(define ((adder a) b) (+ a b)) ((adder 1) 2)",
        "(define old square) (define (square x) 0) (list (old 3) (square 3))",
        "(list (and) (or) (and 1 2) (or #f 3) (when 1 2) (unless #f 3) (begin 1 2))",
        "(cond ((assv 2 '((1 . a) (2 . b))) => cdr) (else 'no))", "(cond (#f 1) (7))",
        "(map + '(1 2) '(10 20 30))", "(fold-left list 0 '(1 2))", "(fold-right list 0 '(1 2))",
        "(sort '(3 1 2) (lambda (a b) (> (square a) (square b))))", "((cadr (list car square)) 4)",
        "(let ((g (lambda (x) x))) (list (procedure? g) (eq? square square) (pair? g)))",
        "(let ((x 1)) `(a ,x ,@(list 2 3) (b ,x) . ,x))", "((lambda all all))",
        "(define (g if) (if 1 2)) (g +)", "(define (g) (define first car) (define h first) (h '(1))) (g)",
        "(define ones (cons-stream 1 ones)) (stream-ref (stream-map + ones (from 1)) 5)",
        "(force (delay (square 3)))", "(put 'op 'type square) ((get 'op 'type) 5)",
        "(define-record-type point (make-point x) point? (x point-x)) (point-x (make-point (square 2)))",
        "(begin (define a 1) (define b (+ a 1))) (* a b)");
    check_against_engine(text);
    check_against_engine(text, {"--gc-stress"});
}

TEST_CASE("steps ends in the engine's value for generated programs") {
    for (unsigned seed = 0; seed < 120; ++seed)
        check_against_engine(Generator(seed).number(4), {"--lines", "5"});
}

TEST_CASE("every line of steps is a program with the same value") {
    std::size_t checked = 0;
    for (unsigned seed = 0; seed < 40; ++seed) {
        const std::string text = Generator(seed).number(3);
        const auto report = nlohmann::json::parse(steps(text, {"--json"}).out);
        const auto& expression = report["expressions"][0];
        std::string program;
        std::size_t count = 0;
        for (const auto& line : expression["lines"]) {
            if (!line.contains("text")) break;  // The lines after an internal definition need it.
            const std::string shown = line["text"];
            if (shown.find("...") != std::string::npos) continue;
            program += shown + "\n";
            ++count;
        }
        INFO(program);
        CHECK(run({"book.scm", "-e", program}, {{"book.scm", textbook}}).out ==
              repeated(expression["value"].get<std::string>() + "\n", count));
        checked += count;
    }
    CHECK(checked > 100);
}

TEST_CASE("steps shows output where it happens, and forces a promise once") {
    CHECK(steps("(begin (display \"hi\") 1)").out == "(begin [(display \"hi\")] 1)\n  ; prints \"hi\"\n1\n");
    const auto report = nlohmann::json::parse(
        steps("(define p (delay (begin (display 'once) 1))) (+ (force p) (force p))", {"--json"}).out);
    CHECK(report["output"] == "once");
    CHECK(report["expressions"].back()["value"] == "2");
    CHECK(report["error"].is_null());
}

TEST_CASE("steps stops where substitution fails, and says why") {
    const auto [text, message] = GENERATE(table<std::string, std::string>({
        {"((lambda (n) (set! n (+ n 1)) n) 1)", "set! assigns to n"},
        {"(set-car! (list 1) 2)", "set-car! changes an object"},
        {"(define-record-type jar (fill x) jar? (x peek change)) (change (fill 1) 2)",
         "change changes an object"},
        {"(+ 1 (call/cc (lambda (k) 1)))", "no rewriting rule for call/cc"},
        {"(define-syntax one (syntax-rules () ((_) 1))) (one)", "no rewriting rule for one"},
        {"(amb 1 2)", "no rewriting rule for amb"},
    }));
    const Result result = steps(text);
    CHECK(result.status == 1);
    CHECK_THAT(result.err, has(message));
    CHECK_THAT(result.err, has("triglot diagram"));
    CHECK(steps("(if #t 1 (set! square 2))").status == 0);
}

TEST_CASE("steps reports an error as a run does") {
    const std::string text = GENERATE("(sqare 2)", "(square 1 2)", "(car (square 2))",
                                      "(error \"too big:\" (square 2))", "(if)", "(1");
    const Result result = steps(text);
    CHECK(result.status == 1);
    CHECK(lines_of(result.err).at(0) ==
          lines_of(run({"book.scm", "-e", text}, {{"book.scm", textbook}}).err).at(0));
}

TEST_CASE("steps folds long runs and long lines, and keeps to the limits", "[.][long]") {
    const Result deep = steps("(count 20000)");
    const auto lines = lines_of(deep.out);
    CHECK(lines.size() == 202);
    CHECK(lines.back() == "20000");
    CHECK_THAT(deep.out, has("99,803 steps left out, with at most 20,001 operations waiting"));
    const Result stopped = steps("(count -1)", {"--max-steps", "4000"});
    CHECK(stopped.status == 3);
    CHECK_THAT(stopped.err, has("stopped after 4,000 steps"));
    CHECK_THAT(lines_of(stopped.out).back(), has(" more> (+ 1 "));
    CHECK(lines_of(stopped.out).back().size() <= 162);
    CHECK_THAT(steps("(length (iota 1000))").out, has("...))]\n1000\n"));
    CHECK(lines_of(steps("(count 100)", {"--lines", "0"}).out).size() == 504);
    CHECK_THAT(steps("(count -1)", {"--memory-limit", "16"}).err, has("out of memory"));
    CHECK(steps("(forever)", {"--time-limit", "0.05"}).status == 3);
    CHECK_THAT(steps("(count -1)", {"--lines", "0", "--output-limit", "1"}).err, has("output"));
    CHECK_THAT(steps("(define (g x) (sort '(1 2) (lambda (a b) (g x)))) (g 1)").err,
               has("through a built-in"));
}

TEST_CASE("steps loads files quietly, and writes its report where -o says") {
    const Result result = run({"steps", "main.scm", "-o", "out.json"},
                              {{"main.scm", "(load \"book\") (square 2)"}, {"book.scm", textbook + "(f 1)"}});
    const auto expressions = nlohmann::json::parse(result.files.at("out.json"))["expressions"];
    REQUIRE(expressions.size() == 1);
    CHECK(expressions[0]["lines"][1]["redex"] == "(* 2 2)");
}

TEST_CASE("steps rewrites Calculator, and refuses Logo and dynamic scope") {
    CHECK(run({"steps", "a.calc"}, {{"a.calc", "add(1, *(2, 3), div(1, 2))\n"}}).out ==
          "add(1, [*(2, 3)], div(1, 2))\nadd(1, 6, [div(1, 2)])\n[add(1, 6, 0.5)]\n7.5\n");
    const Result logo = run({"steps", "a.logo"}, {{"a.logo", "print 1\n"}});
    CHECK(logo.status == 2);
    CHECK_THAT(logo.err, has("does not apply to Logo"));
    CHECK_THAT(steps("1", {"--scope", "dynamic"}).err, has("needs lexical scope"));
}

TEST_CASE("steps says when copying an operand changes the value") {
    const std::string entry = "(define (same? a) (eq? a a)) (same? (list 1))";
    CHECK_THAT(steps(entry, {"--order", "normal"}).out, has("#f\n  ; a plain run gives #t, because"));
    CHECK_THAT(steps(entry, {"--order", "normal", "--json"}).out, has(R"("value":"#f","engine_value":"#t")"));
    CHECK(lines_of(steps(entry).out).back() == "#t");
}

TEST_CASE("a promise keeps its text when it is forced") {
    const std::string text = steps("(define s (from 1)) (list s (stream-car (stream-cdr s)))").out;
    CHECK(lines_of(text).back() == "(list (cons-stream 1 (from (+ 1 1))) 2)");
}

TEST_CASE("steps runs a #lang file's requirements before its body, as the engine does") {
    const Files files = {
        {"a.rkt", "#lang sicp\n(+ (one) two)\n(#%require \"one.rkt\" (only \"two.rkt\" two))\n"},
        {"b.rkt", "#lang racket\n(display (+ (one) 2))\n(require \"one.rkt\")\n"},
        {"one.rkt", "#lang sicp\n(define (one) 1)\n"},
        {"two.rkt", "#lang sicp\n(define two 2)\n"}};
    CHECK(run({"a.rkt"}, files).out == "3\n");
    CHECK_THAT(run({"steps", "a.rkt"}, files).out, has("[(+ 1 2)]\n3\n"));
    CHECK(run({"b.rkt"}, files).out == "3");
    CHECK_THAT(run({"steps", "b.rkt"}, files).out, has("; prints \"3\""));
}

TEST_CASE("steps lets a program redefine load and the keywords, as a run does") {
    CHECK(steps("(define (load x) 42) (load \"nothing\")").out == "[(load \"nothing\")]\n42\n");
    const std::string text = GENERATE(
        "(define (import x) (+ x 1)) (import 1)", "(define (begin a b) a) (begin 1 2)",
        "(define (g) (time 2)) (define (time x) (* x 3)) (g)", "(define (require x) x) (require \"nothing\")",
        "(define (new) 1) (new) (define-record-type box (new) box?) (box? (new))",
        "(define-library (l) (export a) (import (scheme base)) (begin (define (a) 7)))"
        "(import (l) (rename (l) (a b))) (+ (a) (b))");
    check_against_engine(text);
    CHECK_THAT(steps("(define-syntax define (syntax-rules () ((_ a b) b))) (define x 1)").err,
               has("no rewriting rule for define"));
}

TEST_CASE("steps ends only the file at a file's exit") {
    const Files files = {{"a.scm", "(define x 2) (load \"b\") (define x 3)"},
                         {"b.scm", "(exit 4) (define x 5)"}};
    const Result result = run({"steps", "a.scm", "-e", "(+ x 1)"}, files);
    CHECK(result.out == "(+ [x] 1)\n[(+ 2 1)]\n3\n");
    CHECK(result.status == 4);
    CHECK(run({"a.scm", "-e", "(+ x 1)"}, files).status == 4);
}

TEST_CASE("steps keeps the definitions of two #lang files apart, and uses their dialect") {
    const Files files = {
        {"a.rkt", "#lang sicp\n(#%require \"b.rkt\")\n(define (n) 1)\n(list (n) (m) (gcd 1/2 1/3))\n"},
        {"b.rkt", "#lang sicp\n(define (n) 2)\n(define (m) (n))\n"}};
    CHECK(run({"a.rkt"}, files).out == "(1 2 1/6)\n");
    CHECK(lines_of(run({"steps", "a.rkt"}, files).out).back() == "(1 2 1/6)");
}

TEST_CASE("steps reports a fault in a loaded file as a run does") {
    const std::string text =
        GENERATE("(define (square x) x)\n(sqare 2)", "(load \"b\")", "(load \"missing\")", "(if)");
    const Files files = {{"a.scm", "(load \"b\")"}, {"b.scm", text}};
    const Result result = run({"steps", "a.scm"}, files);
    CHECK(result.status != 0);
    CHECK(result.err == run({"a.scm"}, files).err);
}

TEST_CASE("steps shortens a deep line of Calculator, and stops at its error") {
    const std::string deep = repeated("add(1, ", 60) + "div(1, 0)" + repeated(")", 60);
    const Result result = run({"steps", "a.calc"}, {{"a.calc", deep + "\n"}});
    CHECK(result.out == repeated("add(1, ", 4) + "<48 more> " + repeated("add(1, ", 8) + "[div(1, 0)]" +
                            repeated(")", 12) + "\n");
    CHECK_THAT(result.err, has("ZeroDivisionError"));
}

}  // namespace triglot::testing
