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

TEST_CASE("an exit in the file ends only the file when more follows") {
    const Files files = {{"a.scm", "(define x 1) (exit) (define x 2)"},
                         {"b.scm", "(exit 7)"},
                         {"a.logo", "make \"x 1\nbye\nmake \"x 2"}};
    CHECK(run({"a.scm", "-e", "x"}, files).out == "1\n");
    CHECK(run({"a.logo", "-e", "print :x"}, files).out == "1\n");
    CHECK(run({"a.scm", "-i"}, files, "x").out == "1\n");
    CHECK(run({"a.scm", "-e", "oops"}, files).status == 1);
    CHECK(run({"b.scm", "-e", "1"}, files).status == 7);
    CHECK(run({"a.scm", "-e", "(exit)", "-e", "x"}, files).out.empty());
    CHECK_THAT(run({"trace", "a.scm", "-e", "(define (f) x) (f)"}, files).out, has("(f)"));
    CHECK_THAT(run({"a.scm", "-i"}, files, "(define (f) (+ x 41))\n,trace (f)").out, has("42"));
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

TEST_CASE("check accepts what only a terminal shows") {
    const std::string hint =
        "The turtle has drawn. Type ,show to see the picture, or ,save FILE.svg to keep it.\n";
    const std::string definition = "? to SQ :n\n> repeat 4 [\n~   fd :n rt 90]\n> end\n";
    CHECK(run({"check", "a.txt"}, {{"a.txt", definition + "sq defined\n? sq 50\n" + hint}}).out ==
          "2 of 2 answers agree\n");
    CHECK(run({"check", "a.txt"}, {{"a.txt", definition + "other defined\n"}}).status == 1);
}

TEST_CASE("check names a file that has no transcript, or cannot be read, and goes on") {
    const Files files = {{"a.txt", "scm> 1\n1\n"}, {"hw.scm", "(define x 1)"}};
    const Result result = run({"check", "a.txt", "hw.scm"}, files);
    CHECK(result.out == "hw.scm has no transcript\n1 of 1 answers agree\n");
    CHECK(result.status == 0);
    auto json = nlohmann::json::parse(run({"check", "--json", "nope.md", "hw.scm", "a.txt"}, files).out);
    CHECK(json["status"] == 2);
    CHECK(json["checked"] == 1);
    CHECK(json["without_transcript"] == nlohmann::json::array({"hw.scm"}));
    CHECK_THAT(json["errors"][0]["message"].get<std::string>(), has("nope.md"));
    CHECK(nlohmann::json::parse(run({"check", "--json", "hw.scm"}, files).out)["status"] == 2);
}

TEST_CASE("check looks beside the document for a file, and says which line it could not follow") {
    Files files = {{"g/a.txt", "Try:\n$ triglot -i hw.scm\nscm> x\n1\n$ triglot\nscm> 2\n2\n"}};
    const Result missing = run({"check", "g/a.txt"}, files);
    CHECK_THAT(missing.err, has("g/a.txt:2: ") && has("hw.scm"));
    CHECK(missing.out == "1 of 1 answers agree; 1 entry did not run\n");
    CHECK(missing.status == 2);

    files["g/hw.scm"] = "(define x 1)";
    CHECK(run({"check", "g/a.txt"}, files).out == "2 of 2 answers agree\n");
    const Result sandboxed = run({"check", "--sandbox", "g/a.txt"}, files);
    CHECK(sandboxed.err == "g/a.txt:2: the sandbox does not let a document load hw.scm\n");
    CHECK(sandboxed.status == 2);
}

TEST_CASE("check reports the error in a file that a transcript's command loads") {
    Files files = {{"a.txt", "$ triglot -i hw.scm\nscm> 1\n1\n"}, {"hw.scm", "(define (f x) x"}};
    const Result result = run({"check", "--json", "a.txt"}, files);
    CHECK_THAT(result.err, has("a.txt:1: this command fails: hw.scm:1:1: missing )"));
    CHECK(nlohmann::json::parse(result.out)["errors"][0]["file"] == "hw.scm");
    CHECK(result.status == 1);

    files["a.txt"] = "$ triglot -i hw.scm\nhw.scm:1:1: missing ): this ( is never closed\nscm> 1\n1\n";
    CHECK(run({"check", "a.txt"}, files).status == 0);
}

TEST_CASE("check shows a program's control characters as pictures") {
    const Result result = run({"check", "a.txt"}, {{"a.txt", R"(scm> (display "\x1b;]0;title\x7;"))"}});
    CHECK_THAT(result.out, has("␛]0;title␇") && !has("\x1B"));
}

