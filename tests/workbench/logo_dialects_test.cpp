// Logo's dialects through the command line: a teacher's file of words, the views, and the pictures.

#include "tests/workbench/support.hpp"

namespace triglot::testing {
namespace {

const std::string dutch =
    "; Nederlands\nto: leer\nend: eind\nforward: vooruit, vt\nprint: schrijf\ntrue: waar\nfalse: "
    "onwaar\nsum: sóm\n";
const std::string program = "leer stap :n\nvt som :n 1\neind\nstap 2\nschrijf ycor = 3\n";

Result run_in(const std::string& words) {
    return run({"p.logo", "--dialect", "nl.words", "--sandbox"}, {{"p.logo", program}, {"nl.words", words}});
}

TEST_CASE("a teacher's words work, however the file was saved", "[dialect]") {
    std::string windows = "\xEF\xBB\xBF";
    for (const char letter : dutch) windows += letter == '\n' ? "\r\n" : std::string(1, letter);
    CHECK(run_in(dutch).out == "waar\n");
    CHECK(run_in(windows).out == "waar\n");
    CHECK(run({"a/p.logo"}, {{"a/p.logo", "#lang nl.words\n" + program}, {"a/nl.words", dutch}}).out ==
          "waar\n");
}

TEST_CASE("Logo's #lang line is not taken for Scheme's", "[dialect]") {
    CHECK_THAT(run({"p.logo"}, {{"p.logo", "#lang french\nfoo\n"}}).err, !has("looks like"));
    CHECK_THAT(run({"p.logo"}, {{"p.logo", "#lang nl.words\nfoo\n"}, {"nl.words", dutch}}).err,
               !has("looks like"));
    CHECK_THAT(run({"p.logo"}, {{"p.logo", "#lang racket\n"}}).err, has("looks like Scheme"));
}

TEST_CASE("a fault in a teacher's file is named with its line", "[dialect]") {
    const std::pair<std::string, std::string> faults[] = {
        {"", "nl.words:1: there are no words"},
        {"to: leer\nforward vooruit\n", "nl.words:2: a line has an English name, one colon"},
        {"forward:\n", "nl.words:1: no word is given for forward"},
        {"foward: vooruit\n", "nl.words:1: Logo has nothing called foward: did you mean forward?"},
        {"vooruit: forward\n", "the English name goes before the colon"},
        {"forward: v\n\nback: V\n", "nl.words:3: v already means forward, on line 1"},
        {"forward: ga-door\n", "ga-door cannot be a name"},
        {"system: turbo\n", "the system must be one of berkeley, fmslogo, xlogo"},
    };
    for (const auto& [words, message] : faults) {
        const Result result = run_in(words);
        CHECK(result.status == 2);
        CHECK_THAT(result.err, has(message));
    }
}

TEST_CASE("what is saved in a teacher's words loads in a new run", "[dialect]") {
    Files files = run({"--dialect", "nl.words"}, {{"nl.words", dutch}}, program + "save \"s.lg\n").files;
    CHECK(run({"s.lg", "-e", "stap 4 schrijf ycor"}, files).out == "5\n");
}

TEST_CASE("every built-in vocabulary passes the checks on a teacher's", "[dialect]") {
    const std::vector<std::string> paths = project_files("logo/dialects/words", ".words");
    CHECK(paths.size() == 6);
    for (const std::string& path : paths) {
        const Result result = run({"--dialect", "copy.words"}, {{"copy.words", contents_of(path)}});
        CHECK(result.err.empty());
    }
}

TEST_CASE("a loaded file keeps its own dialect", "[dialect]") {
    const Files files = {{"main.logo", "load \"lib.logo\npu pd gira\n(print heading pendownp)\n"},
                         {"lib.logo", "aprenda gira\npd 90\nfim\n"}};
    CHECK(run({"main.logo"}, files).out == "90 true\n");
    CHECK(run({"lib.logo", "-e", "gira pd 5 mostre dç"}, files).out == "95\n");
}

TEST_CASE("the views follow a program in French", "[dialect]") {
    const Files files = {{"f.logo",
                          "donne \"n 1\npour montre.n\necris :n\nfin\npour cache :n\ndonne \"n :n + "
                          "1\nmontre.n\nfin\ncache 2\n"}};
    CHECK_THAT(run({"trace", "f.logo"}, files).out, has("cache 2") && has("montre.n"));
    CHECK_THAT(run({"diagram", "f.logo", "--at", "call:montre.n"}, files).out, has("cache"));
    const Result compared = run({"compare", "f.logo"}, files);
    CHECK(compared.status == 1);
    CHECK_THAT(compared.out, has("donne \"n2 :n2 + 1"));
}

TEST_CASE("a dialect's words are not listed as the program's own", "[dialect]") {
    const Result result = run({"f.logo", "-o", "f.svg"}, {{"f.logo", "pour carre\nav 1\nfin\n"}});
    CHECK_THAT(result.err, has("the program defines: carre\n"));
}

TEST_CASE("a set screen is the picture's size, and an animation leaves its last frame", "[dialect]") {
    const auto picture = [](const std::string& text) {
        return run({"p.logo", "-o", "-"}, {{"p.logo", text}}).out;
    };
    CHECK_THAT(picture("setactivearea [-100 -50 100 50] fd 1000"), has(R"(viewBox="-110.5 -60.5 221 121")"));
    CHECK(picture("resetall animation repeat 3 [fd 10 repaint wash]") ==
          picture("resetall pu fd 20 pd fd 10"));
}

}  // namespace
}  // namespace triglot::testing
