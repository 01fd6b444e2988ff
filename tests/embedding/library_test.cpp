// The library, through its public header alone.

#include <future>
#include <stdexcept>
#include <thread>
#include <triglot/triglot.hpp>

#include "tests/support/catch.hpp"

using namespace triglot::embed;

namespace {

using Values = std::vector<Value>;

Value value_of(Session& session, const std::string& text) {
    const Result result = session.evaluate(text);
    INFO(text << ": " << (result.error ? result.error->report : "no error"));
    REQUIRE(!result.error);
    REQUIRE(!result.values.empty());
    return result.values.back();
}

Error error_of(Session& session, const std::string& text) {
    const Result result = session.evaluate(text);
    REQUIRE(result.error);
    return *result.error;
}

Value first(const Values& arguments) { return arguments[0]; }

constexpr const char* endless_loop = "(let loop () (loop))";

}  // namespace

TEST_CASE("values come back as copies of their kind") {
    Session scheme("scheme");
    const Result result =
        scheme.evaluate("(define x 20) (display \"hi\") (+ x 1) 0.5 #t \"λ\" '(1 (a)) 1/3 (expt 2 62)");
    REQUIRE(result.values.size() == 8);
    CHECK(result.output == "hi");
    CHECK(result.values[0].text() == "x");
    CHECK(result.values[1].integer() == 21);
    CHECK(result.values[2].real() == 0.5);
    CHECK(result.values[3].boolean());
    CHECK(result.values[4].text() == "λ");
    CHECK(result.values[5].items().at(1).items().at(0).text() == "a");
    CHECK(result.values[6].kind() == Value::Kind::Other);
    CHECK(result.values[6].text() == "1/3");
    CHECK(result.values[7].integer() == std::int64_t{1} << 62);
    CHECK_THROWS_AS(result.values[2].integer(), std::invalid_argument);
}

TEST_CASE("a list that cannot be copied comes back as its text") {
    Session scheme("scheme");
    CHECK(value_of(scheme, "'(1 . 2)").text() == "(1 . 2)");
    for (const char* text : {"(let ((x (list 1))) (set-cdr! x x) x)", "(let ((x (list 1))) (set-car! x x) x)",
                             "(do ((i 0 (+ i 1)) (x '() (list x))) ((= i 5000) x))"}) {
        CHECK(value_of(scheme, text).kind() == Value::Kind::Other);
    }
}

TEST_CASE("a small value with an enormous text reaches a limit") {
    Session scheme("scheme", {.output_limit = 1 << 16});
    CHECK(error_of(scheme, "(do ((i 0 (+ i 1)) (x '() (list x x))) ((= i 60) x))").kind ==
          Error::Kind::OutputLimit);
}

TEST_CASE("an error has its range, notes and backtrace, and the session goes on") {
    Session scheme("scheme");
    const Result result =
        scheme.run("(define (square x) (* x x))\n(define (f) (+ 1 (sqaure 2)))\n(f)\n", "a.scm");
    REQUIRE(result.error);
    const Error& error = *result.error;
    CHECK(error.kind == Error::Kind::Runtime);
    CHECK(error.message == "unbound variable: sqaure");
    CHECK(error.range.name == "a.scm");
    CHECK(std::vector{error.range.line, error.range.column, error.range.end_line, error.range.end_column} ==
          std::vector<std::uint32_t>{2, 19, 2, 25});
    CHECK(error.notes == std::vector<std::string>{"did you mean square?"});
    REQUIRE(error.backtrace.size() == 1);
    CHECK(error.backtrace[0].procedure == "f");
    CHECK(error.backtrace[0].called_at.line == 3);
    CHECK(error.report.starts_with("a.scm:2:19: unbound variable: sqaure\n"));

    CHECK(error_of(scheme, "(car").kind == Error::Kind::Syntax);
    CHECK(error_of(scheme, std::string("\0\1\2\0\0\0", 6)).kind == Error::Kind::Runtime);
    CHECK(scheme.evaluate("(exit 4)").exit_status == 4);
    CHECK(value_of(scheme, "(square 3)").integer() == 9);
}

