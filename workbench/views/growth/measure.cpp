// Runs the call at each size, and counts.

#include <charconv>
#include <cmath>
#include <set>

#include "common/host/exit_status.hpp"
#include "common/source/decode.hpp"
#include "common/text/lines.hpp"
#include "workbench/views/growth/growth.hpp"

namespace triglot::workbench {
namespace {

constexpr std::string_view call_name = "<--call>";
constexpr std::uint64_t largest_size = 1'000'000'000'000'000;
constexpr std::uint64_t longest_whole_range = 64;
constexpr int sizes_from_wide_range = 24;
constexpr std::uint64_t most_sizes = 1000;
constexpr std::uint64_t largest_further_size = 2000;
constexpr std::size_t most_further_sizes = 10;
constexpr std::uint64_t steps_for_further_size = 500'000;

[[noreturn]] void refuse_sizes(std::string_view reason) {
    throw UsageError("--sizes " + std::string(reason) + ": write it as 5..25, 10..100:10 or 1,10,100");
}

std::uint64_t size_from(std::string_view text) {
    text = trim(text);
    std::uint64_t size = 0;
    const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), size);
    if (error != std::errc() || end != text.data() + text.size() || size > largest_size) {
        refuse_sizes("needs whole numbers from 0 to 10^15");
    }
    return size;
}

void add_range(std::string_view text, std::set<std::uint64_t>& sizes) {
    const std::size_t dots = text.find("..");
    const std::size_t colon = text.find(':', dots);
    const std::uint64_t first = size_from(text.substr(0, dots));
    const std::uint64_t last = size_from(text.substr(dots + 2, colon - dots - 2));
    const std::uint64_t stride = colon == std::string_view::npos ? 1 : size_from(text.substr(colon + 1));
    if (last < first || stride == 0) refuse_sizes("must rise");
    if (colon != std::string_view::npos || last - first < longest_whole_range) {
        for (std::uint64_t size = first; size <= last && sizes.size() <= most_sizes; size += stride)
            sizes.insert(size);
        return;
    }
    // Each of these is the same multiple of the one before.
    const auto start = static_cast<double>(std::max<std::uint64_t>(first, 1));
    sizes.insert({first, last});
    for (int index = 1; index + 1 < sizes_from_wide_range; ++index) {
        sizes.insert(std::llround(
            start * std::pow(static_cast<double>(last) / start, index / (sizes_from_wide_range - 1.0))));
    }
}

// Logo's :N will do too.
std::string with_size(const std::string& call, std::uint64_t size) {
    const auto is_edge = [&](std::size_t at, std::string_view edges) {
        return at >= call.size() || edges.find(call[at]) != std::string_view::npos;
    };
    std::string text;
    for (std::size_t at = 0; at < call.size(); ++at) {
        const std::size_t letter = call[at] == ':' ? at + 1 : at;
        const bool is_size =
            call[letter] == 'N' && is_edge(at - 1, " \t\n()[],+-*/") && is_edge(letter + 1, " \t\n()[],+-*/");
        text += is_size ? std::to_string(size) : call.substr(at, 1);
        if (is_size) at = letter;
    }
    return text;
}

class Counter final : public Watcher {
public:
    Measurement measurement;

private:
    void on_enter(Value /*procedure*/, Frame frame, Frame /*caller*/, Span /*call*/, bool replaces) override {
        if (in_prelude()) return;
        ++measurement.calls;
        if (!replaces) on_reenter(frame);
    }
    void on_reenter(Frame /*frame*/) override {
        if (!in_prelude()) measurement.depth = std::max(measurement.depth, ++depth_);
    }
    void on_leave(std::optional<Value> /*result*/) override { depth_ -= depth_ > 0 ? 1 : 0; }

    std::uint64_t depth_ = 0;
};

