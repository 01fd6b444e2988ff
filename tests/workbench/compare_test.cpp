// `triglot compare`: the divergence, its cause, the repairs, and runs that do not end.

#include <nlohmann/json.hpp>

#include "tests/workbench/support.hpp"

namespace triglot::testing {
namespace {

using Json = nlohmann::json;

constexpr const char* captured = "(define x 1)\n(define (f) x)\n(define (g x) (f))\n(display (g 2))\n";

Json compare(const std::string& file, const std::string& program, Arguments flags = {},
             const std::string& input = {}) {
    flags.insert(flags.begin(), {"compare", file, "--json"});
    const Result result = run(flags, {{file, program}}, input);
    INFO(result.err);
    Json report = Json::parse(result.out);
    CHECK(result.status == (report["same"] == true ? 0 : 1));
    return report;
}

std::string repaired_lines(const Json& repair) {
    std::string text;
    for (const Json& line : repair["lines"]) text += line["after"].get<std::string>() + "\n";
    return text;
}

}  // namespace

TEST_CASE("compare names the first divergence and both bindings") {
    const Json report = compare("a.scm", captured);
    CHECK(report["lexical"]["output"] == "1");
    CHECK(report["dynamic"]["output"] == "2");
    const Json& divergence = report["divergence"];
    CHECK(divergence["name"] == "x");
    CHECK(divergence["action"] == "read");
    CHECK(divergence["line"] == 2);
    CHECK(divergence["column"] == 13);
    CHECK(divergence["lexical"] == Json({{"frame", "global"}, {"line", 1}, {"value", "1"}}));
    CHECK(divergence["dynamic"] == Json({{"frame", "g"}, {"line", 3}, {"value", "2"}}));

    const std::string text = run({"compare", "a.scm"}, {{"a.scm", captured}}).out;
    CHECK_THAT(text, has("1            ≠ 2\n"));
    CHECK_THAT(text, has("A caller's variable captured the name: `g` has its own `x`"));
    CHECK_THAT(text, has("Repair: Rename `x` to `x2` in `g`."));
}

TEST_CASE("compare says when only the last value differs") {
    const std::string program = "(define x 1) (define (f) x) (define (g x) (f)) (g 2)";
    CHECK_THAT(run({"compare", "a.scm"}, {{"a.scm", program}}).out,
               has("[last value] 1 ≠ [last value] 2\n") && has("last value is 1 under lexical scope and 2") &&
                   !has("gives the same result under both"));
    const Json report = compare("a.scm", program);
    CHECK(report["lexical"]["value"] == "1");
    CHECK(report["dynamic"]["value"] == "2");
    CHECK(report["repairs"][0]["keeps"] == "lexical");
    CHECK(compare("a.scm", program + " (newline)")["lexical"]["value"].is_null());
}

TEST_CASE("compare shows what goes to the error port") {
    const std::string program =
        "(define x 1) (define (f) x) (define (g x) (f)) (display (g 2) (current-error-port))";
    CHECK_THAT(run({"compare", "a.scm"}, {{"a.scm", program}}).out, has("[error port] 1 ≠ [error port] 2\n"));
    const Json report = compare("a.scm", program);
    CHECK(report["same"] == false);
    CHECK(report["dynamic"]["messages"] == "2");
}

TEST_CASE("compare counts only the marks that can be seen") {
    CHECK_THAT(run({"compare", "a.logo"}, {{"a.logo", "fd 10"}}).out, has("[a drawing of 1 mark]"));
    CHECK(compare("a.logo", "fd 10 pu fd 10 pd setpc 4 fd 10 label 1")["lexical"]["marks"] == 3);
}

TEST_CASE("compare tells the causes apart") {
    CHECK(compare("a.scm", captured)["cause"] == "captured");
    CHECK(compare("a.scm", "(define (k x) (lambda () x)) ((k 1))")["cause"] == "frame-gone");
    CHECK(compare("a.scm", "(define (f) y) (define (g y) (f)) (g 1)")["cause"] == "only-in-caller");
    CHECK(compare("a.logo", "to f\nmake \"y 2\nend\nto g :y\nf\nend\ng 1\n")["cause"] == "assignment");
    const Json promise = compare("a.scm", "(define (later n) (delay n)) (force (later 1))");
    CHECK_THAT(promise["explanation"][0].get<std::string>(),
               has("made the promise is gone: `later` has returned"));
    const Json none = compare("a.scm", "(define (f x) (* x x)) (display (f 3))");
    CHECK(none["divergence"].is_null());
    CHECK_THAT(none["explanation"][0].get<std::string>(), has("does not depend on scope"));
}

TEST_CASE("a divergence is reported even if the outputs agree") {
    const Json report = compare("a.scm", "(define x 1) (define (f) x) (define (g x) (f)) (display (g 1))");
    CHECK(report["same"] == true);
    CHECK(report["divergence"]["name"] == "x");
}

TEST_CASE("drawings count as results") {
    const Json report = compare("a.logo", "make \"s 1\nto f\nfd :s\nend\nto g :s\nf\nend\ng 2\n");
    CHECK(report["same"] == false);
    CHECK(report["lexical"]["output"] == report["dynamic"]["output"]);
}

TEST_CASE("a renaming reaches code that did not run, and leaves data and other variables alone") {
    const Json report = compare("a.scm",
                                "(define x 1) (define (f) x)\n"
                                "(define (g x) (if (f) (list 'x (f) (let ((x (+ x 1))) x)) `(x ,x)))\n"
                                "(display (g 2))\n");
    CHECK(report["repairs"][0]["keeps"] == "lexical");
    CHECK(repaired_lines(report["repairs"][0]) ==
          "(define (g x2) (if (f) (list 'x (f) (let ((x (+ x2 1))) x)) `(x ,x2)))\n");
}

TEST_CASE("a Logo list gets the variables that it needs as inputs") {
    const Json report =
        compare("a.logo", "to do :it\nrun :it\nend\nto f :a :b\ndo [print :a+:b]\nend\nf 1 2\n");
    REQUIRE(report["repairs"].size() == 1);
    CHECK(report["repairs"][0]["advice"] == "Pass `a` and `b` to `do` as inputs.");
    CHECK(repaired_lines(report["repairs"][0]) == "to do :b :a :it\ndo :b :a [print :a+:b]\n");
}

TEST_CASE("a repair that does not work when it is run is not offered") {
    // Renaming g's x would mend the first divergence, but not the second.
    const Json report =
        compare("a.scm", std::string(captured) + "(define (k y) (lambda () y)) (display ((k 1)))");
    CHECK(report["later"][0]["name"] == "y");
    CHECK(report["repairs"].empty());
}

TEST_CASE("a divergence is found late in a long run, and a long search is folded") {
    const Json report = compare("a.scm",
                                "(define x 1)\n(define (down n) (if (= n 0) x (down (- n 1))))\n"
                                "(define (g x) (down 70000))\n(display (g 2))\n");
    CHECK(report["divergence"]["line"] == 2);
    const Json& path = report["divergence"]["paths"]["dynamic"];
    REQUIRE(path.size() == 6);
    CHECK(path[2]["left_out"] == 70002 - 6);
    CHECK(path[5]["frame"] == "g");
}

TEST_CASE("a side that loops is stopped, and the other is still reported") {
    const std::string program =
        "(define go #f) (define (f) (if go (f) 'done)) (define (g go) (f)) (display (g #t))";
    const Json report = compare("a.scm", program, {"--max-steps", "1000"});
    CHECK(report["lexical"]["output"] == "done");
    CHECK(report["dynamic"]["error"]["kind"] == "step-limit");
    CHECK(report["divergence"]["name"] == "go");
}

TEST_CASE("both sides get the same input and random numbers, and write no files") {
    const std::string program =
        "(display (list (read) (random 1000000)))"
        "(call-with-output-file \"out.txt\" (lambda (port) (write 'kept port)))"
        "(display (call-with-input-file \"out.txt\" read))";
    const Json report = compare("a.scm", program, {}, "typed\n");
    CHECK(report["same"] == true);
    CHECK_THAT(report["dynamic"]["output"].get<std::string>(), has("(typed "));
    CHECK_THAT(report["dynamic"]["output"].get<std::string>(), has("kept"));
    CHECK(run({"compare", "a.scm"}, {{"a.scm", program}}, "typed\n").files.count("out.txt") == 0);
}

TEST_CASE("long outputs are folded around their differences") {
    const std::string text =
        run({"compare", "a.scm"},
            {{"a.scm", "(do ((i 0 (+ i 1))) ((= i 500)) (display i) (newline))" + std::string(captured)}})
            .out;
    CHECK_THAT(text, has("... 494 more lines alike\n497"));
    CHECK_THAT(text, has("≠ 2\n"));
}

TEST_CASE("compare refuses what cannot run under both policies") {
    CHECK(run({"compare", "a.scm", "--order", "normal"}, {{"a.scm", captured}}).status == 2);
    const Result missing = run({"compare", "missing.scm"});
    CHECK(missing.status == 2);
    CHECK_THAT(missing.err, !has("did you mean"));
}

TEST_CASE(",compare looks at one entry, and leaves the session as it was") {
    const Result result = run({}, {},
                              "(define n 0)\n(define (count!) (set! n (+ n 1)) n)\n(define (g n) (count!))\n"
                              "(g 5)\n,compare (g 10)\n(list 'after n)\n");
    CHECK_THAT(result.out, has("2            ≠ 11\n"));
    CHECK_THAT(result.out, has("(after 1)"));
}

TEST_CASE("compare says which frame is gone, and what is still running") {
    const auto explanation = [](const std::string& program) {
        const Json sentences = compare("a.scm", program)["explanation"];
        return sentences[0].get<std::string>() + sentences[1].get<std::string>();
    };
    CHECK_THAT(
        explanation("(define (f) ((let ((k 5)) (lambda () k)))) (f)"),
        has("the `let` on line 1 has ended by the time the lambda reads `k`, though `f` is still running"));
    CHECK_THAT(explanation("(define (f) (let ((k 5)) (lambda () k))) ((f))"), has("`f` has returned"));
    const std::string outer = explanation("(define (f n) (if (= n 0) (lambda () n) ((f 0)))) (f 1)");
    CHECK_THAT(outer,
               has("that call of `f` has returned by the time the lambda reads `n`, though another (f1)"));
    CHECK_THAT(outer, has("the `n` of the earlier call"));
    CHECK_THAT(explanation("(define (f n p) (if p (p) (lambda () n))) (f 2 (f 1 #f))"),
               has("the `n` of the later call"));
}

TEST_CASE("runs that the same limit stops are compared as far as both got") {
    const std::string counting = "(define (f n) (display n) (newline) (f (+ n 1))) (f 1)";
    const Folder folder;
    folder.write("a.scm", counting);
    const Result timed = shell(folder, "triglot compare a.scm --time-limit 0.2");
    CHECK(timed.status == 0);
    CHECK_THAT(timed.out, has("agree as far as both got"));
    CHECK_THAT(timed.out, !has("≠"));

    const Arguments budget{"--max-steps", "500"};
    const std::string slower = "(define x #f) (define (f) (if x (list (list 1)))) (define (g x) (f)) (g #t)";
    CHECK(compare("a.scm", slower + counting, budget)["same"] == true);
    CHECK(compare("a.scm", captured + counting, budget)["same"] == false);
    const std::string drawing =
        "make \"x 1\nto f\nif :x = 2 [ignore sum 1 2]\nend\nto g :x\nf\nend\ng 2\nforever [fd 1 rt 1]\n";
    CHECK(compare("a.logo", drawing, budget)["same"] == true);
}

TEST_CASE("compare says when the written files differ") {
    const std::string program =
        "(define x 1) (define (f) x) (define (g x) (f))"
        "(call-with-output-file \"out\" (lambda (port) (write (g 2) port)))";
    const Json report = compare("a.scm", program);
    CHECK(report["same"] == true);
    CHECK(report["differing_files"] == Json::array({"out"}));
    CHECK_THAT(run({"compare", "a.scm"}, {{"a.scm", program}}).out, has("what it writes to out differs"));
}

TEST_CASE("compare tells nameless procedures apart, and warns that a run may never end") {
    const std::string text = run({"compare", "a.scm", "--memory-limit", "16"},
                                 {{"a.scm",
                                   "(define (f n k) (if (= n 0) (k 1)\n(f (- n 1) (lambda (v) (k (* n "
                                   "v))))))\n(f 2 (lambda (w) w))"}})
                                 .out;
    CHECK_THAT(text, has("lexical finds k = λ (v), line 2 in f2: f, dynamic k = λ (v), line 2 in f3: f"));
    CHECK_THAT(text, has("may never end"));
}

TEST_CASE("lines that differ only in blanks show them") {
    const std::string program = "(define x \"a\") (define (f) x) (define (g x) (f)) (display (g \"a \\n\"))";
    CHECK_THAT(run({"compare", "a.scm"}, {{"a.scm", program}}).out, has("a            ≠ a·↵\n"));
}

TEST_CASE("a variable that the procedure assigns is not passed to it") {
    for (const Json& report :
         {compare("a.scm", "(define n 0) (define (f) (set! n (+ n 1))) (define (g n) (f)) (g 4) (display n)"),
          compare("a.logo", "make \"n 0\nto f\nmake \"n :n + 1\nend\nto g :n\nf\nend\ng 4\nprint :n\n")}) {
        REQUIRE(report["repairs"].size() == 1);
        CHECK(report["repairs"][0]["keeps"] == "lexical");
    }
}

TEST_CASE("a syntax error is not said to be independent of scope") {
    CHECK_THAT(compare("a.scm", "(display 1) (g")["explanation"][0].get<std::string>(),
               has("A syntax error ended both runs"));
}

TEST_CASE(",compare alone includes the entries that failed") {
    const std::string text =
        run({}, {}, "(define (f) y)\n(car 0)\n(define (g y) (f))\n(g 1)\n,compare\n").out;
    CHECK_THAT(text, has("The name exists only in a caller"));
    CHECK_THAT(text, has("Repair: Pass `y` to `f`"));
    CHECK_THAT(text, !has("Rename"));
}

TEST_CASE(",compare finds a cause that lies in an earlier entry") {
    const std::string text =
        run({}, {}, "(define (k n) (lambda () n))\n(define v ((k 1)))\n,compare v\n").out;
    CHECK_THAT(text, has("First divergence: the read of n at <prompt>:1:"));
    CHECK_THAT(text, has("`k` has returned"));
}

TEST_CASE("the prompt warns when its copy of the session may differ") {
    CHECK_THAT(run({}, {}, "(define x (read))\n5\n,compare x\n").err, has("an earlier entry read input"));
    CHECK_THAT(run({"--memory-limit", "16"}, {}, "(define (f) (+ 1 (f)))\n(f)\n,trace 1\n").err,
               has("an earlier entry was stopped"));
    CHECK(run({}, {}, "(define x 5)\n,compare x\n").err.empty());
}

TEST_CASE("a comparison's page says what it leaves out of a long run", "[.][long]") {
    const Result result =
        run({"compare", "a.logo", "-o", "a.html"}, {{"a.logo", "repeat 110000 [fd 1 rt 1]"}});
    CHECK_THAT(result.err, has("the dynamic run is too long to record whole"));
    CHECK_THAT(result.err, has("only their first 100,000 marks"));
    CHECK_THAT(result.files.at("a.html"), has("only their first 100,000 marks"));
}

}  // namespace triglot::testing