TEST_CASE("notes name no flag or command") {
    Session scheme("scheme", {.memory_limit = 8 << 20});
    for (const char* text : {"(define (g) y) (define (f y) (+ 1 (g))) (f 1)", "repeat 4 [fd 10]",
                             "(let grow ((x '())) (grow (cons 1 x)))"}) {
        const Error error = error_of(scheme, text);
        INFO(error.report);
        CHECK(!error.notes.empty());
        CHECK(error.report.find("--") == std::string::npos);
        CHECK(error.report.find("triglot") == std::string::npos);
    }
}

TEST_CASE("a primitive can be added to Scheme") {
    Session scheme("scheme");
    scheme.evaluate("(define (early) (same 1))");
    scheme.add_primitive("same", 1, first);
    CHECK(value_of(scheme, "(early)").integer() == 1);
    CHECK(
        value_of(scheme, "(equal? (map same '(1 2.5 #f \"a\" (3 ()))) '(1 2.5 #f \"a\" (3 ())))").boolean());
    CHECK(error_of(scheme, "(same)").message == "same: expected 1 argument, but got 0");
    CHECK(error_of(scheme, "(same 1/3)").message == "same: it gave back 1/3, of which it had only the text");

    scheme.evaluate("(define (head x) (car x))");
    scheme.add_primitive("car", 1, [](const Values&) { return "mine"; });
    CHECK(value_of(scheme, "(head '(1))").text() == "mine");
}

TEST_CASE("a primitive can be added to Logo, as a command or an operation") {
    Session logo("logo");
    Values kept;
    logo.evaluate("to early\nkeep twice 4\nend");
    logo.add_primitive("twice", 1, [](const Values& arguments) { return 2 * arguments[0].integer(); });
    logo.add_primitive("keep", 1, [&](const Values& arguments) {
        kept.push_back(arguments[0]);
        return Value();
    });
    const Result result = logo.evaluate("early print TWICE twice \"5 keep [a 2 true]");
    CHECK(!result.error);
    CHECK(result.output == "20\n");
    REQUIRE(kept.size() == 2);
    CHECK(kept[0].integer() == 8);
    CHECK(kept[1].items().at(0).text() == "a");
    CHECK(kept[1].items().at(1).integer() == 2);
    CHECK(kept[1].items().at(2).boolean());
    CHECK(error_of(logo, "twice 1").message == "You do not say what to do with 2.");
    CHECK(error_of(logo, "print keep 1").message.find("keep") != std::string::npos);
    CHECK(error_of(logo, "print twice \"a").message == "twice: expected an integer, but got a text");
}

TEST_CASE("a primitive can be added to Calculator, if it gives numbers") {
    Session calculator("calc");
    calculator.add_primitive("same", 1, first);
    calculator.add_primitive("word", 0, [](const Values&) { return "a"; });
    CHECK(value_of(calculator, "add(1, same(2))").integer() == 3);
    CHECK(error_of(calculator, "word()").message ==
          "word: it gave no number, and Calculator has only numbers");
}

TEST_CASE("what a primitive throws is an error that the program can catch") {
    Session scheme("scheme");
    scheme.add_primitive("fail", 0, [](const Values&) -> Value { throw std::runtime_error("no luck"); });
    scheme.add_primitive("again", 0, [&](const Values&) { return scheme.evaluate("1").output; });
    CHECK(error_of(scheme, "(fail)").message == "fail: no luck");
    CHECK(value_of(scheme, "(guard (e (#t 'caught)) (fail))").text() == "caught");
    CHECK(error_of(scheme, "(again)").message == "again: the session is already running");
    CHECK(value_of(scheme, "1").integer() == 1);
}

TEST_CASE("wrong use is refused") {
    CHECK_THROWS_AS(Session("cobol"), std::invalid_argument);
    CHECK_THROWS_AS(Session("logo", {.memory_limit = 10}), std::invalid_argument);
    Session scheme("scheme");
    CHECK_THROWS_AS(scheme.add_primitive("two words", 0, first), std::invalid_argument);
    CHECK_THROWS_AS(scheme.add_primitive("f", -1, first), std::invalid_argument);
    CHECK(error_of(scheme, "(load \"a.scm\")").message.find("allows no files") != std::string::npos);
}

