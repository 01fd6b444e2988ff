// Stopping at every step, and running an entry there, must not change what a generated program does.
#include "common/host/memory_host.hpp"
#include "tests/support/catch.hpp"
#include "tests/workbench/program_generator.hpp"
#include "workbench/session/debugger/frame_text.hpp"
#include "workbench/session/session.hpp"

using namespace triglot;
using namespace triglot::workbench;

namespace {

#ifdef NDEBUG
constexpr std::uint64_t seeds = 40;
#else
constexpr std::uint64_t seeds = 3;
#endif

// At each stop it prints every frame, and has the session work out a sum in one of them.
class Stepper final : public DebuggerClient {
public:
    Stepper(Session& session, std::string sum) : session_(session), sum_(std::move(sum)) {}

    std::optional<std::string> on_stop() override {
        constexpr std::size_t most_stops = 300;
        constexpr Motion motions[] = {Motion::Step, Motion::Step, Motion::Next,  Motion::Step,
                                      Motion::Step, Motion::Step, Motion::Finish};
        Debugger& debugger = session_.debugger();
        look();
        debugger.select(0);
        debugger.resume(++stops < most_stops ? motions[stops % std::size(motions)] : Motion::Continue);
        return std::nullopt;
    }

    void look() {
        Debugger& debugger = session_.debugger();
        debugger.select(stops % debugger.frames().calls.size());
        if (all_calls_text(debugger, session_.language()).empty()) ++faults;
        const Outcome outcome = session_.evaluate(sum_);
        if (outcome.error || outcome.values.empty() || outcome.values.back() != "3") ++faults;
    }

    std::size_t stops = 0;
    std::size_t faults = 0;

private:
    Session& session_;
    std::string sum_;
};

std::string result_of(const testing::Program& program, const RunOptions& options, const char* sum,
                      std::size_t& stops) {
    MemoryHost host;
    Session session(options, host);
    Stepper stepper(session, sum != nullptr ? sum : "");
    Debugger& debugger = session.debugger();
    if (sum != nullptr) debugger.set_client(stepper);
    for (const std::string& file : program.files) {
        debugger.stop_at_first_step();
        const Outcome outcome = session.evaluate(SourceText{"file", file});
        if (!outcome.error) continue;
        host.write(outcome.error->message + "\n");
        if (!debugger.has_failure()) continue;
        debugger.open_failure();
        stepper.look();
        debugger.give_up();
    }
    CHECK(stepper.faults == 0);
    stops += stepper.stops;
    return host.output();
}

}  // namespace

TEST_CASE("the debugger does not change what a program does", "[.][generated]") {
    const std::string language = GENERATE("scheme", "logo");
    const EnvironmentPolicy& policy = policy_named(GENERATE("lexical", "dynamic"));
    std::size_t stops = 0;
    for (std::uint64_t seed = 1; seed <= seeds; ++seed) {
        CAPTURE(language, policy.name(), seed);
        const bool is_logo = language == "logo";
        const testing::Program program =
            is_logo ? testing::generate_logo(seed) : testing::generate_scheme(seed);
        const RunOptions options{.language = &built_in_languages().named(language),
                                 .policy = &policy,
                                 .textbook_engine = seed % 4 == 0,
                                 .frames = seed % 4 == 1,
                                 .time_limit = 60,
                                 .gc_stress = seed % 5 == 2,
                                 .echo_values = false};
        CHECK(result_of(program, options, is_logo ? "run [1 + 2]" : "(if 1 3)", stops) ==
              result_of(program, options, nullptr, stops));
    }
    CHECK(stops > seeds);
}
