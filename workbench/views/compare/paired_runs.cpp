#include "workbench/views/compare/paired_runs.hpp"

#include <unordered_map>

#include "workbench/views/compare/event_observer.hpp"
#include "workbench/views/compare/marks.hpp"
#include "workbench/views/compare/searches.hpp"

namespace triglot::workbench {
namespace {

constexpr std::uint64_t block_size = 1 << 12;
constexpr std::uint64_t window_size = 1 << 17;
constexpr std::size_t most_divergences = 9;
constexpr std::size_t longest_last_value = 100'000;

// What one pass keeps of a run: a window of its events, and digests of all of them.
struct EventLog {
    std::uint64_t first = 0;  // The index of the window's first event.
    std::vector<Event> window;
    std::vector<std::uint64_t> digests;  // One for each block of events.

    bool is_full() const { return window.size() == window_size; }
};

class EventLogger final : public EventObserver {
public:
    EventLogger(Experiment experiment, EventLog& log, bool stops_when_full)
        : EventObserver(std::move(experiment)),
          log_(log),
          stops_when_full_(stops_when_full),
          last_value_(run().session().interpreter().heap(), Value::unspecified()) {}

    Value last_value() const { return last_value_.get(); }
    std::string messages() { return events() == 0 ? "" : run().host().messages().substr(prelude_messages_); }
    const std::vector<CapturedName>& captured_names() const { return captures_.found(); }

private:
    void on_enter(Value procedure, Frame /*frame*/, Frame /*caller*/, Span /*call*/,
                  bool /*replaces*/) override {
        captures_.on_enter(procedure);
    }
    void on_top_level_value(Value value) override { last_value_.set(value); }
    void note(Event event, Span /*span*/, const Access* access) override {
        if (access != nullptr) captures_.on_access(*access, run());
        if (events() == 0) prelude_messages_ = run().host().messages().size();
        if (events() % block_size == 0) log_.digests.push_back(0);
        log_.digests.back() = mix(mix(log_.digests.back(), event.place), event.binding);
        if (events() < log_.first) return;
        if (!log_.is_full()) return log_.window.push_back(event);
        if (stops_when_full_) WatchedRun::stop();
    }

    EventLog& log_;
    bool stops_when_full_;
    Root last_value_;
    CaptureFinder captures_;
    std::size_t prelude_messages_ = 0;
};

Side run_side(const Experiment& experiment, double seconds, EventLog& log) {
    const TimeLimit limit(*experiment.options.stop, seconds);
    EventLogger logger(experiment, log, false);
    WatchedRun& run = logger.run();
    const Ending ending = run.run();
    Side side{std::string(run.output()),  ending.error, ending.status, run.session().turtle().drawing(),
              run.host().written_files(), run.steps()};
    for (const std::string& path : side.written_files)
        side.file_digests.push_back(std::hash<std::string>()(run.host().read_file(path)));
    side.failed_programs = run.failed_programs();
    side.prelude_was_cut_short = run.prelude_was_cut_short();
    side.messages = logger.messages();
    side.captured_names = logger.captured_names();
    if (!ending.error && !logger.last_value().is_unspecified())
        side.value = run.print(logger.last_value(), longest_last_value);
    side.marks = Marks(side.drawing).count();
    return side;
}

// The run goes no further than it did the first time, when it may have been cut short by the clock.
EventLog log_from(Experiment experiment, const Side& side, std::uint64_t first) {
    EventLog log{first, {}, {}};
    experiment.max_steps = side.steps;
    EventLogger(std::move(experiment), log, true).run().run();
    return log;
}

struct Matching {
    std::vector<std::uint64_t> events;  // The first to diverge at each place.
    std::vector<std::uint64_t> times;
    std::optional<std::uint64_t> last_in_step;  // If the runs then went to different places.
};

Matching match(const EventLog& first, const EventLog& second) {
    Matching matching;
    std::unordered_map<std::uint64_t, std::size_t> index_of_place;
    for (std::size_t at = 0; at < std::min(first.window.size(), second.window.size()); ++at) {
        const Event& event = first.window[at];
        if (event.place != second.window[at].place) {
            if (at > 0) matching.last_in_step = first.first + at - 1;
            break;
        }
        if (event.binding == second.window[at].binding) continue;
        const auto [entry, is_new] = index_of_place.try_emplace(event.place, matching.events.size());
        if (is_new) {
            matching.events.push_back(first.first + at);
            matching.times.push_back(0);
        }
        ++matching.times[entry->second];
    }
    return matching;
}

}  // namespace

PairedRuns run_both(const Experiment& experiment, PolicyPair policies, double seconds_each) {
    const Experiment first = experiment.under(*policies.first);
    const Experiment second = experiment.under(*policies.second);
    PairedRuns runs;
    EventLog first_log;
    EventLog second_log;
    runs.first = run_side(first, seconds_each, first_log);
    runs.second = run_side(second, seconds_each, second_log);
    if (first_log.digests == second_log.digests) return runs;

    const auto unlike = std::mismatch(first_log.digests.begin(), first_log.digests.end(),
                                      second_log.digests.begin(), second_log.digests.end());
    const std::uint64_t first_unlike =
        static_cast<std::uint64_t>(unlike.first - first_log.digests.begin()) * block_size;
    if (first_unlike > window_size / 2 && first_log.is_full() && second_log.is_full()) {
        // A run that the clock stopped ends partway through a block, which is no sign of a divergence.
        const auto ends_there = [&](const Side& side, const EventLog& log) {
            return side.error && side.error->kind == ErrorKind::TimeLimit &&
                   first_unlike / block_size + 1 >= log.digests.size();
        };
        if (ends_there(runs.first, first_log) || ends_there(runs.second, second_log)) return runs;
        first_log = log_from(first, runs.first, first_unlike - block_size);
        second_log = log_from(second, runs.second, first_unlike - block_size);
    }

    Matching matching = match(first_log, second_log);
    runs.followed_to_end = matching.last_in_step || !first_log.is_full() || !second_log.is_full();
    if (matching.events.size() > most_divergences) {
        runs.left_out = matching.events.size() - most_divergences;
        matching.events.resize(most_divergences);
    }
    Searches searches = record_searches(experiment, policies, matching.events, matching.last_in_step);
    runs.ran_out_of_time = experiment.options.stop->is_due();
    runs.divergences = std::move(searches.divergences);
    runs.parted = std::move(searches.last_in_step);
    for (std::size_t index = 0; index < runs.divergences.size(); ++index) {
        runs.divergences[index].times = matching.times[index];
    }
    return runs;
}

}  // namespace triglot::workbench
