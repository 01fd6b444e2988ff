// `triglot growth` counts the work inside primitives and library procedures.

#include "tests/workbench/support.hpp"

namespace triglot::testing {
namespace {

const Files programs = {
    {"a.scm", R"(
(define (slow-reverse l) (if (null? l) l (append (slow-reverse (cdr l)) (list (car l)))))
(define (quick-reverse l done) (if (null? l) done (quick-reverse (cdr l) (cons (car l) done))))
(define (factorial n) (if (= n 0) 1 (* n (factorial (- n 1)))))
(define (table-of keys) (alist->hash-table (map list keys)))
(define table (table-of (iota 100)))
)"},
    {"a.logo",
     "to slow :l\nif emptyp :l [output :l]\noutput lput first :l slow butfirst :l\nend\n"
     "to fib :n\nif :n < 2 [output :n]\noutput (fib :n-1) + (fib :n-2)\nend\n"},
};

std::string growth(const std::string& file, const std::string& call, const std::string& sizes,
                   const std::string& format = "json") {
    return run({"growth", file, "--call", call, "--sizes", sizes, "--format", format}, programs).out;
}

void check_order(const std::string& order, const std::string& file, const std::vector<std::string>& calls) {
    for (const std::string& call : calls) {
        INFO(call);
        CHECK_THAT(growth(file, call, "16,32,64,128,256"), has(R"("steps":")" + order + "\""));
    }
}

}  // namespace

TEST_CASE("reversing a list by adding to its end is quadratic", "[growth]") {
    check_order("quadratic", "a.scm", {"(slow-reverse (iota N))"});
    check_order("quadratic", "a.logo", {"slow iseq 1 N", "make \"l [] repeat N [queue \"l 1]"});
    check_order("linear", "a.scm", {"(quick-reverse (iota N) '())"});
    CHECK_THAT(growth("a.scm", "(slow-reverse (iota N))", "10"), has(R"("built_in_steps":45,)"));
    const std::string text = growth("a.scm", "(slow-reverse (iota N))", "1..20", "text");
    CHECK_THAT(text, has("steps  built-in  total\n"));
    CHECK_THAT(
        text,
        has("Steps: quadratic.\nSpace: linear.\nWithout the work inside built-ins, steps are linear.\n"));
}

TEST_CASE("a built-in that walks its argument is linear", "[growth]") {
    check_order(
        "linear", "a.scm",
        {"(length (iota N))", "(list-ref (iota N) (- N 1))", "(member -1 (iota N))",
         "(assv -1 (map list (iota N)))", "(equal? (iota N) (iota N))", "(reverse (iota N))",
         "(equal? (make-vector N 0) (make-vector N 0))", "(map - (iota N))", "(apply + (iota N))",
         "(fold-left + 0 (iota N))", "(make-vector N 0)", "(vector-fill! (make-vector N 0) 1)",
         "(string-append (make-string N) \"a\")", "(string=? (make-string N) (make-string N))",
         "(substring? \"a\" (make-string N))", "(string->symbol (make-string N))", "(display (iota N))"});
    check_order("linear", "a.logo",
                {"count iseq 1 N", "butlast iseq 1 N", "item N iseq 1 N", "sentence iseq 1 N [a]",
                 "last iseq 1 N", "memberp 0 iseq 1 N", "equalp iseq 1 N iseq 1 N", "map \"minus iseq 1 N",
                 "array N", "print iseq 1 N", "word \"a reduce \"word map [\"a] iseq 1 N"});
    check_order("n log n", "a.scm", {"(sort (iota N) <)"});
}

TEST_CASE("a built-in that goes straight to its answer is constant", "[growth]") {
    check_order("constant", "a.scm",
                {"(car (iota N))", "(vector-ref (make-vector N 0) (- N 1))", "(memq 0 (iota N))",
                 "(append '(a) (iota N))", "(cdr (iota N))", "(string-length (make-string N))",
                 "(equal? (iota N) (iota N 1))", "(string<? (make-string N #\\a) (make-string N #\\b))",
                 "(any even? (iota N))", "(hash-table-ref/default table N 0)"});
    check_order("constant", "a.logo",
                {"butfirst iseq 1 N", "fput 0 iseq 1 N", "memberp 1 iseq 1 N", "item N array N",
                 "sentence [a] iseq 1 N"});
}

TEST_CASE("a program that calls no costly built-in has no built-in work", "[growth]") {
    CHECK_THAT(growth("a.logo", "fib N", "1..8", "text"), !has("built-in"));
    CHECK_THAT(growth("a.scm", "(factorial N)", "1..30", "text"), !has("built-in"));
}

TEST_CASE("the digits of big integers are counted apart", "[growth]") {
    const std::string text = growth("a.scm", "(factorial N)", "100..1000:100", "text");
    CHECK_THAT(text, has("Steps: linear.\n"));
    CHECK_THAT(text, has("at N = 1,000, growing as about N^2.2."));
}

}  // namespace triglot::testing
