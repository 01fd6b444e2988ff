// Runs every .cases file under tests/, whose README.md describes the format, and every sample.
#include <iomanip>
#include <sstream>

#include "common/text/lines.hpp"
#include "tests/workbench/support.hpp"
#include "workbench/session/run_options.hpp"

namespace triglot::testing {
namespace {

struct Case {
    std::string name;
    Arguments arguments = {};
    bool piped = false;
    std::string program = {};
    std::optional<std::string> out = {};
    std::optional<std::string> err = {};
};

std::vector<Case> read_cases(std::string_view text) {
    std::vector<Case> cases;
    while (!text.empty()) {
        const std::string_view line = take_line(text);
        if (line.starts_with("=== ")) {
            cases.push_back({std::string(trim(line.substr(4)))});
            continue;
        }
        if (cases.empty()) continue;
        Case& current = cases.back();
        const bool in_heading = current.program.empty() && !current.out;
        if (in_heading && line.starts_with("args: ")) {
            std::istringstream words{std::string(line.substr(6))};
            for (std::string word; words >> std::quoted(word, '\'');) current.arguments.push_back(word);
        } else if (in_heading && line.starts_with("mode: ")) {
            current.piped = trim(line) == "mode: repl";
        } else if (!current.out && trim_end(line) == "--- out") {
            current.out.emplace();
        } else if (current.out && trim_end(line) == "--- err") {
            current.err.emplace();
        } else {
            (current.err ? *current.err : current.out ? *current.out : current.program) += line;
        }
    }
    return cases;
}

std::string tidy(std::string_view text) {
    std::string lines;
    for (text = trim_end(text); !text.empty();) lines += std::string(trim_end(take_line(text))) + "\n";
    return lines;
}

// The first of the lines that is not in the text after the ones before it.
std::string first_missing(std::string_view lines, std::string_view text) {
    while (!lines.empty()) {
        const std::string_view wanted = trim_end(take_line(lines));
        const std::size_t found = text.find(wanted);
        if (found == std::string_view::npos) return std::string(wanted);
        text.remove_prefix(found + wanted.size());
    }
    return {};
}

void run_case(const Case& given, const std::string& extension, Arguments arguments) {
    arguments.insert(arguments.end(), given.arguments.begin(), given.arguments.end());
    const std::string file = "case." + extension;
    arguments.push_back(given.piped ? "--lang=" + extension : file);
    const Result result = run(arguments, {{file, given.program}}, given.piped ? given.program : "");
    INFO("standard error: " << result.err.substr(0, 1000));
    CHECK(tidy(result.out) == tidy(given.out.value_or("the case has no --- out")));
    CHECK(result.status == (given.err ? 1 : 0));
    const std::string missing_from_standard_error = first_missing(given.err.value_or(""), result.err);
    CHECK_THAT(missing_from_standard_error, Catch::Matchers::Equals(""));
}

void run_cases(const Arguments& flags, bool with_big_cases) {
    const char* only = std::getenv("CASES");
    Arguments arguments = {"--time-limit", "300"};
    arguments.insert(arguments.end(), flags.begin(), flags.end());
    int count = 0;
    for (const std::string& path : project_files("tests", ".cases")) {
        if (only != nullptr && path.find(only) == std::string::npos) continue;
        for (const Case& given : read_cases(contents_of(path))) {
            if (!with_big_cases && given.name.starts_with("big:")) continue;
            INFO(path << ": " << given.name);
            run_case(given, workbench::extension_of(workbench::stem_of(path)), arguments);
            ++count;
        }
    }
    CHECK(count > 0);
}

}  // namespace

TEST_CASE("the cases pass in the fast form", "[.][cases][fast]") { run_cases({}, true); }

TEST_CASE("the cases pass in the framed form", "[.][cases][framed]") { run_cases({"--frames"}, true); }

TEST_CASE("the cases pass with a collection at every safe point", "[.][cases][collecting]") {
    run_cases({"--gc-stress"}, false);
}

TEST_CASE("the cases pass on the textbook engine", "[.][cases][textbook]") {
    run_cases({"--engine", "textbook"}, true);
}

TEST_CASE("the cases pass on the textbook engine with a collection at every call",
          "[.][cases][textbook-collecting]") {
    run_cases({"--engine", "textbook", "--gc-stress"}, false);
}

TEST_CASE("every sample runs, prints or draws, and does the same in both forms and on both engines") {
    for (const char* ending : {".calc", ".scm", ".logo"}) {
        const std::vector<std::string> paths = project_files("samples", ending);
        CHECK_FALSE(paths.empty());
        for (const std::string& path : paths) {
            const Files files = {{path, contents_of(path)}};
            const Result fast = run({path, "--seed", "1"}, files);
            INFO(path << ": " << fast.err);
            CHECK(fast.status == 0);
            CHECK((!fast.out.empty() || fast.files.size() > files.size()));
            for (const char* flag : {"--frames", "--engine=textbook"}) {
                const Result other = run({path, "--seed", "1", flag}, files);
                CHECK(other.out == fast.out);
                CHECK((other.files == fast.files));
            }
        }
    }
}

}  // namespace triglot::testing