TEST_CASE("the library has deep and global scope") {
    const char* const which_x =
        "(define x 1) (define (f) x) (define (call g x) (g)) (define (h x) (list (call f 3) ((lambda () x))))"
        "(apply + (h 20))";
    Session deep("scheme", {.scope = Options::Scope::Deep});
    Session global("scheme", {.scope = Options::Scope::Global});
    CHECK(value_of(deep, which_x).integer() == 40);
    CHECK(value_of(global, which_x).integer() == 2);
}

TEST_CASE("options choose the scope and the seed, and take the output as it comes") {
    const char* const which_x = "(define x 1) (define (f) x) (let ((x 2)) (f))";
    Session lexical("scheme", {.seed = 7});
    Session dynamic("scheme", {.scope = Options::Scope::Dynamic, .seed = 7});
    CHECK(value_of(lexical, which_x).integer() == 1);
    CHECK(value_of(dynamic, which_x).integer() == 2);
    CHECK(value_of(lexical, "(random 1000000000)").integer() ==
          value_of(dynamic, "(random 1000000000)").integer());

    std::string heard;
    Session logo("logo", {.on_output = [&](std::string_view text) { heard += text; }});
    logo.add_primitive("heard", 0, [&](const Values&) { return heard; });
    CHECK(logo.evaluate("type \"a print heard").output.empty());
    CHECK(heard == "aa\n");
}

TEST_CASE("the drawing is given as SVG") {
    Session logo("logo");
    CHECK(logo.svg().empty());
    logo.evaluate("repeat 4 [fd 10 rt 90]");
    CHECK(logo.svg().find("<path") != std::string::npos);
}

TEST_CASE("each limit ends one text, and not the session") {
    Session scheme("scheme", {.time_limit = 0.05, .output_limit = 100});
    CHECK(error_of(scheme, endless_loop).kind == Error::Kind::TimeLimit);
    CHECK(error_of(scheme, "(guard (e (#t 0)) (let loop () (loop)))").kind == Error::Kind::TimeLimit);

    Session small("scheme", {.output_limit = 100, .memory_limit = 8 << 20});
    const Result flood = small.evaluate("(let loop () (display \"x\") (loop))");
    REQUIRE(flood.error);
    CHECK(flood.error->kind == Error::Kind::OutputLimit);
    CHECK(flood.output == std::string(100, 'x'));
    CHECK(error_of(small, "(define (deep) (+ 1 (deep))) (deep)").kind == Error::Kind::MemoryLimit);
    CHECK(small.evaluate("(display 1)").output == "1");
}

TEST_CASE("another thread can interrupt a run, and the definitions stay") {
    Session scheme("scheme");
    std::promise<void> started;
    scheme.add_primitive("started", 0, [&](const Values&) {
        started.set_value();
        return Value();
    });
    std::thread stopper([&scheme, has_started = started.get_future()] {
        has_started.wait();
        scheme.interrupt();
    });
    const Result result = scheme.evaluate(std::string("(define x 5) (started) ") + endless_loop);
    stopper.join();
    REQUIRE(result.error);
    CHECK(result.error->kind == Error::Kind::Interrupted);
    CHECK(value_of(scheme, "x").integer() == 5);

    scheme.interrupt();
    CHECK(error_of(scheme, endless_loop).kind == Error::Kind::Interrupted);
}

TEST_CASE("sessions on two threads share nothing") {
    const auto sum_in = [](const char* language, const char* text) {
        return std::async(std::launch::async, [=] { return Session(language).evaluate(text).output; });
    };
    Session endless("scheme");
    auto stopped = std::async(std::launch::async, [&] { return endless.evaluate(endless_loop); });
    auto scheme = sum_in("scheme", "(display (apply + (map (lambda (x) (* x (expt 10 20))) (iota 100000))))");
    auto logo = sum_in("logo", "make \"n 0 repeat 100000 [make \"n :n + first list repcount 0] type :n");
    endless.interrupt();
    CHECK(stopped.get().error.has_value());
    CHECK(scheme.get() == "4999950000" + std::string(20, '0'));
    CHECK(logo.get() == "5000050000");
}
