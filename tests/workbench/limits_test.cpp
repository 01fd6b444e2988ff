// The limits in docs/limits.md that a case file cannot show: they end in status 2 or 3, or need a large
// input.
#include "tests/workbench/support.hpp"

namespace triglot::testing {

TEST_CASE("endless recursion and allocation name the procedure, and the prompt goes on") {
    const auto [language, entries] = GENERATE(table<std::string, std::string>({
        {"scheme", "(define (hog) (+ 1 (hog)))\n(hog)\n(* 6 7)\n"},
        {"scheme", "(define (hog all) (hog (cons 1 all)))\n(hog 0)\n(* 6 7)\n"},
        {"scheme", "(define (hog) (map (lambda (x) (hog)) '(1)))\n(hog)\n(* 6 7)\n"},
        {"scheme", "(define (hog) (guard (e (#t 0)) (+ 1 (hog))))\n(hog)\n(* 6 7)\n"},
        {"logo", "to hog\nforeach [1] [hog]\nend\nhog\nprint 6 * 7\n"},
        {"logo", "to hog\noutput 1 + hog\nend\nprint hog\nprint 6 * 7\n"},
        {"logo", "to hog :all\nhog fput 1 :all\nend\nhog []\nprint 6 * 7\n"},
    }));
    const Result result = run({"--lang", language, "--memory-limit", "8"}, {}, entries);
    CHECK_THAT(result.err, has("the memory limit of 8 MiB was reached in hog"));
    CHECK(result.out.ends_with("42\n"));
    CHECK(result.status == 3);
}

TEST_CASE("the least memory limit is 4 MiB, and every language starts in it") {
    CHECK(run({"--memory-limit", "4", "-e", "(* 6 7)"}).out == "42\n");
    CHECK(run({"--memory-limit", "4", "--lang", "logo", "-e", "print 6 * 7"}).out == "42\n");
    CHECK(run({"--memory-limit", "4", "--lang", "calc", "-e", "mul(6, 7)"}).out == "42\n");
    CHECK(run({"--memory-limit", "3.9", "-e", "1"}).status == 2);
}

TEST_CASE("pairs count twice against the memory limit, and a large vector once") {
    const auto status = [](const std::string& entry) {
        return run({"--memory-limit", "16", "-e", "(define kept " + entry + ")"}).status;
    };
    const auto pairs = [](const std::string& count) {
        return "(do ((n 0 (+ n 1)) (all '() (cons n all))) ((= n " + count + ") all))";
    };
    CHECK(status(pairs("300000")) == 0);
    CHECK(status(pairs("700000")) == 3);
    CHECK(status("(make-vector 1400000 0)") == 0);
}

TEST_CASE("a string port holds up to a third of the memory limit") {
    const auto write = [](const std::string& count) {
        return run({"--memory-limit", "12", "-e",
                    "(write-string (make-string " + count + " #\\a) (open-output-string))"});
    };
    CHECK(write("4194304").status == 0);
    CHECK_THAT(write("4194305").err, has("too much has been written to a string port"));
}

TEST_CASE("the time limit stops a change of case part way") {
    const Result result =
        run({"--time-limit", "0.2", "-e", "(string-length (string-upcase (make-string 100000000 #\\xE9)))"});
    CHECK_THAT(result.err, has("time limit"));
    CHECK(result.out.empty());
}

TEST_CASE("an error folds a large value and a long backtrace") {
    const auto [language, program] = GENERATE(table<std::string, std::string>({
        {"scheme", "(define (f n) (if (= n 0) (+ 1 (iota 10000)) (+ 1 (f (- n 1)))))\n(f 1000)"},
        {"logo", "to f :n\nif :n = 0 [output 1 + iseq 0 10000]\noutput 1 + f :n - 1\nend\nprint f 1000"},
    }));
    const std::string report = run({"--lang", language, "-"}, {}, program).err;
    CHECK_THAT(report, has("0 1 2 3") && has("...") && has("(1000 times)"));
    CHECK(report.size() < 1000);
}

TEST_CASE("every view keeps to the limits and the sandbox") {
    const Arguments view =
        GENERATE(Arguments{"compare"}, Arguments{"diagram"}, Arguments{"trace"}, Arguments{"steps"},
                 Arguments{"growth", "--call", "N", "--sizes", "1..3"});
    const auto [flags, program, message] = GENERATE(table<Arguments, std::string, std::string>({
        {{"--time-limit", "0.05"}, "(define (f) (f)) (f)", "time limit"},
        {{"--max-steps", "100"}, "(define (f) (f)) (f)", "step"},
        {{"--memory-limit", "8"}, "(define (f) (+ 1 (f))) (f)", "memory"},
        {{"--output-limit", "0.01"}, "(define (f) (display \"abcdefgh\") (f)) (f)", "output limit"},
        {{"--sandbox"}, "(load \"b.scm\")", "sandbox"},
    }));
    Arguments arguments = view;
    arguments.insert(arguments.end(), flags.begin(), flags.end());
    arguments.emplace_back("a.scm");
    INFO(view[0] << " " << flags[0]);
    const Result result = run(arguments, {{"a.scm", program}, {"b.scm", "1"}});
    CHECK_THAT(result.out + result.err, has(message));
}

TEST_CASE("growth takes up to 1,000 sizes, of up to 10^15") {
    const auto status = [](const std::string& sizes) {
        return run({"growth", "a.scm", "--call", "(f N)", "--sizes", sizes}, {{"a.scm", "(define (f n) n)"}})
            .status;
    };
    CHECK(status("1..1000:1") == 0);
    CHECK(status("1..1001:1") == 2);
    CHECK(status("1,2,1000000000000000") == 0);
    CHECK(status("1,2,1000000000000001") == 2);
}

TEST_CASE("a file of more than 256 MiB is refused") {
    const Folder folder;
    const Result result = shell(folder, "truncate -s 268435457 a.scm; triglot a.scm");
    CHECK_THAT(result.out, has("a.scm is larger than 256 MiB"));
    CHECK(result.status == 2);
}

TEST_CASE("rich text gets one line") {
    const Result result = run({"a.scm"}, {{"a.scm", "{\\rtf1\\ansi\n(display 1)}"}});
    CHECK(result.err == "triglot: a.scm is rich text (RTF): save it again as plain text\n");
    CHECK(result.status == 2);
}

TEST_CASE("only the first 500 unknown names of a session get a search for their spelling") {
    const auto [language, unknown, misspelt] = GENERATE(table<std::string, std::string, std::string>(
        {{"scheme", "qqqq\n", "dispaly"}, {"logo", "qqqq\n", "pirnt 1"}}));
    CHECK_THAT(run({"--lang", language}, {}, repeated(unknown, 499) + misspelt).err, has("did you mean"));
    CHECK_THAT(run({"--lang", language}, {}, repeated(unknown, 500) + misspelt).err, !has("did you mean"));
}

}  // namespace triglot::testing
