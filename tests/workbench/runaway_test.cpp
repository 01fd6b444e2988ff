// Programs that grow something other than the heap, or that meet a limit of the system's. Only the
// real program counts every allocation, so many of these start it.
#include <csignal>
#include <nlohmann/json.hpp>

#include "tests/workbench/support.hpp"

namespace triglot::testing {
namespace {

// Prints as 2^60 words, though it has only 120 pairs.
const std::string shared_list = "make \"d [1]\nrepeat 60 [make \"d list :d :d]\n";
const std::string endless_cons = "(define (hog all) (hog (cons 1 all))) (hog 0)";

}  // namespace

TEST_CASE("the memory limit counts what libraries, printers and drawings hold") {
    const auto [name, program] = GENERATE(table<std::string, std::string>({
        {"a.scm",
         "(do ((i 0 (+ i 1))) (#f) (eval `(define-library (a ,i) (import (triglot)) (export car))))"},
        {"a.logo", shared_list + "(throw \"error :d)"},
        {"a.logo", shared_list + "save \"copy"},
        {"a.logo", "make \"w \"& repeat 16 [make \"w word :w :w] forever [label :w]"},
    }));
    const Folder folder;
    folder.write(name, program);
    const Result result = shell(folder, "triglot --memory-limit 8 " + name);
    CHECK_THAT(result.out, has("memory limit of 8 MiB"));
    CHECK(result.status != 0);
}

TEST_CASE("the prompt has its definitions and its memory back after a limit") {
    const std::string hog =
        GENERATE(as<std::string>{}, "crossmap [1] (list iseq 1 2000 iseq 1 2000)", "cascade 40 [se ? ?] [1]",
                 "rseq 1 2 100000000", "cascade 40 [` [,@? ,@?]] [1]");
    const Folder folder;
    const std::string entry = "print count " + hog + "\n";
    folder.write("entries", "make \"kept 50000\n" + entry + entry + "print count iseq 1 :kept\n");
    const Result result = shell(folder, "triglot --lang logo --memory-limit 8 <entries 2>errors");
    CHECK_THAT(folder.read("errors"), has("memory limit of 8 MiB"));
    CHECK(result.out == "50000\n");
}

TEST_CASE("a primitive that meets the memory limit does not take the next entry with it") {
    const Result result =
        run({"--memory-limit", "8"}, {}, "(take (circular-list 1 2) 2147483648)\n(+ 1 2)\n(+ 3 4)\n");
    CHECK_THAT(result.err, has("memory limit"));
    CHECK(result.out == "3\n7\n");
}

TEST_CASE("erall works when the workspace has filled the memory") {
    const std::string filler =
        GENERATE(as<std::string>{}, "make gensym 1", "pprop gensym \"a 1", "define gensym [[] []]");
    const Folder folder;
    folder.write("entries", "forever [" + filler + "]\nerall\nshow contents\n");
    CHECK(shell(folder, "triglot --lang logo --memory-limit 16 <entries 2>errors").out == "[[] [] []]\n");
}

TEST_CASE("JSON has no more of a long message than the screen would") {
    const Result result = run({"--json", "-e", "(eval (string->symbol (make-string 100000 #\\a)))"});
    CHECK_THAT(result.out, has(R"("message":"unbound variable: aaa)"));
    CHECK(result.out.size() < 5000);
}

TEST_CASE("a piped prompt's errors and remarks count against the output limit") {
    const std::string entry = GENERATE(as<std::string>{}, "(car 1)\n", ",scope\n");
    const Result result = run({"--output-limit", "0.01"}, {}, repeated(entry, 1000));
    CHECK_THAT(result.err, has("output limit"));
    CHECK(result.out.size() + result.err.size() < 11'000);
    CHECK(result.status == 3);
}

TEST_CASE("at a piped prompt, only the last drawing has to fit the output limit") {
    const Arguments arguments = {"--lang", "logo", "--output-limit", "0.01", "-o", "a.svg"};
    const std::string entries = "repeat 5000 [fd 1 rt 1]\nprint 1\n";
    const Result too_large = run(arguments, {}, entries);
    CHECK(too_large.out == "1\n");
    CHECK(too_large.status == 3);
    const Result cleared = run(arguments, {}, entries + "cs fd 5\n");
    CHECK(cleared.files.contains("a.svg"));
    CHECK(cleared.status == 0);
}

TEST_CASE("a page that would pass the output limit is refused") {
    const Result result = run({"diagram", "-e", "1", "-o", "a.html", "--output-limit", "0.001"});
    CHECK_THAT(result.err, has("output limit"));
    CHECK(result.files.empty());
}

TEST_CASE("steps closes its JSON when it is stopped in an expression's last lines") {
    const Result result =
        run({"steps", "--json", "--time-limit", "0.1", "-e", "(define a (expt 3 3000000))"});
    CHECK(nlohmann::json::accept(result.out));
}

TEST_CASE("check cuts the wrong answers once they pass the output limit") {
    const std::string transcript = repeated("scm> (let loop () (display 1) (loop))\n2\n", 10);
    const Result result = run({"check", "--json", "--output-limit", "0.1", "a.txt"}, {{"a.txt", transcript}});
    CHECK_THAT(result.out, has(R"("checked":10,)"));
    CHECK(result.out.size() < 130'000);
}

TEST_CASE("the time limit fires even if the parent has blocked the alarm") {
    sigset_t alarm;
    sigset_t before;
    sigemptyset(&alarm);
    sigaddset(&alarm, SIGALRM);
    const Folder folder;
    sigprocmask(SIG_BLOCK, &alarm, &before);
    Process process(folder, "exec triglot --time-limit 0.1 -e '(let loop () (loop))'");
    sigprocmask(SIG_SETMASK, &before, nullptr);
    CHECK(process.wait().status == 3);
}

TEST_CASE("an interrupt that the parent ignores stays ignored") {
    const Folder folder;
    Process process(folder, "trap '' INT; exec triglot -e '(display 1) (flush-output-port) (read)'");
    process.expect("1");
    process.signal(SIGINT);
    process.send("42\n");
    const Result result = process.wait();
    CHECK_THAT(result.out, has("42"));
    CHECK(result.status == 0);
}

// The sanitizers' build cannot start under `ulimit -v`, and it leaves out the long tests.

TEST_CASE("--json gives its object when the system runs out of memory", "[.long]") {
    const auto [kibibytes, program] = GENERATE(table<std::string, std::string>({
        {"300000", endless_cons},
        {"40000", endless_cons},
        {"30000", "(display (expt 3 20000000))"},
    }));
    const Result result = shell(Folder(), "ulimit -v " + kibibytes + "; triglot --json -e '" + program + "'");
    CHECK(result.out.starts_with(R"({"status":3,)"));
    CHECK_THAT(result.out, has(R"("kind":"memory-limit")"));
    CHECK(result.status == 3);
}

TEST_CASE("deep code runs on a small stack, and is refused in a small address space", "[.long]") {
    const Folder folder;
    folder.write("a.scm", "(display " + repeated("(+ 1 ", 9000) + "0" + repeated(")", 9001));
    CHECK(shell(folder, "ulimit -s 64; triglot a.scm").out == "9000");
    const Result cramped = shell(folder, "ulimit -v 18000; triglot a.scm");
    CHECK_THAT(cramped.out, has("nested") || has("out of memory"));
    CHECK(cramped.status < 128);
}

TEST_CASE("a long sitting at the prompt stays within the memory limit", "[.long]") {
    const Folder folder;
    folder.write("entries", repeated("(+ 1 2)\n", 300'000));
    const Result result = shell(folder, "ulimit -v 150000; triglot --memory-limit 32 <entries | uniq -c");
    CHECK(result.out.ends_with("300000 3\n"));
}

}  // namespace triglot::testing
