// The textbook engine defines what a program does. On generated programs, under both policies, the machine
// must give the same output and the same errors, down to their places, notes and backtraces.
//
// tests/README.md says how to ask for more programs, or for others.

#include <chrono>
#include <cstdlib>
#include <iostream>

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
// Forcing collections is slow, and so is a run with an observer.
constexpr std::uint64_t seeds_per_stress = 5, seeds_per_stress_in_long_run = 997;

struct Result {
    std::string without_backtraces;  // The output, with each error's message, place and notes.
    std::string whole;
};

Result result_of(const Program& program, RunOptions options, Observer* observer = nullptr) {
    options.time_limit = 60;  // A fault that makes a loop endless should fail the test, and not hang it.
    MemoryHost host;
    Session session(std::move(options), host, observer);
    std::string backtraces;
    for (std::size_t index = 0; index < program.files.size(); ++index) {
        const std::string name = "file" + std::to_string(index);
        Outcome outcome = session.evaluate(SourceText{name, program.files[index]});
        if (!outcome.error) continue;
        backtraces += report(*outcome.error, session.sources());
        outcome.error->backtrace.clear();
        outcome.error->omitted_calls = 0;
        host.write("\n" + name + " failed: " + report(*outcome.error, session.sources()));
    }
    return {host.output(), host.output() + backtraces};
}

struct Tally {
    std::uint64_t programs = 0, runs = 0, early_stops = 0, backtraces = 0;
    std::uint64_t different_results = 0, different_backtraces = 0, lost_loop_lines = 0;
};

void check_agreement(const Program& program, const RunOptions& fast, bool is_thorough, Tally& tally) {
    RunOptions textbook = fast;
    textbook.textbook_engine = true;
    RunOptions framed = fast;
    framed.frames = true;

    const Result expected = result_of(program, textbook);
    CHECK(expected.whole.find("limit") == std::string::npos);
    ++tally.runs;
    tally.early_stops += expected.whole.find("file0 failed") != std::string::npos;
    tally.backtraces += expected.whole.find(", called at ") != std::string::npos;

    const auto check = [&](const RunOptions& options, Observer* observer = nullptr) {
        const Result actual = result_of(program, options, observer);
        if (actual.whole == expected.whole) return;
        const bool has_jumps = program.has_loops_as_jumps && options.policy == &lexical_scope &&
                               !options.textbook_engine && !options.frames;
        if (actual.without_backtraces != expected.without_backtraces) {
            ++tally.different_results;
        } else if (has_jumps) {
            ++tally.lost_loop_lines;
            return;
        } else {
            ++tally.different_backtraces;
        }
        CAPTURE(options.textbook_engine, options.frames, options.gc_stress);
        CHECK(actual.whole == expected.whole);
    };
    check(fast);
    check(framed);
    if (!is_thorough) return;
    Observer idle;
    check(textbook, &idle);
    for (RunOptions options : {textbook, fast, framed}) {
        options.gc_stress = true;
        check(options);
    }
}

std::optional<std::uint64_t> setting(const char* name) {
    const char* text = std::getenv(name);
    return text != nullptr ? std::optional<std::uint64_t>(std::stoull(text)) : std::nullopt;
}

void check_generated(std::string_view language_name, Program (*generate)(std::uint64_t)) {
    using Clock = std::chrono::system_clock;
    const std::optional<std::uint64_t> seconds = setting("TRIGLOT_FUZZ_SECONDS");
    const std::optional<std::uint64_t> count = setting("TRIGLOT_PROGRAMS");
    const auto deadline = Clock::now() + std::chrono::seconds(seconds.value_or(0));
    const std::uint64_t first =
        setting("TRIGLOT_FIRST_SEED").value_or(seconds ? Clock::now().time_since_epoch().count() : 1);
    const std::uint64_t end = first + count.value_or(quick_count);
    const std::uint64_t stress = count > quick_count ? seeds_per_stress_in_long_run : seeds_per_stress;
    const Descriptor* language = &built_in_languages().named(language_name);
    const EnvironmentPolicy* const policies[] = {&lexical_scope, &dynamic_scope};
    Tally tally;

    for (std::uint64_t seed = first; seed < end || Clock::now() < deadline; ++seed, ++tally.programs) {
        const Program program = generate(seed);
        std::string listing;
        for (const std::string& file : program.files) listing += "\n---\n" + file;
        for (const EnvironmentPolicy* policy : policies) {
            INFO("seed " << seed << ", " << policy->name() << " scope:" << listing);
            check_agreement(program, {.language = language, .policy = policy}, seed % stress == 0, tally);
        }
    }
    if (count || seconds) {
        std::cout << language_name << ": " << tally.programs << " programs from seed " << first
                  << ". Runs that differ in output or error: " << tally.different_results
                  << "; only in a backtrace: " << tally.different_backtraces
                  << "; only in a backtrace, where a loop became a jump: " << tally.lost_loop_lines << ".\n";
    }
    // Agreement would prove little if the programs all failed at once, or if none ever did.
    if (tally.programs < quick_count) return;
    CHECK(tally.early_stops < tally.runs / 10);
    CHECK(tally.backtraces > tally.runs / 10);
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
