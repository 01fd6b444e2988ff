// What is left of Scheme's dynamic-wind and fluid-let once a limit or an interrupt has ended an entry.
#include <triglot/triglot.hpp>

#include "tests/support/catch.hpp"

namespace triglot::embed {

TEST_CASE("a limit or an interrupt undoes fluid-let, and runs no other after thunk") {
    const auto [body, kind] = GENERATE(table<std::string, Error::Kind>({
        {"(stop) (let loop () (loop))", Error::Kind::Interrupted},
        {"(stop) (let loop () (fluid-let ((x 3)) x) (loop))", Error::Kind::Interrupted},
        {"(let loop () (display x) (loop))", Error::Kind::OutputLimit},
        {"(let deep () (fluid-let ((x 3)) (+ 1 (deep))))", Error::Kind::MemoryLimit},
        {"(let hog ((all '())) (hog (cons x all)))", Error::Kind::MemoryLimit},
    }));
    const auto scope = GENERATE(Options::Scope::Lexical, Options::Scope::Dynamic);
    Session scheme("scheme", {.scope = scope, .output_limit = 100, .memory_limit = 16 << 20});
    scheme.add_primitive("stop", 0, [&](const std::vector<Value>&) {
        scheme.interrupt();
        return Value();
    });
    scheme.evaluate("(define x 1) (define y 1)");
    const Result result = scheme.evaluate("(dynamic-wind list (lambda () (fluid-let ((x 2)) " + body +
                                          ")) (lambda () (set! y 2)))");
    REQUIRE(result.error);
    CHECK(result.error->kind == kind);
    CHECK(scheme.evaluate("(display (list x y))").output == "(1 1)");
}

TEST_CASE("an endless after thunk can be interrupted, and the first error is still told") {
    Session scheme("scheme");
    scheme.add_primitive("stop", 0, [&](const std::vector<Value>&) {
        scheme.interrupt();
        return Value();
    });
    const Result result = scheme.evaluate(
        "(define x 1)"
        "(fluid-let ((x 2)) (dynamic-wind list (lambda () (car 0)) (lambda () (stop) (let loop () "
        "(loop)))))");
    REQUIRE(result.error);
    CHECK(result.error->kind == Error::Kind::Interrupted);
    CHECK(result.error->report.find("car: expected a pair") != std::string::npos);
    CHECK(scheme.evaluate("(display x)").output == "1");
}

}  // namespace triglot::embed
