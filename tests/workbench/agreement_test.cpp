// Generated programs must give the same result in every form, under both policies. The reference is
// a policy with no fast form, whose every variable is found by following parent links.
//
// TRIGLOT_FUZZ_SECONDS makes each language's test go on for that long, from a new first seed.

#include <chrono>
#include <cstdlib>

#include "common/eval/observer.hpp"
#include "common/host/memory_host.hpp"
#include "tests/support/catch.hpp"
#include "tests/workbench/program_generator.hpp"
#include "workbench/session/run_options.hpp"
#include "workbench/session/session.hpp"

using namespace triglot;
using namespace triglot::workbench;

namespace {

class ByDefinition final : public EnvironmentPolicy {
public:
    explicit ByDefinition(const EnvironmentPolicy& policy) : policy_(policy) {}
    std::string_view name() const override { return policy_.name(); }
    Frame parent(Frame where_made, Frame caller) const override { return policy_.parent(where_made, caller); }

private:
    const EnvironmentPolicy& policy_;
};

std::string result_of(const std::string& text, RunOptions options, Observer* observer = nullptr) {
    MemoryHost host;
    Session session(std::move(options), host, observer);
    const SourceText program{"generated", text};
    const Outcome outcome = session.run_to_end({&program, 1});
    return host.output() + (outcome.error ? "error: " + outcome.error->message : "");
}

void check_agreement(std::string_view language_name, std::string (*generate)(std::uint64_t)) {
    using Clock = std::chrono::system_clock;
    const char* seconds = std::getenv("TRIGLOT_FUZZ_SECONDS");
    const auto deadline = Clock::now() + std::chrono::seconds(seconds ? std::stoi(seconds) : 0);
    const std::uint64_t first = seconds ? Clock::now().time_since_epoch().count() : 1;
    constexpr std::uint64_t quick_count = 40;
    const Descriptor* language = &built_in_languages().named(language_name);
    Observer idle;

    for (std::uint64_t seed = first; seed < first + quick_count || Clock::now() < deadline; ++seed) {
        const std::string text = generate(seed);
        for (const EnvironmentPolicy* policy :
             std::initializer_list<const EnvironmentPolicy*>{&lexical_scope, &dynamic_scope}) {
            INFO("seed " << seed << ", " << policy->name() << " scope:" << text);
            const ByDefinition definition(*policy);
            const std::string expected = result_of(text, {.language = language, .policy = &definition});
            REQUIRE(expected.find("error: ") == std::string::npos);
            REQUIRE(result_of(text, {.language = language, .policy = policy}) == expected);
            REQUIRE(result_of(text, {.language = language, .policy = policy, .gc_stress = true}) == expected);
            REQUIRE(result_of(text,
                              {.language = language, .policy = policy, .frames = true, .gc_stress = true}) ==
                    expected);
            REQUIRE(result_of(text, {.language = language, .policy = policy}, &idle) == expected);
        }
    }
}

}  // namespace

TEST_CASE("generated Scheme programs agree in every form", "[generated]") {
    check_agreement("scheme", testing::generate_scheme);
}

TEST_CASE("generated Logo programs agree in every form", "[generated]") {
    check_agreement("logo", testing::generate_logo);
}
