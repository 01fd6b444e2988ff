// The textbook engine defines what a program does. On generated programs, under both policies, the machine
// must give the same output and the same errors, down to their places, notes and backtraces.
//
// TRIGLOT_FUZZ_SECONDS makes each language's test go on for that long, from a new first seed.

#include <chrono>
#include <cstdlib>

#include "common/eval/observer.hpp"
#include "common/host/memory_host.hpp"
#include "common/source/reporter.hpp"
#include "tests/support/catch.hpp"
#include "tests/workbench/program_generator.hpp"
#include "workbench/session/session.hpp"

using namespace triglot;
using namespace triglot::workbench;

namespace {

using testing::Program;

#ifdef NDEBUG
constexpr std::uint64_t quick_count = 200;
#else
constexpr std::uint64_t quick_count = 24;  // A debug build is some thirty times slower.
#endif
constexpr std::uint64_t seeds_per_stress = 5;  // Forcing collections is slow.

std::string result_of(const Program& program, RunOptions options, Observer* observer = nullptr) {
    options.time_limit = 60;  // A fault that makes a loop endless should fail the test, and not hang it.
    MemoryHost host;
    Session session(std::move(options), host, observer);
    for (std::size_t index = 0; index < program.files.size(); ++index) {
        const std::string name = "file" + std::to_string(index);
        Outcome outcome = session.evaluate(SourceText{name, program.files[index]});
        if (!outcome.error) continue;
        if (program.has_loops_as_jumps) {
            outcome.error->backtrace.clear();
            outcome.error->omitted_calls = 0;
        }
        host.write("\n" + name + " failed: " + report(*outcome.error, session.sources()));
    }
    return host.output();
}

// Returns what all agreed on.
std::string check_agreement(const Program& program, const RunOptions& fast, bool forces_collections) {
    RunOptions textbook = fast;
    textbook.textbook_engine = true;
    RunOptions framed = fast;
    framed.frames = true;
    Observer idle;

    std::string expected = result_of(program, textbook);
    REQUIRE(expected.find("limit") == std::string::npos);
    REQUIRE(result_of(program, fast) == expected);
    REQUIRE(result_of(program, framed) == expected);
    REQUIRE(result_of(program, textbook, &idle) == expected);
    if (!forces_collections) return expected;
    for (RunOptions options : {textbook, fast, framed}) {
        options.gc_stress = true;
        REQUIRE(result_of(program, options) == expected);
    }
    return expected;
}

void check_generated(std::string_view language_name, Program (*generate)(std::uint64_t)) {
    using Clock = std::chrono::system_clock;
    const char* seconds = std::getenv("TRIGLOT_FUZZ_SECONDS");
    const auto deadline = Clock::now() + std::chrono::seconds(seconds ? std::stoi(seconds) : 0);
    const std::uint64_t first = seconds ? Clock::now().time_since_epoch().count() : 1;
    const Descriptor* language = &built_in_languages().named(language_name);
    const EnvironmentPolicy* const policies[] = {&lexical_scope, &dynamic_scope};
    std::uint64_t runs = 0, early_stops = 0, backtraces = 0;

    for (std::uint64_t seed = first; seed < first + quick_count || Clock::now() < deadline; ++seed) {
        const Program program = generate(seed);
        std::string listing;
        for (const std::string& file : program.files) listing += "\n---\n" + file;
        for (const EnvironmentPolicy* policy : policies) {
            INFO("seed " << seed << ", " << policy->name() << " scope:" << listing);
            const std::string result = check_agreement(program, {.language = language, .policy = policy},
                                                       seed % seeds_per_stress == 0);
            ++runs;
            early_stops += result.find("file0 failed") != std::string::npos;
            backtraces += result.find(", called at ") != std::string::npos;
        }
    }
    // Agreement would prove little if the programs all failed at once, or if none ever did.
    CHECK(early_stops < runs / 10);
    CHECK(backtraces > runs / 10);
}

}  // namespace

TEST_CASE("generated Scheme programs agree on every engine", "[.][generated]") {
    check_generated("scheme", testing::generate_scheme);
}

TEST_CASE("generated Logo programs agree on every engine", "[.][generated]") {
    check_generated("logo", testing::generate_logo);
}

// Scheme's files run in the fast form, and its entries at the prompt in the framed form.
TEST_CASE("fast and framed procedures see each other's dynamic bindings") {
    MemoryHost host;
    Session session(
        {.language = &built_in_languages().named("scheme"), .policy = &dynamic_scope, .echo_values = false},
        host);
    session.evaluate(SourceText{
        "fast",
        "(define (fast-get) x) (define (fast-set to) (set! x to)) (define (fast-bind x) (framed-get))"});
    session.evaluate("(define (framed-get) x) (define (framed-bind x) (fast-set (+ (fast-get) 1)) x)");
    CHECK(session.evaluate("(fast-bind 4) (framed-bind 8)").values == std::vector<std::string>{"4", "9"});
}
