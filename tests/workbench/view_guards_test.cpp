// What all the views have in common: where a report may go, errors as JSON, and use without a command line.

#include <nlohmann/json.hpp>

#include "tests/workbench/support.hpp"
#include "workbench/views/compare/view.hpp"
#include "workbench/views/diagram/view.hpp"
#include "workbench/views/trace/view.hpp"

namespace triglot::testing {
namespace {

const Files small_programs = {{"a.scm", "(define (f n) n) (f 1)"}, {"b.logo", "fd 1"}, {"plain", "1"}};

Result view(const std::string& name, Arguments arguments) {
    arguments.insert(arguments.begin(), name);
    if (name == "growth") arguments.insert(arguments.end(), {"--call", "(f N)"});
    return run(arguments, small_programs);
}

constexpr const char* views[] = {"compare", "diagram", "trace", "steps", "growth"};

}  // namespace

TEST_CASE("a view is a function from programs and options to a report") {
    using namespace workbench;
    MemoryHost host;
    const Experiment experiment =
        make_experiment({.language = &built_in_languages().named("scheme")},
                        {{"a.scm", "(define (f n) (display n) (car n))\n(f 1)\n"}}, host);
    const ViewReport trace = trace_view(experiment, {.only = {"f", "g"}}, Format::Text);
    CHECK(trace.text == "(f 1)\n│ prints: 1\n× left without a result\n");
    CHECK(trace.notes == std::vector<std::string>{"note: g was never called"});
    REQUIRE(trace.ending.error);
    CHECK(trace.ending.error->range.column == 27);

    CHECK(compare_view(experiment, {}, Format::JSON).same);
    CHECK_THAT(diagram_view(experiment, {}, Format::Text).text.value(), has("f1: f [parent = global]"));
    const DiagramOptions too_late{.at = diagram::Breakpoint{diagram::Breakpoint::Kind::Step, 99}};
    CHECK_THROWS_AS(diagram_view(experiment, too_late, Format::SVG), BreakpointNotReached);
    CHECK(host.output().empty());
    CHECK(host.messages().empty());

    experiment.options.stop->request(ErrorKind::Interrupted);
    CHECK_THROWS_AS(trace_view(experiment, {}, Format::Text), Error);
}

TEST_CASE("a report never replaces a program") {
    for (const char* name : views) {
        for (const Arguments& arguments :
             {Arguments{"a.scm", "-o", "a.scm"}, Arguments{"a.scm", "-o", "b.logo", "--format", "text"},
              Arguments{"plain", "--lang", "scheme", "-o", "./plain"}}) {
            const Result result = view(name, arguments);
            CHECK(result.status == 2);
            CHECK_THAT(result.err, has("is a program's name"));
            CHECK(result.files == small_programs);
        }
    }
    const Folder folder;
    folder.write("a.scm", "1");
    CHECK(shell(folder, "ln -s a.scm link.txt && triglot trace a.scm -o link.txt").status == 2);
    CHECK(folder.read("a.scm") == "1");
}

TEST_CASE("an extension that names no format is refused, unless --format names one") {
    for (const char* name : views) {
        CHECK(view(name, {"a.scm", "-o", "x.gif"}).status == 2);
        CHECK(view(name, {"a.scm", "-o", "x.gif", "--format", "text"}).files.count("x.gif") == 1);
        CHECK(view(name, {"a.scm", "-o", "x.txt"}).files.count("x.txt") == 1);
        CHECK(view(name, {"a.scm", "-o", "x"}).files.count("x") == 1);
    }
    CHECK_THAT(view("diagram", {"a.scm", "-o", "x.gif"}).err, has(".txt, .svg, .png, .pdf, .json or .html"));
}

TEST_CASE("a view that cannot start still answers --json with one object") {
    for (const char* name : views) {
        const Result result = view(name, {"missing.scm", "--json"});
        CHECK(result.status == 2);
        CHECK(result.err.empty());
        CHECK(nlohmann::json::parse(result.out) == nlohmann::json::parse(run({"missing.scm", "--json"}).out));
    }
}

}  // namespace triglot::testing
