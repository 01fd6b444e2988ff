// Running other people's programs: the limits, the sandbox, --json and transcripts.
#include <nlohmann/json.hpp>

#include "tests/workbench/support.hpp"

namespace triglot::testing {

TEST_CASE("a program cannot catch its way past a limit") {
    const auto [language, program] = GENERATE(table<std::string, std::string>({
        {"scheme", "(define (f) (display 1) (+ 1 (f))) (let again () (guard (e (#t 0)) (f)) (again))"},
        {"logo", "to f\ntype 1\noutput 1 + f\nend\nforever [catch \"error [print f]]"},
    }));
    const auto [flag, amount, kind] = GENERATE(table<std::string, std::string, std::string>({
        {"--time-limit", "0.02", "time-limit"},
        {"--memory-limit", "8", "memory-limit"},
        {"--output-limit", "0.01", "output-limit"},
    }));
    const Result result = run({"--lang", language, "--json", flag, amount, "-e", program});
    const auto json = nlohmann::json::parse(result.out);
    CHECK(json["error"]["kind"] == kind);
    CHECK(json["status"] == 3);
    CHECK(result.status == 3);
}

TEST_CASE("the output limit is exact") {
    const auto print = [](const std::string& count) {
        return run({"--output-limit", "1", "-e", "(display (make-string " + count + " #\\a))"});
    };
    CHECK(print("1048576").status == 0);
    const Result over = print("1048577");
    CHECK(over.out.size() == 1048576);
    CHECK_THAT(over.err, has("the output limit of 1 MiB was reached"));
    CHECK(over.status == 3);
}

TEST_CASE("the output limit counts files, and the old file stays") {
    const Result result = run({"--output-limit", "0.01", "-e",
                               R"((with-output-to-file "a" (lambda () (let loop () (display "x") (loop)))))"},
                              {{"a", "old"}});
    CHECK(result.status == 3);
    CHECK(result.files.at("a") == "old");
}

TEST_CASE("a drawing counts against the memory limit") {
    const Result result = run({"--lang", "logo", "--memory-limit", "4", "-e", "forever [fd 1 rt 90]"});
    CHECK_THAT(result.err, has("memory"));
    CHECK(result.status == 3);
}

TEST_CASE("the piped REPL outlives the memory limit, but not the time limit") {
    const Result memory = run({"--memory-limit", "8"}, {}, "(define (f) (+ 1 (f)))\n(f)\n5\n");
    CHECK(memory.out == "f\n5\n");
    CHECK(memory.status == 3);
    const Result time = run({"--time-limit", "0.05"}, {}, "(let loop () (loop))\n5\n");
    CHECK(time.out.empty());
    CHECK(time.status == 3);
}

TEST_CASE("the sandbox allows no way to a file") {
    const auto [language, entry] = GENERATE(table<std::string, std::string>({
        {"scheme", R"((load "a.scm"))"},
        {"scheme", R"((include "a.scm"))"},
        {"scheme", "(import (b))"},
        {"scheme", R"((eval '(open-input-file "a.scm") (interaction-environment)))"},
        {"scheme", R"((call-with-output-file "new" newline))"},
        {"scheme", R"((delete-file "a.scm"))"},
        {"scheme", ",load a.scm"},
        {"logo", "load \"c.logo"},
        {"logo", "openread \"a.scm"},
        {"logo", "save \"new"},
        {"logo", "fd 1\n,save new.svg"},
    }));
    const Files files = {{"a.scm", "1"}, {"b.sld", "(define-library (b) (export))"}, {"c.logo", "print 1"}};
    INFO(entry);
    CHECK(run({"--lang", language}, files, entry).status == 0);
    const Result result = run({"--lang", language, "--sandbox"}, files, entry);
    CHECK_THAT(result.err, has("sandbox"));
    CHECK(result.status == 1);
    CHECK(result.files == files);
}

TEST_CASE("--json gives one object however the run ends") {
    const Result failed = run({"a.scm", "--json"}, {{"a.scm", "(display \"é\\\"\")\n  oops"}});
    auto json = nlohmann::json::parse(failed.out);
    CHECK(failed.err.empty());
    CHECK(json["status"] == 1);
    CHECK(json["output"] == "é\"");
    CHECK(json["error"] == nlohmann::json({{"message", "unbound variable: oops"},
                                           {"file", "a.scm"},
                                           {"line", 2},
                                           {"column", 3},
                                           {"kind", "error"}}));
    CHECK(nlohmann::json::parse(run({"--lang", "calc", "-e", "1", "--json"}).out)["error"].is_null());
    CHECK(nlohmann::json::parse(run({"missing.scm", "--json"}).out)["status"] == 2);
}

TEST_CASE("check runs the transcripts in Markdown") {
    const std::string page = R"(? Prose is not code.
```
scm> (define (f)
       x)
f
scm> (f)
unbound variable: x
? to g
> print 1
> print 2
> end
? g
...
2
```
```text no-check
calc> 1
2
```
    $ triglot --scope dynamic
    scm> (define (f) x)
    f
    scm> (let ((x 1)) (f))
    1

More prose.
)";
    const Result right = run({"check", "a.md"}, {{"a.md", page}});
    CHECK(right.out == "6 of 6 answers agree\n");
    CHECK(right.status == 0);

    const Files files = {{"a.md", page + "```\ncalc> add(1, 1)\n3\n```\n"}};
    const Result wrong = run({"check", "a.md"}, files);
    CHECK(wrong.out ==
          "a.md:28: calc> add(1, 1)\n    expected:\n        3\n    got:\n        2\n6 of 7 answers agree\n");
    CHECK(wrong.status == 1);
    CHECK(nlohmann::json::parse(run({"check", "a.md", "--json"}, files).out)["differences"][0]["actual"] ==
          "2\n");
}

TEST_CASE("check reads plain text, and does not pass a file with no transcript") {
    CHECK(run({"check", "a.txt"}, {{"a.txt", "Try:\nscm> (exit)\nscm> 1\n1\n\nThat was easy.\n"}}).out ==
          "2 of 2 answers agree\n");
    CHECK(run({"check", "a.txt"}, {{"a.txt", "scm> 1\n"}}).status == 1);
    CHECK(run({"check", "a.txt"}, {{"a.txt", "No prompts.\n"}}).status == 2);
}

TEST_CASE("a document cannot lift the limits that check was given") {
    const Files files = {
        {"a.txt", "$ triglot --time-limit 1000\nscm> (load \"b.scm\")\nscm> (let loop () (loop))\n"},
        {"b.scm", ""}};
    const Result result = run({"check", "a.txt", "--sandbox", "--time-limit", "0.5"}, files);
    CHECK_THAT(result.out, has("sandbox") && has("time limit"));
    CHECK(result.status == 3);
}

TEST_CASE("the transcripts in the project's documents are true") {
    Arguments arguments = {"check", "--time-limit", "300"};
    Files files;
    for (const std::string& path : project_files("docs", ".md")) files[path] = contents_of(path);
    for (const auto& [path, text] : files) arguments.push_back(path);
    for (const std::string& path : project_files("samples", "")) {
        if (path.find('.', path.rfind('/')) != path.npos)
            files[path.substr(sizeof TRIGLOT_SOURCE_DIR)] = contents_of(path);
    }
    const Result result = run(arguments, files);
    INFO(result.out << result.err);
    CHECK(result.status == 0);
}

}  // namespace triglot::testing
