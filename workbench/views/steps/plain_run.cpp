#include "workbench/views/steps/plain_run.hpp"

namespace triglot::workbench::steps {
namespace {

// Each answer runs the program from its start, and reading a byte costs about as much as this many steps.
constexpr std::uint64_t work_of_byte = 10;

class WorkCounter final : public Observer {
public:
    std::uint64_t total = 0;  // With the prelude's steps.

private:
    void on_step(Span /*span*/, Frame /*frame*/) override { ++total; }
};

}  // namespace

std::optional<std::string> PlainRun::value_of(std::size_t program, std::size_t offset, std::size_t length) {
    if (work_left_ == 0) return std::nullopt;
    Experiment experiment = experiment_;
    std::vector<SourceText>& programs = experiment.programs;
    programs.resize(program + 1);
    SourceText entry{programs.back().name, programs.back().text.substr(offset, length) + "\n",
                     Origin::Prompt};
    programs.back().text.resize(offset);
    programs.push_back(std::move(entry));
    experiment.prelude = program + 1;
    experiment.options.time_limit = 0;  // The rewriting's own limit is still running.

    WorkCounter counter;
    for (const SourceText& each : programs) counter.total += each.text.size() * work_of_byte;
    WatchedRun run(std::move(experiment), counter, &counter);
    const bool has_failed = run.run().error || run.prelude_was_cut_short();
    work_left_ -= std::min(work_left_, counter.total);
    std::string_view echo = run.output();
    if (has_failed || !echo.ends_with('\n')) return std::nullopt;
    echo.remove_suffix(1);
    return std::string(echo.substr(echo.rfind('\n') + 1));
}

}  // namespace triglot::workbench::steps
