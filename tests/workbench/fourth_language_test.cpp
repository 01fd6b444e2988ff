// One row in the table of languages gives Polish the command line, the REPL and the views.

#include <nlohmann/json.hpp>

#include "tests/common/polish.hpp"
#include "tests/workbench/support.hpp"

namespace triglot::testing {
namespace {

const Files polish_files = {
    {"scope.pol", "def x 1\ndef show fn ignored x\ndef shadow fn x + 0 call show 0\ncall shadow 2\n"},
    {"adder.pol", "def adder fn n fn x + x n\ndef add2 let two 2 call adder two\n"},
};

Result run_with(const Descriptor& language, const Arguments& arguments, const std::string& input = {}) {
    return run(arguments, polish_files, input, workbench::built_in_languages().with(language));
}

TEST_CASE("a fourth language runs files under either policy", "[polish]") {
    CHECK(run_with(polish, {"scope.pol"}).out == "1\n");
    CHECK(run_with(polish, {"scope.pol", "--scope", "dynamic"}).out == "2\n");
    CHECK(run({"scope.pol"}, polish_files).status == 2);
}

TEST_CASE("a fourth language has the REPL, with the views' commands", "[polish]") {
    const Result result = run_with(polish, {"--lang", "polish"},
                                   "def double fn n + n n\ncall double 21\nnope\n,trace call double 4\n,env\n"
                                   ",compare call double 1\n,lang scheme\n(+ 1 2)\n");
    CHECK_THAT(result.out, has("42\ncall double 4 → 8\nglobal  (active)\n    double  → procedure1\n"));
    CHECK_THAT(result.out, has("The program gives the same result under both policies."));
    CHECK_THAT(result.out, has("kept for ,lang polish.\n3\n"));
    CHECK_THAT(result.err, has("nope"));
}

TEST_CASE("a fourth language is compared, and without an outline gets no repair", "[polish]") {
    const Result result = run_with(polish, {"compare", "scope.pol"});
    CHECK(result.status == 1);
    CHECK_THAT(result.out, has("1            ≠ 2\n"));
    CHECK_THAT(result.out, has("First divergence: the read of x at scope.pol:2:21\n"));
    CHECK_THAT(result.out,
               has("A caller's variable captured the name: the lambda on line 3 has its own `x`"));
    CHECK_THAT(result.out, !has("epair"));
    const auto json = nlohmann::json::parse(run_with(polish, {"compare", "scope.pol", "--json"}).out);
    CHECK(json["cause"] == "captured");
    CHECK(json["repairs"].empty());
    CHECK_THAT(run_with(polish, {"compare", "scope.pol", "--format", "html"}).out,
               has(R"("kind":"divergence")"));
}

TEST_CASE("a fourth language is traced in its own notation", "[polish]") {
    CHECK(run_with(polish, {"trace", "scope.pol"}).out ==
          "call shadow 2\n│ call show 0 → 1\n→ 1\nprints: 1\n");
    CHECK(run_with(polish, {"trace", "adder.pol", "-e", "call add2 3", "--only", "+"}).out == "+ 3 2 → 5\n");
    CHECK_THAT(run_with(polish, {"growth", "adder.pol", "--call", "call add2 N"}).out,
               has("Steps: constant."));
}

TEST_CASE("a fourth language's environment is drawn", "[polish]") {
    const Result result = run_with(polish, {"diagram", "adder.pol"});
    CHECK(result.status == 0);
    CHECK_THAT(result.out, has("f1: let [parent = global]  (ended)\n    two  2\n"));
    CHECK_THAT(result.out, has("f2: λ [parent = global]\n    n  2\n"));
    CHECK_THAT(result.out, has("procedure2: λ [frame = f2]\n    parameters: x\n    body: fn x + x n\n"));
    CHECK_THAT(run_with(polish, {"diagram", "adder.pol", "--format", "svg"}).out,
               has(R"(data-id="procedure2")"));
}

TEST_CASE("a view refuses by name a language that lacks what it needs", "[polish]") {
    const auto refusal = [](const Descriptor& language, const std::string& view) {
        const Result result = run_with(language, {view, "scope.pol"});
        CHECK(result.status == 2);
        CHECK(result.out.empty());
        return result.err;
    };
    CHECK_THAT(refusal(polish, "steps"),
               has("steps does not work for Polish, which does not say how to rewrite"));

    Descriptor bare = polish;
    bare.capabilities = {};
    CHECK_THAT(refusal(bare, "trace"),
               has("trace does not work for Polish, which does not say how to write a call"));
    for (const std::string view : {"diagram", "compare"})
        CHECK_THAT(refusal(bare, view),
                   has(view + " does not work for Polish, which does not say how to show its frames"));
    const Result typed = run_with(bare, {"--lang", "polish"}, ",env\n+ 1 2\n");
    CHECK_THAT(typed.err, has(",env does not work for Polish"));
    CHECK(typed.out == "3\n");
}

}  // namespace
}  // namespace triglot::testing
