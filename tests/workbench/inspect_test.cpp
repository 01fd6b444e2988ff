// `inspect` and `,inspect`: see docs/inspect.md. The expansion of Scheme has a file of its own.

#include <nlohmann/json.hpp>

#include "tests/workbench/support.hpp"
#include "workbench/session/json.hpp"
#include "workbench/views/inspect/view.hpp"

namespace triglot::testing {
namespace {

using workbench::Json;

Result inspect(const std::string& file, const std::string& program, Arguments flags = {}) {
    flags.insert(flags.begin(), {"inspect", file});
    return run(flags, {{file, program}}, "input that nobody may read\n");
}

std::string stage(const std::string& name, const std::string& file, const std::string& program,
                  Arguments flags = {}) {
    flags.insert(flags.end(), {"--stage", name});
    const Result result = inspect(file, program, flags);
    INFO(result.err);
    CHECK(result.status == 0);
    return result.out;
}

Json stages_of(const std::string& file, const std::string& program) {
    return Json::parse(inspect(file, program, {"--json"}).out)["stages"];
}

// The last tree of a Logo program, with its grouping written out.
std::string grouped(const std::string& program) {
    return stages_of("a.logo", program)["tree"]["trees"].back()["grouped"];
}

// What a range covers, in a program of one line of ASCII.
std::string covered(const std::string& program, const Json& part) {
    const auto column = part["range"]["column"].get<std::size_t>();
    return program.substr(column - 1, part["range"]["end_column"].get<std::size_t>() - column);
}

std::size_t count_with_range(const Json& parts) {
    return static_cast<std::size_t>(std::count_if(parts.begin(), parts.end(), [](const Json& part) {
        const Json& range = part["range"];
        return std::pair(range["line"], range["column"]) < std::pair(range["end_line"], range["end_column"]);
    }));
}

TEST_CASE("inspect shows every stage of every sample, in every format") {
    for (const char* ending : {".calc", ".scm", ".logo"}) {
        const std::vector<std::string> paths = project_files("samples", ending);
        REQUIRE_FALSE(paths.empty());
        for (const std::string& path : paths) {
            INFO(path);
            const std::string file = std::string("sample") + ending;
            const std::string program = contents_of(path);
            const Result text = inspect(file, program);
            CHECK(text.status == 0);
            for (const std::string name : {"tokens", "tree", "expansion", "core", "bytecode"})
                CHECK_THAT(text.out, has("── " + name + " ──"));
            CHECK_THAT(inspect(file, program, {"--format", "svg"}).out, has("class=\"box\""));
            CHECK_THAT(inspect(file, program, {"--format", "html"}).out, has("<section id=\"bytecode\">"));

            const Json stages = stages_of(file, program);
            const auto check_ranges = [](const Json& parts) {
                CHECK_FALSE(parts.empty());
                CHECK(count_with_range(parts) == parts.size());
            };
            check_ranges(stages["tokens"]["tokens"]);
            for (const Json& tree : stages["tree"]["trees"]) check_ranges(tree["nodes"]);
            for (const Json& tree : stages["core"]["trees"]) check_ranges(tree["nodes"]);
            for (const Json& code : stages["bytecode"]["procedures"]) check_ranges(code["instructions"]);
        }
    }
}

TEST_CASE("inspect names the kind of each token") {
    const auto tokens = [](const std::string& file, const std::string& program) {
        std::string row;
        const Json stages = stages_of(file, program);
        for (const Json& token : stages["tokens"]["tokens"]) {
            CHECK(covered(program, token) == token["text"].get<std::string>());
            row += token["kind"].get<std::string>() + " ";
        }
        return row;
    };
    CHECK(tokens("a.calc", "add(1, x)") == "operator open number comma unknown close ");
    CHECK(tokens("a.scm", R"('(a . 1/2) #t #\a "b" ; c)") ==
          "prefix open symbol dot number close boolean character string comment ");
    CHECK(tokens("a.logo", R"(show (list :n-1 -:n "|a b| [2]) ; c)") ==
          "name open name variable infix number sign variable word open number close close comment ");
}

TEST_CASE("inspect groups Logo by arity and precedence") {
    CHECK(grouped("print sum 1 2 * 3 + 4") == "(print (sum 1 ((2 * 3) + 4)))");
    CHECK(grouped("print (sum 1 2 3) - (+ 4 5)") == "(print ((sum 1 2 3) - (+ 4 5)))");
    CHECK(grouped("repeat 4 [fd 10 if 1 < 2 [rt 90]]") == "(repeat 4 [(fd 10) (if (1 < 2) [(rt 90)])])");
    CHECK_THAT(stage("tree", "a.logo", "fd 1"), has("call fd  (forward, takes 1 input)"));
    CHECK(grouped(R"(make "a word "|b c| "d\ e)") == R"((make "a (word "|b c| "d\ e)))");
    CHECK(grouped("print [fd 10]") == "(print [fd 10])");
    CHECK(grouped("show map [?1 * 2] [1 2]") == "(show (map [((?1) * 2)] [1 2]))");
    CHECK(grouped("#lang french\nrepete 2 [avance somme 1 2]") == "(repete 2 [(avance (somme 1 2))])");
    CHECK(grouped("define \"two [[a b] [output :a]]\nprint two 1 2") == "(print (two 1 2))");

    const auto first_tree = [](const std::string& program) {
        return stages_of("a.logo", program)["tree"]["trees"][0]["grouped"];
    };
    const std::string caller = "to f\ng 1 h\nend\nto h\nend\nto g :a\nend\n";
    CHECK(first_tree(caller) == "to f\n  (g 1) (h)");
    CHECK(first_tree(caller + "to g :a :b\nend\n") == "to f\n  (g 1 (h))");
    CHECK(first_tree(caller + "f\nto g :a :b\nend\n") == "to f\n  (g 1) (h)");
    CHECK(first_tree(caller + "f\nerall\nprint 1\n") == "to f\n  (g 1) (h)");
}

TEST_CASE("inspect gives each node of a Logo tree its whole stretch") {
    const std::string program = "if 1 < 2 [show ifelse true [(3 + 4) * 5] [6]]";
    std::vector<std::string> stretches;
    const Json stages = stages_of("a.logo", program);
    for (const Json& node : stages["tree"]["trees"][0]["nodes"]) stretches.push_back(covered(program, node));
    CHECK(stretches == std::vector<std::string>{
                           program, "1 < 2", "1", "2", "[show ifelse true [(3 + 4) * 5] [6]]",
                           "show ifelse true [(3 + 4) * 5] [6]", "ifelse true [(3 + 4) * 5] [6]", "true",
                           "[(3 + 4) * 5]", "(3 + 4) * 5", "(3 + 4)", "3", "4", "5", "[6]", "6"});
}

TEST_CASE("inspect shows what a Logo macro outputs") {
    const std::string twice = ".macro twice :list\noutput sentence :list :list\nend\n";
    CHECK(stage("expansion", "a.logo", twice + "make \"a [fd 1]\ntwice :a") == "; twice :a\nfd 1 fd 1\n");
    const std::string inside = stage("expansion", "a.logo", twice + "to f :b\ntwice [rt 9]\ntwice :b\nend");
    CHECK_THAT(inside, has("; twice [rt 9]\nrt 9 rt 9\n"));
    CHECK_THAT(inside, has("; twice :b\n; Its result depends"));
    CHECK_THAT(inspect("a.logo", "fd 1").out, has("No macro is called"));
    CHECK_THAT(inspect("a.calc", "1").out, has("Calculator has no macros"));
}

TEST_CASE("inspect shows the bytecode of the chosen scope and frames, and one core for both") {
    const std::string program = "(define (f x) (g) (lambda () x))";
    const std::string lexical = stage("bytecode", "a.scm", program);
    CHECK_THAT(lexical, has("f (x), line 1:\n"));
    CHECK_THAT(lexical, has("MakeClosure"));
    CHECK(stage("bytecode", "a.scm", program, {"--scope", "dynamic"}) != lexical);
    CHECK_THAT(stage("bytecode", "a.scm", program, {"--frames"}), has("f (x), framed, line 1:\n"));
    CHECK(stage("core", "a.scm", program, {"--scope", "dynamic"}) == stage("core", "a.scm", program));
}

TEST_CASE("inspect says that a policy with no fast form has no bytecode") {
    struct Flat final : EnvironmentPolicy {
        std::string_view name() const override { return "flat"; }
        Frame parent(Frame /*where_made*/, Frame /*caller*/) const override { return {}; }
    } flat;
    const workbench::Experiment experiment{
        {.language = &workbench::built_in_languages().named("scheme"), .policy = &flat},
        {{"a.scm", "(define x 1) x\n"}}};
    const std::string text = *workbench::inspect_view(experiment, {}, workbench::Format::Text).text;
    CHECK_THAT(text, has("Definition x"));
    CHECK_THAT(text, has("There is no bytecode under flat scope"));
}

TEST_CASE("inspect shows the stages that it reached, and then a syntax error") {
    struct Broken {
        std::string file, program, place;
        std::size_t trees, cores;
    };
    for (const Broken& broken : {Broken{"a.calc", "add(1, 2)\nmul(3, 99", "a.calc:2:", 1, 1},
                                 Broken{"a.scm", "(car x)\n(list 99", "a.scm:2:1", 1, 1},
                                 Broken{"a.scm", "(car x)\n(if)\n99", "a.scm:2:1", 3, 1},
                                 Broken{"a.rkt", "#lang racket\n(car x)\n(list 99", "a.rkt:3:1", 1, 0},
                                 Broken{"a.logo", "to f\nend\nrepeat 4 [fd 99", "a.logo:3:", 1, 1},
                                 Broken{"a.logo", "fd 1\nprint sum 99", "a.logo:2:7", 2, 2}}) {
        INFO(broken.program);
        const Result text = inspect(broken.file, broken.program);
        CHECK(text.status == 1);
        CHECK_THAT(text.out, has(" 99\n"));
        CHECK_THAT(text.err, has(broken.place));
        CHECK_THAT(inspect(broken.file, broken.program, {"--format", "html"}).out, has(broken.place));
        const Json json = Json::parse(inspect(broken.file, broken.program, {"--json"}).out);
        CHECK(json["error"]["kind"] == "syntax");
        CHECK(json["stages"]["tree"]["trees"].size() == broken.trees);
        CHECK(json["stages"]["core"]["trees"].size() == broken.cores);
    }
    const Result unreached = inspect("a.logo", "if false [print]");
    CHECK(unreached.status == 0);
    CHECK_THAT(unreached.err, has("a.logo:1:11 is an error if a run gets there"));
}

TEST_CASE("inspect is not held up by what a program does") {
    for (const std::string form :
         {"(car 1)", "(let loop () (loop))", "(define (f) (+ 1 (f))) (f)", "(exit 7)",
          "(display (* 111 111))", "(let wait () (if (eof-object? (read)) (wait)))",
          "(with-output-to-file \"out.txt\" newline)"}) {
        INFO(form);
        const Result result = inspect("a.scm", form + " (define (two) 2) (define-macro (m) (two)) (m)",
                                      {"--stage", "expansion"});
        CHECK(result.status == 0);
        CHECK(result.out.ends_with("\n2\n"));
        CHECK_THAT(result.out + result.err, !has("12321"));
        CHECK(result.files.size() == 1);
    }
    for (const std::string line : {"forever []", "throw \"toplevel", "bye", "print first []"})
        CHECK(grouped(line + "\nprint 1") == "(print 1)");
    CHECK_THAT(inspect("a.scm", "(car 1) 2").err, has("the form at a.scm:1:1 was run"));
    CHECK(inspect("a.scm", "(car 1)").err.empty());

    const Result endless =
        inspect("a.scm", "(define-macro (m) (let loop () (loop))) (m)", {"--time-limit", "0.2"});
    CHECK(endless.status == 3);
    CHECK_THAT(endless.err, !has("--time-limit allows more"));
    CHECK_THAT(endless.out, has("── tree ──"));
}

TEST_CASE("inspect takes deep nesting, in text of a size in step with it") {
    const std::size_t depth = 20'000;
    const std::string data = "'" + repeated("(", depth) + repeated(")", depth);
    for (const char* format : {"text", "json", "html", "svg"}) {
        const Result result =
            inspect("a.scm", "(define-syntax m (syntax-rules () ((_ x) (list x x)))) (m " + data + ")",
                    {"--format", format});
        CHECK(result.status == 0);
        CHECK(result.out.size() < depth * 2000);
    }
    CHECK(inspect("a.scm", repeated("(car ", depth) + "1" + repeated(")", depth)).status == 1);
    CHECK(inspect("a.logo", "print " + repeated("1+", depth) + "1").status == 1);
    CHECK(inspect("a.logo", repeated("run [", depth) + repeated("]", depth)).status == 1);
    CHECK(inspect("a.calc", repeated("add(", depth) + repeated(")", depth)).status == 1);
    CHECK_THAT(stage("tree", "a.scm", "'#0=(a . #0#)"), has("shared"));
}

TEST_CASE("inspect keeps the user's text as text") {
    const std::string program = "(display \"</pre><script>&\x1b\")";
    for (const char* format : {"svg", "html"}) {
        const std::string markup = inspect("<b>.scm", program, {"--format", format}).out;
        CHECK_THAT(markup, has("&lt;script&gt;&amp;"));
        CHECK_THAT(markup, !has("<script>") && !has("<b>") && !has("\x1b"));
    }
    CHECK_THAT(inspect("a.scm", program).out, !has("\x1b"));
    CHECK(stages_of("a.scm", program)["tokens"]["tokens"][2]["text"] == "\"</pre><script>&\x1b\"");
    CHECK(stages_of("a.scm", "(λ😀 b)")["tokens"]["tokens"][2]["range"]["column"] == 5);
}

TEST_CASE("inspect takes -e after the file, and refuses a wrong stage") {
    CHECK(stage("expansion", "a.scm", "(define-macro (m) 5)", {"-e", "(m)"}).ends_with("\n5\n"));
    const Result wrong = inspect("a.scm", "1", {"--stage", "ast"});
    CHECK(wrong.status == 2);
    CHECK_THAT(wrong.err, has("tokens, tree, expansion, core or bytecode, not ast"));
    CHECK_THAT(inspect("a.scm", "1", {"--stage", "tokens", "-o", "a.svg"}).err,
               has("only the tree and core"));
    CHECK_THAT(inspect("a.scm", "1", {"--stage", "core", "-o", "a.svg"}).files.at("a.svg"), has("Constant"));
}

TEST_CASE(",inspect sees the session and changes nothing") {
    const auto scheme = [](const std::string& entries) {
        return run({"--lang", "scheme"}, {{"a.scm", "(define (g y) y)"}}, entries);
    };
    CHECK(scheme("(define-macro (m x) (list 'car x))\n,inspect --stage expansion (m y)\n").out ==
          "m\n(car y)\n");
    CHECK(scheme("(define x 1)\n,inspect --stage=core (set! x 2) (set! x 3)\nx\n").out.ends_with("\n1\n"));
    CHECK_THAT(scheme("(define (f x) x)\n,inspect --stage core F\n").out, has("Lambda f (x)"));
    CHECK_THAT(scheme("(load \"a.scm\")\n,inspect --stage bytecode g\n").out, has("g (y)"));
    CHECK(scheme(",inspect --stage core car\n").out == "line 1:\nVariable car  (free)\n");
    CHECK_THAT(scheme(",inspect (if)\n").err, has("if has too few parts"));
    CHECK_THAT(scheme(",inspect --stage ast 1\n").err, has("not ast"));
    CHECK_THAT(scheme(",inspect\n").err, has("needs an entry"));

    const std::string square = "to sq :n\noutput :n * :n\nend\n";
    CHECK_THAT(run({"--lang", "logo"}, {}, square + ",inspect print sq 2 + 1\n").out,
               has("(print (sq (2 + 1)))"));
    CHECK_THAT(run({"--lang", "logo"}, {}, square + ",inspect sq\n").out, has("(output (:n * :n))"));
    CHECK_THAT(run({"--lang", "calc"}, {}, ",inspect add(1, 2)\n").out, has("call add\n├─ number 1\n"));
}

}  // namespace
}  // namespace triglot::testing
