// After `,scope`, the machine runs policies that have no fast form. It must agree with the textbook engine.

#include "tests/workbench/support.hpp"

namespace triglot::testing {

TEST_CASE("the machine runs deep and global scope as the textbook engine does") {
    const std::string policy = GENERATE("deep", "global");
    const auto [language, program] = GENERATE(table<std::string, std::string>({
        {"scheme",
         "(define x 'global)\n(define (show) x)\n(define (call x . fs) ((car fs)))\n"
         "(define (f x) (list (call 1 show) (apply call 2 (list (lambda () x)))))\n(f 0)\n"
         "(define (same? a b) (eq? a b))\n(same? show show)\n"},
        {"scheme",
         "(define k 2)\n(define (f k) (stream-map (lambda (n) (* n k)) (stream 1 2)))\n(stream-ref (f 10) "
         "1)\n"
         "(define (g k) (map (lambda (p) (let ((k 0)) (p))) (list (lambda () k))))\n(g 7)\n"},
        {"scheme",
         "(define (f n) (let loop ((i 0)) (if (< i n) (loop (+ i 1)) (guard (e (#t (+ e n))) (raise "
         "i)))))\n(f 3)\n"
         "(let ((x 'outer)) (let-syntax ((m (syntax-rules () ((_) x)))) (let ((x 'inner)) (m))))\n"},
        {"logo",
         "make \"n 0\nto inner :job\nrun :job\nend\nto outer :n\nlocalmake \"k :n\ninner [print :n]\n"
         "for [i 1 2] [print :i + :k]\nend\nouter 5\n"},
    }));
    const std::string input = ",scope " + policy + "\n" + program;
    const Result machine = run({"--lang", language}, {}, input);
    CHECK(machine.err.empty());
    CHECK(machine.out == run({"--lang", language, "--engine", "textbook"}, {}, input).out);
}

}  // namespace triglot::testing