// Returns whether the run got to its end. If it did not, `growth` says why.
bool runs_to_end(const Experiment& experiment, Counter& counter, Growth& growth) {
    WatchedRun run(experiment, counter);
    const Outcome outcome = run.run();
    if (!outcome.error) return true;
    const Failure failure = failure_of(*outcome.error, run.session().sources());
    // Logo wants to be told what to do with a value, but here only its cost matters.
    if (failure.kind == ErrorKind::UnusedValue && failure.file == call_name) return true;
    growth.error = failure;
    growth.error_report = report(*outcome.error, run.session().sources());
    growth.status = outcome.status;
    return false;
}

std::optional<Measurement> measure(Experiment& experiment, std::uint64_t size, Growth& growth) {
    experiment.programs.back().text = with_size(growth.call, size) + "\n";
    Counter counter;
    if (!runs_to_end(experiment, counter, growth)) return std::nullopt;
    return Measurement{size, counter.steps(), counter.measurement.calls, counter.measurement.depth};
}

void fit_orders(Growth& growth) {
    const auto fit = [&](std::uint64_t Measurement::*cost) {
        std::vector<Sample> samples;
        for (const auto* measurements : {&growth.measurements, &growth.further}) {
            for (const Measurement& measurement : *measurements) {
                samples.push_back(
                    {static_cast<double>(measurement.size), static_cast<double>(measurement.*cost)});
            }
        }
        return fit_order(std::move(samples));
    };
    growth.steps = fit(&Measurement::steps);
    growth.space = fit(&Measurement::depth);
}

// Over a short range, a sort of random numbers fits n log n and n squared about equally well.
// These sizes were not asked for, so they must be cheap, and an error at one of them is not reported.
void measure_further(Experiment& experiment, Growth& growth) {
    Growth attempt;
    attempt.call = growth.call;
    for (Measurement last = growth.measurements.back(); growth.further.size() < most_further_sizes;) {
        const std::uint64_t size = last.size + last.size / 2 + 1;
        if (size > largest_further_size || last.steps > steps_for_further_size / 2) return;
        const std::optional<Measurement> next = measure(experiment, size, attempt);
        if (!next) return;
        last = growth.further.emplace_back(*next);
    }
}

}  // namespace

std::vector<std::uint64_t> sizes_from(std::string_view text) {
    std::set<std::uint64_t> sizes;
    for (std::size_t begin = 0; begin <= text.size();) {
        const std::string_view part = text.substr(begin, text.find(',', begin) - begin);
        if (part.find("..") == std::string_view::npos) {
            sizes.insert(size_from(part));
        } else {
            add_range(part, sizes);
        }
        begin += part.size() + 1;
    }
    if (sizes.size() > most_sizes) refuse_sizes("may give at most " + counted(most_sizes, "size"));
    return {sizes.begin(), sizes.end()};
}

Growth measure_growth(Experiment experiment, const std::string& call,
                      const std::vector<std::uint64_t>& sizes) {
    Growth growth;
    growth.call = decode_source(call, std::string(call_name));
    if (with_size(growth.call, 0) == growth.call) {
        throw UsageError("growth needs --call with a capital N for the size, such as --call '(fib N)'");
    }
    // A prelude would hide an error in the program itself.
    Counter loading;
    if (!runs_to_end(experiment, loading, growth)) return growth;

    experiment.prelude = experiment.programs.size();
    experiment.programs.push_back({std::string(call_name), {}, Origin::Prompt});
    for (const std::uint64_t size : sizes) {
        const std::optional<Measurement> measurement = measure(experiment, size, growth);
        if (!measurement) {
            growth.failed_size = size;
            break;
        }
        growth.measurements.push_back(*measurement);
    }
    fit_orders(growth);
    if (!growth.error && sizes.size() >= fewest_samples &&
        !(growth.steps.is_exact && growth.space.is_exact)) {
        experiment.max_steps =
            std::min(experiment.max_steps, std::max(steps_for_further_size, loading.steps()));
        if (growth.steps.order != Order::Exponential) measure_further(experiment, growth);
        fit_orders(growth);
    }
    return growth;
}

}  // namespace triglot::workbench
