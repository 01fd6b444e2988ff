// The debugger, as a piped REPL meets it. terminal_test.cpp has what only a terminal shows.
#include "common/text/lines.hpp"
#include "tests/workbench/support.hpp"

namespace triglot::testing {
namespace {

const Files files = {{"f.scm", R"((define (make-adder n)
  (lambda (x) (+ x n)))

(define (fact n)
  ; The base case first.
  (if (= n 0)
      1
      (* n (fact (- n 1)))))

(define (average items)
  (define total (apply + items))
  (define count (length items))
  (/ total count))

(define (make-counter)
  (let ((count 0) (spare 1))
    (lambda (step) (set! count (+ count step)) count)))
)"},
                     {"g.logo", R"(to square :size
  repeat 2 [fd :size rt 90]
  print :size + 1
end
to house :n
  localmake "wall :n * 2
  square :wall
  if :n > 0 [output first []]
  output :wall
end
)"}};

const std::vector<Arguments> forms = {
    {}, {"--frames"}, {"--engine", "textbook"}, {"--gc-stress", "--frames"}};

Result session(const std::string& language, Arguments arguments, const std::string& input) {
    arguments.insert(arguments.end(), {"--lang", language});
    return run(arguments, files, input);
}

Arguments under(const std::string& scope, Arguments arguments) {
    arguments.insert(arguments.end(), {"--scope", scope});
    return arguments;
}

// The lines that are not part of a description of a frame.
std::string answers_in(const std::string& output) {
    std::string answers;
    for (std::string_view rest = output; !rest.empty();) {
        const std::string_view line = take_line(rest);
        const bool is_description = line.starts_with(' ') || line.starts_with('#') ||
                                    line.starts_with("Error") || line.starts_with("Stopped") ||
                                    line.starts_with("Breakpoint");
        if (!is_description) answers += line;
    }
    return answers;
}

// The LINE:COLUMN of each stop in the file.
std::string stops_in(const std::string& output, const std::string& file) {
    std::string stops;
    for (std::string_view rest = output; !rest.empty();) {
        const std::string_view line = trim_end(take_line(rest));
        const std::size_t place = line.find(", at " + file + ":");
        if (line.starts_with('#') && place != line.npos)
            (stops += line.substr(place + file.size() + 6)) += " ";
    }
    return stops;
}

}  // namespace

TEST_CASE("after an error, the debugger sees the variables of the failing frame") {
    const Arguments arguments =
        under(GENERATE("lexical", "dynamic", "deep", "global"), GENERATE(from_range(forms)));
    CAPTURE(arguments);
    CHECK(session("scheme", arguments, "(define (f n) (let ((m (+ n 1))) (+ 1 (car m))))\n(f 1)\n,debug\nm\n")
              .out.ends_with("\n2\n"));
    const std::string logo = "to f :n\nlocalmake \"m :n + 1\noutput 1 + first []\nend\nprint f 1\n,debug\n";
    for (const std::string entry : {"print :m", ":m", "m", "thing \"m", "run [:m]"})
        CHECK(session("logo", arguments, logo + entry + "\n").out.ends_with("\n2\n"));
}

TEST_CASE("the debugger runs nothing again") {
    const Result result =
        session("scheme", {}, "(define (f n) (display \"once\") (car n))\n(f (random 1))\n,debug\n");
    CHECK(result.out.find("once\n") == result.out.rfind("once\n"));
    CHECK_THAT(result.out, has("    n = 0\n"));
}

TEST_CASE("a loaded file's variables are seen too, though it was compiled without frames") {
    const Arguments arguments = GENERATE(from_range(forms));
    const Result result =
        session("scheme", arguments,
                ",load f.scm\n(average '())\n,debug\n(list items total count)\n,quit\n"
                "((make-adder 'a) 2)\n,debug\n(list x n)\n,quit\n"
                "(define c (make-counter))\n(c 2)\n(c 'x)\n,debug\n(set! count 10)\n,quit\n(c 1)\n");
    CHECK(answers_in(result.out) == "(() 0 0)\n(2 a)\nc\n2\n11\n");
    CHECK_THAT(result.out, has("    x = 2\n    caller: #1 top level\n    parent: make-adder, where n = a\n"));
}

TEST_CASE("a variable that the fast form did not keep is never taken for a global") {
    const Result result =
        session("scheme", {}, ",load f.scm\n(define spare 'global)\n((make-counter) 'x)\n,debug\nspare\n");
    CHECK_THAT(result.out, has("count = 0, spare was not kept") && !has("global\n"));
    CHECK_THAT(result.err, has("the value of spare was not kept"));
}

TEST_CASE("a collection leaves no stale value in a dead register") {
    const Files program = {{"d.scm",
                            "(define (churn n) (if (> n 0) (begin (make-vector 100) (churn (- n 1)))))\n"
                            "(define (f items n) (churn 100000) (+ 1 (car 0)))\n"}};
    const Result result = run({"-i", "d.scm"}, program, "(f (list 1 2) 7)\n,debug\n");
    CHECK_THAT(result.out, has("    items was not kept\n    n = 7\n"));
}

TEST_CASE("the caller and the parent differ as the scope policy says") {
    const Arguments form = GENERATE(from_range(forms));
    const std::string input =
        "(define (inner y) (car y))\n(define (outer x) (+ 1 (inner 5)))\n(outer 3)\n,debug\nx\n";
    const Result lexical = session("scheme", under("lexical", form), input);
    CHECK_THAT(lexical.out, has("caller: #1 outer\n    parent: the global frame\n"));
    CHECK_THAT(lexical.err, has("unbound variable: x"));
    CHECK_THAT(session("scheme", under("dynamic", form), input).out,
               has("caller: #1 outer\n    parent: #1 outer, where x = 3\n3\n"));
}

TEST_CASE("under dynamic scope, a procedure called from the debugger sees the selected frame") {
    const Files program = {
        {"d.scm", "(define (peek) n)\n(define (down n) (if (= n 0) (car n) (+ 1 (down (- n 1)))))\n"}};
    Arguments arguments = under("dynamic", GENERATE(from_range(forms)));
    arguments.insert(arguments.end(), {"-i", "d.scm"});
    CHECK(
        answers_in(run(arguments, program, "(down 2)\n,debug\n(peek)\n,up 2\n(peek)\n,down\n(peek)\n").out) ==
        "0\n2\n1\n");
}

TEST_CASE("where lists the calls, and folds a deep recursion") {
    const std::string down = "(define (down n) (if (= n 0) (car n) (+ 1 (down (- n 1)))))\n";
    CHECK_THAT(session("scheme", {}, down + "(down 1)\n,up\n,where\n").out,
               has("  #0 down, at <prompt>:1:30; parent: the global frame\n      n = 0\n"
                   "> #1 down, at <prompt>:1:43; parent: the global frame\n      n = 1\n"
                   "  #2 top level, at <prompt>:2:1\n"));
    const Result deep = session("scheme", under(GENERATE("lexical", "dynamic"), {}),
                                down + "(down 100000)\n,where\n,frame 199\nn\n,up\n");
    CHECK_THAT(deep.out, has("  ... 99,982 older calls\n") && has("\n199\n"));
    CHECK_THAT(deep.err, has("only the newest 200 calls are kept"));
}

TEST_CASE("a runaway recursion can be looked at, and the session keeps its memory") {
    const Result result =
        session("scheme", {"--memory-limit", "32"},
                "(define (r n) (+ 1 (r (- n 1))))\n(r 0)\n,debug\n(max n -1000)\n,quit\n"
                "(define (hoard l) (hoard (cons 1 l)))\n(hoard '())\n,debug\n(length (iota 500000))\n");
    CHECK(answers_in(result.out) == "r\n-1000\nhoard\n500000\n");
    CHECK_THAT(result.err, has("the frames of the last error were dropped to make room"));
}

TEST_CASE("what the debugger defines is global, and a variable may hide a keyword") {
    const Result result =
        session("scheme", {},
                "(define (f when n) (car n))\n(f - 4)\n,debug\n(when n)\n(define kept n)\n,quit\nkept\n");
    CHECK(answers_in(result.out) == "f\n-4\nkept\n4\n");
}

TEST_CASE("step, next and finish stop at the same places on every engine") {
    const Arguments arguments = under(GENERATE("lexical", "dynamic"), GENERATE(from_range(forms)));
    CAPTURE(arguments);
    const std::string start = ",load f.scm\n,break fact\n(fact 1)\n,unbreak\n";
    CHECK(stops_in(session("scheme", arguments, start + repeated(",step\n", 8)).out, "f.scm") ==
          "6:3 6:7 8:7 8:12 8:18 6:3 6:7 7:7 ");
    const Result next = session("scheme", arguments, start + repeated(",next\n", 3));
    CHECK(stops_in(next.out, "f.scm") == "6:3 6:7 8:7 ");
    CHECK_THAT(next.out, has("The call has returned 1.\n#0 top level"));
    CHECK_THAT(
        session("scheme", arguments, ",load f.scm\n,break f.scm:7\n(fact 3)\n,up 2\n,finish\nn\n,c\n").out,
        has("The call has returned 2.\n#0 fact, at f.scm:8:12") && has("\n3\n6\n"));

    const std::string house = ",load g.logo\n,break house\nprint house 0\n";
    CHECK(stops_in(session("logo", arguments, house + repeated(",s\n", 12)).out, "g.logo") ==
          "6:3 6:19 7:3 2:3 2:13 2:22 2:13 2:22 3:3 3:9 8:3 8:6 9:3 ");
    CHECK(stops_in(session("logo", arguments, house + repeated(",n\n", 4)).out, "g.logo") ==
          "6:3 7:3 8:3 8:6 9:3 ");
}

TEST_CASE("a line's breakpoint stops once for each visit, and slides to the next line of code") {
    const Arguments arguments = GENERATE(from_range(forms));
    const Result result = session("scheme", arguments, ",break f.scm:5\n,load f.scm\n(fact 1)\n,c\n,c\n");
    CHECK_THAT(result.out, has("Breakpoint at f.scm:6: (if (= n 0)\n"));
    CHECK(stops_in(result.out, "f.scm") == "6:3 6:3 ");
    CHECK(stops_in(
              session("logo", arguments, ",load g.logo\n,break g.logo:1\n,break g.logo:3\nsquare 1\n,c\n,c\n")
                  .out,
              "g.logo") == "2:3 3:3 ");
}

TEST_CASE("a breakpoint on a line with no step stops at the nearest") {
    const Files program = {
        {"c.scm",
         "(define (c x)\n  (cond ((= x 1) 1)\n        (else\n         (let ((a 1)\n"
         "               (b 2))\n           (list a\n                 b)))))\n(c 1)\n(c 2)\n"}};
    const auto [line, stop] =
        GENERATE(table<std::string, std::string>({{"3", "4:10 "}, {"5", "6:12 "}, {"7", "6:12 "}}));
    Arguments arguments = GENERATE(from_range(forms));
    arguments.insert(arguments.end(), {"--break", "c.scm:" + line, "c.scm"});
    CHECK(stops_in(run(arguments, program, ",c\n,c\n").out, "c.scm") == stop);
    CHECK_THAT(run({"--break", "other", "c.scm"}, program).err, has("the run never came to a breakpoint"));
}

TEST_CASE("a breakpoint on a procedure stops once all its parameters are bound") {
    const std::string program =
        GENERATE("(define f (case-lambda ((a) (+ a 1))))", "#lang racket\n(define (f a #:k [k 1]) (+ a k))",
                 "#lang racket\n(define (f [b 2] [a 7]) (+ a b))");
    CHECK_THAT(run({"--break", "f", "f.scm"}, {{"f.scm", program + "\n(void (f 7))\n"}}, ",quit\n").out,
               has("    a = 7\n"));
}

TEST_CASE("a caller's frame has the let that ends in the call") {
    const Arguments arguments =
        under(GENERATE("lexical", "dynamic", "deep", "global"), GENERATE(from_range(forms)));
    const std::string input =
        "(define (p) 0)\n(define (r z) (list (let ((z 1)) (p)) z))\n,break p\n(r 5)\n,up\nz\n(set! z "
        "9)\n,c\n";
    CHECK(answers_in(session("scheme", arguments, input).out) == "p\nr\n1\n(0 5)\n");
}

TEST_CASE("a procedure that is mended in the debugger does not keep its frame") {
    CHECK(answers_in(
              session("scheme", {},
                      "(define (f list) (car list))\n(f 3)\n,debug\n(define (f x) (list x))\n,quit\n(f 3)\n")
                  .out) == "f\nf\n(3)\n");
}

TEST_CASE("a breakpoint finds an inner procedure, a loop, and a procedure that a variable holds") {
    const Arguments arguments = GENERATE(from_range(forms));
    const Result result =
        session("scheme", arguments,
                ",load f.scm\n(define add (make-adder 1))\n,break add\n(add 5)\nx\n,c\n"
                ",break loop\n(let loop ((i 0)) (if (< i 1) (loop (+ i 1))))\ni\n,c\ni\n,c\n");
    CHECK(answers_in(result.out) == "add\n5\n6\n0\n1\n");
}

TEST_CASE("an assignment at a breakpoint reaches the program, in any frame") {
    const Arguments arguments = under(GENERATE("lexical", "dynamic"), GENERATE(from_range(forms)));
    CAPTURE(arguments);
    CHECK(answers_in(session("logo", arguments,
                             ",load g.logo\n,break g.logo:3\nprint house 1\nmake \"size 40\n,up\nmake \"n "
                             "0\nmake \"wall 7\ncontinue\n")
                         .out) == "41\n7\n");
    CHECK(answers_in(
              session("scheme", arguments, ",break fact\n,load f.scm\n(fact 9)\n(set! n 0)\n,c\n").out) ==
          "1\n");
}

TEST_CASE("an assignment that cannot reach the program says so") {
    CHECK_THAT(session("scheme", {}, ",load f.scm\n,break fact\n(fact 0)\n(set! n 3)\n,c\n").err,
               has("the program will not see this change to n"));
}

TEST_CASE("an error at a breakpoint reaches no handler of the program, and the run goes on") {
    const Arguments arguments = GENERATE(from_range(forms));
    const Result scheme = session(
        "scheme", arguments,
        ",load f.scm\n,break f.scm:7\n(call/cc (lambda (k) (set! car k) (guard (e (#t 'caught)) (fact 1))))\n"
        "(raise 'mine)\n(car 1)\n,c\n");
    CHECK(answers_in(scheme.out) == "1\n");
    CHECK_THAT(scheme.err, has("mine") && has("a continuation cannot jump into or out of an entry"));
    const Result logo =
        session("logo", arguments,
                ",load g.logo\n,break square\ncatch \"error [square 1 print 5]\nnonsense\nstop\n,c\n");
    CHECK(answers_in(logo.out) == "2\n5\n");
    CHECK_THAT(logo.err, has("I do not know how to nonsense"));
}

TEST_CASE("quit gives up the run and keeps the session, and the end of input lets the run finish") {
    const Result result =
        session("scheme", {}, ",load f.scm\n,break fact\n(fact 3)\n,load f.scm\n,quit\n(fact 4)\n");
    CHECK(answers_in(result.out) == "24\n");
    CHECK_THAT(result.err, has(",load must wait until the program has ended"));
    CHECK(result.status == 0);
}

TEST_CASE("Logo's pause is the debugger's prompt") {
    const Arguments arguments = under(GENERATE("lexical", "dynamic"), GENERATE(from_range(forms)));
    const Result result = session("logo", arguments,
                                  "to inner :x\npause\nprint :x\nend\nto outer :y\ninner 1\nprint :y\nend\n"
                                  "outer 2\n:x\nmake \"x 10\n,up\nmake \"y 20\n,down\n,next\n,continue\n");
    CHECK_THAT(result.err, has("Pausing...\n#0 inner, at <prompt>:2:1"));
    CHECK_THAT(result.out, has("#0 inner, at <prompt>:3:1"));
    CHECK(answers_in(result.out) == "1\n10\n20\n");
}

TEST_CASE("--debug stops at the first step and at an error, and --break only where it says") {
    Files program = files;
    program["main.scm"] = "(load \"f.scm\")\n(display (fact 2))\n(average '())\n";
    const Result debugged =
        run({"--debug", "main.scm"}, program, ",next\n,break f.scm:7\n,c\nn\n,c\ncount\n");
    CHECK(stops_in(debugged.out, "main.scm") == "1:1 2:1 ");
    CHECK(stops_in(debugged.out, "f.scm") == "7:7 13:3 ");
    CHECK(debugged.out.ends_with("\n0\n"));
    CHECK(debugged.status == 1);
    CHECK(stops_in(run({"--break", "average", "main.scm"}, program, ",quit\n").out, "f.scm") == "11:17 ");
    CHECK(stops_in(run({"--debug", "f.scm", "-e", "(fact 0)"}, program, ",s\n,c\n").out, "f.scm") == "6:3 ");
    program["week/2.scm"] = "(display 2)\n";
    CHECK(stops_in(run({"--break", "2.scm:1", "week/2.scm"}, program).out, "week/2.scm") == "1:1 ");
    CHECK(run({"--break", "missing.scm:1", "main.scm"}, program).status == 2);
}

TEST_CASE("Calculator can be stepped through") {
    CHECK(stops_in(session("calc", {}, ",step add(1, mul(2, 3))\n,step\n,step\n").out, "<prompt>") ==
          "1:1 1:8 ");
    CHECK(stops_in(session("calc", {}, "add(1, div(2, 0))\n,debug\n").out, "<prompt>") == "1:8 ");
}

TEST_CASE("a wrong command of the debugger says why") {
    const auto [command, complaint] = GENERATE(table<std::string, std::string>({
        {",debug", "there is nothing to debug"},
        {",next", "no program is stopped"},
        {",break 12", "a procedure's name, or FILE:LINE"},
        {",break f.scm:0", "lines counted from 1"},
        {",break f.scm:99", "f.scm has no code at line 99"},
        {",break none.scm:1", "there is no file none.scm"},
        {",unbreak f", "there is no breakpoint at f"},
        {"(car 0)\n,frame 3", "the frames are numbered from 0 to 0"},
        {"(car 0)\n,debug\n,step", "the error has ended the run"},
    }));
    CHECK_THAT(session("scheme", {}, command + "\n").err, has(complaint));
}

TEST_CASE("check follows a transcript into the debugger and out") {
    const std::string start = "```\nscm> ,step (+ 1 (* 2 3))\n...\ndebug scm> (- 9\n             1)\n";
    const std::string end = "\ndebug scm> ,continue\n7\nscm> 1\n1\n```\n";
    CHECK(run({"check", "a.md"}, {{"a.md", start + "8" + end}}).status == 0);
    CHECK(run({"check", "a.md"}, {{"a.md", start + "9" + end}}).status == 1);
}

}  // namespace triglot::testing
