// Choosing a dialect by a flag or at the prompt, tried on Polish with dialects that mark each value.

#include "common/host/exit_status.hpp"
#include "tests/common/polish.hpp"
#include "tests/workbench/support.hpp"

namespace triglot::testing {
namespace {

// A dialect's file holds what to put before each value.
class MarkedPolish final : public Polish {
public:
    using Polish::Polish;

    void use_dialect(const DialectChoice& choice) override {
        if (choice.file_text.starts_with('!')) throw UsageError(choice.name + ":1: no mark");
        name_ = choice.name.empty() ? "plain" : choice.name;
        mark_ = choice.name == "starred" ? "*" : choice.file_text.substr(0, 1);
    }
    std::string dialect() const override { return name_; }
    std::string print(Value value, std::size_t limit) const override {
        return mark_ + Polish::print(value, limit);
    }

private:
    std::string name_ = "plain";
    std::string mark_;
};

Result run_marked(const Arguments& arguments, const std::string& input = {}) {
    Descriptor marked = polish;
    marked.make = [](Interpreter& interpreter, turtle::Turtle&,
                     const OptionValues&) -> std::unique_ptr<Language> {
        return std::make_unique<MarkedPolish>(interpreter);
    };
    marked.dialects = {
        [] {
            return std::vector<DialectSummary>{{"plain", "as usual"}, {"starred", "with stars"}};
        },
        "mark"};
    const Files files = {{"sum.pol", "+ 1 2\n"},
                         {"sum.txt", "+ 1 2\n"},
                         {"sum.scm", "1\n"},
                         {"hash.mark", "#\n"},
                         {"bad.mark", "!\n"},
                         {"sheet.md", "```\n>>> + 1 2\n#3\n```\n"},
                         {"own.md", "```\n$ triglot --dialect hash.mark\npolish> + 1 2\n#3\n```\n"}};
    return run(arguments, files, input, workbench::built_in_languages().with(marked));
}

TEST_CASE("--dialect chooses the dialect, and the language if nothing else does", "[dialect]") {
    CHECK(run_marked({"sum.pol", "--dialect", "Starred"}).out == "*3\n");
    CHECK(run_marked({"sum.txt", "--dialect", "starred"}).out == "*3\n");
    CHECK(run_marked({"--dialect", "starred"}, "+ 2 2\n").out == "*4\n");
    CHECK_THAT(run_marked({"--help"}).out, has("Polish: plain starred FILE.mark\n"));
}

TEST_CASE("a wrong dialect is a usage error that lists the right ones", "[dialect]") {
    const Result unknown = run_marked({"--dialect", "stared"});
    CHECK(unknown.status == 2);
    CHECK_THAT(unknown.err, has("did you mean starred?") && has("plain, starred, FILE.mark"));
    const Result foreign = run_marked({"sum.scm", "--dialect", "starred"});
    CHECK(foreign.status == 2);
    CHECK_THAT(foreign.err, has("starred is a dialect of Polish, not of Scheme"));
    CHECK(run_marked({"--dialect", "none.mark"}).status == 2);
    CHECK(run_marked({"trace", "sum.pol", "--dialect", "bad.mark"}).status == 2);
}

TEST_CASE("a dialect's file serves in the sandbox, in views and in check", "[dialect]") {
    CHECK(run_marked({"sum.pol", "--dialect", "hash.mark", "--sandbox"}).out == "#3\n");
    CHECK_THAT(run_marked({"compare", "sum.pol", "--dialect", "hash.mark", "--sandbox"}).out, has("#3"));
    CHECK(run_marked({"check", "sheet.md", "--dialect", "hash.mark", "--sandbox"}).status == 0);
    CHECK(run_marked({"check", "own.md"}).status == 0);
    CHECK_THAT(run_marked({"check", "own.md", "--sandbox"}).err,
               has("does not let a document load hash.mark"));
}

TEST_CASE(",dialect lists and changes, and loses nothing", "[dialect]") {
    const Result result = run_marked({"--lang", "polish"},
                                     "def x 5\n,dialect\n,dialect starred\nx\n,dialect bad.mark\n,lang calc\n"
                                     ",dialect\n,dialect plain\n,lang polish\nx\n,dialect hash.mark\nx\n");
    CHECK_THAT(result.out,
               has("    starred  with stars\nThe dialect is plain.\nThe dialect is now starred.\n*5\n"));
    CHECK_THAT(result.out,
               has("Calculator has no dialects.") && has("*5\nThe dialect is now hash.mark.\n#5\n"));
    CHECK_THAT(result.err, has("bad.mark:1: no mark") && has("type ,lang polish first"));
}

TEST_CASE("a copy of the session changes dialect where the session did", "[dialect]") {
    const Result result =
        run_marked({"--dialect", "starred"}, "+ 1 1\n,dialect hash.mark\n+ 2 2\n,compare\n,compare + 3 3\n");
    const std::string reports = result.out.substr(result.out.find("#4") + 2);
    CHECK_THAT(reports, has("*2") && has("#4") && has("#6"));
}

}  // namespace
}  // namespace triglot::testing