TEST_CASE("check passes an answer that does not end its line") {
    CHECK(run({"check", "a.txt"}, {{"a.txt", "scm> (write 1)\n1\nscm> 2\n2\n"}}).out ==
          "2 of 2 answers agree\n");
}

TEST_CASE("check reads the code in a quotation") {
    const std::string page =
        "> ```\n> ? to f\n> > print 1\n> > end\n> ? f\n> 1\n> ```\n\n"
        "> >     scm> 1\n> >     2\n";
    CHECK_THAT(run({"check", "a.md"}, {{"a.md", page}}).out,
               has("a.md:9: scm> 1\n") && has("2 of 3 answers agree"));
}

TEST_CASE("check reads a code block that opens on the first line of a list's item") {
    const std::string text =
        "1. ```\n   scm> 1\n   1\n   ```\n- > ```\n  > scm> 2\n  > 2\n  > ```\n\n```\nscm> 3\n3\n```\n";
    CHECK(run({"check", "a.md"}, {{"a.md", text}}).out == "3 of 3 answers agree\n");
}

TEST_CASE("check takes the language of >>> from the fence or from --lang") {
    const std::string entries = ">>> (+ 1\n... 2)\n3\n";
    const Files files = {{"a.md", "```scheme\n" + entries + "```\n"}, {"a.txt", entries}};
    CHECK(run({"check", "a.md"}, files).out == "1 of 1 answers agree\n");
    CHECK(run({"check", "a.md", "--lang", "logo"}, files).out == "1 of 1 answers agree\n");
    CHECK(run({"check", "a.txt", "--lang", "scheme"}, files).out == "1 of 1 answers agree\n");
    CHECK_THAT(run({"check", "a.txt"}, files).err, has("--lang"));
}

TEST_CASE("check takes the word Error for any error, and for nothing else") {
    const auto status = [](const std::string& entry) {
        return run({"check", "a.txt", "--memory-limit", "8"}, {{"a.txt", entry + "\nError\n"}}).status;
    };
    CHECK(status("scm> (car 1)") == 0);
    CHECK(status("? print :nothing") == 0);
    CHECK(status("scm> 1") == 1);
    CHECK(status("scm> (let f () (+ 1 (f)))") == 1);
}

TEST_CASE("check does not start again and again a REPL that exits at once") {
    const Result result = run({"check", "a.txt"}, {{"a.txt", "$ triglot -i -e (exit)\nscm> 1\n1\n"}});
    CHECK(result.err == "a.txt:1: this command ends before it reads an entry\n");
    CHECK(result.status == 2);
}

TEST_CASE("check counts the entries that the time limit kept from running") {
    const Files files = {{"a.txt", "scm> (let loop () (loop))\nscm> 1\n1\n"}, {"b.txt", "scm> 2\n2\n"}};
    const Result result = run({"check", "a.txt", "b.txt", "--json", "--time-limit", "0.2"}, files);
    auto json = nlohmann::json::parse(result.out);
    CHECK(json["checked"] == 1);
    CHECK(json["not_run"] == 2);
    CHECK(json["errors"][0]["kind"] == "time-limit");
    CHECK(result.status == 3);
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
    for (const std::string& path : project_files("docs/programs", "")) files[path] = contents_of(path);
    for (const std::string& path : project_files("samples", "")) {
        if (path.find('.', path.rfind('/')) != path.npos)
            files[path.substr(sizeof TRIGLOT_SOURCE_DIR)] = contents_of(path);
    }
    const Result result = run(arguments, files);
    INFO(result.out << result.err);
    CHECK(result.status == 0);
}

}  // namespace triglot::testing
