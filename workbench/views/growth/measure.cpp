#include "workbench/views/growth/measure.hpp"

#include <algorithm>

#include "common/source/decode.hpp"
#include "workbench/views/growth/cost_counter.hpp"
#include "workbench/views/watched_run.hpp"

namespace triglot::workbench {
namespace {

constexpr std::string_view call_name = "<--call>";
constexpr std::uint64_t largest_further_size = 2000;
constexpr std::size_t most_further_sizes = 10;
constexpr std::uint64_t steps_for_further_size = 500'000;

// The call is a template, alike in every language: an N or :N that stands alone is replaced by the size.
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

// Nothing if an error or a limit ended the run. `growth` then says which.
std::optional<Measurement> measure_run(const Experiment& experiment, std::uint64_t size, Growth& growth) {
    CostCounter counter;
    WatchedRun run(experiment, counter);
    Ending ending = run.run();
    // A language may object that nothing uses the call's value, as Logo does. Here only its cost matters.
    if (!ending.error ||
        (ending.error->kind == ErrorKind::UnusedValue && ending.error->range.file == call_name)) {
        Measurement measurement = counter.finish();
        measurement.size = size;
        measurement.steps = run.steps();
        return measurement;
    }
    growth.ending = std::move(ending);
    return std::nullopt;
}

std::optional<Measurement> measure(Experiment& experiment, std::uint64_t size, Growth& growth) {
    experiment.programs.back().text = with_size(growth.call, size) + "\n";
    return measure_run(experiment, size, growth);
}

void fit_orders(Growth& growth) {
    const auto fit = [&](const Cost& cost) {
        std::vector<Sample> samples;
        for (const auto* measurements : {&growth.measurements, &growth.further}) {
            for (const Measurement& measurement : *measurements) {
                samples.push_back(
                    {static_cast<double>(measurement.size), static_cast<double>(cost(measurement))});
            }
        }
        return fit_order(std::move(samples));
    };
    growth.steps = fit(&Measurement::total);
    growth.own_steps = fit(&Measurement::steps);
    growth.space = fit(&Measurement::depth);
}

// Over a short range, a sort of random numbers fits n log n and n squared about equally well.
// These sizes were not asked for, so they must be cheap, and an error at one of them is not reported.
void measure_further(Experiment& experiment, Growth& growth) {
    Growth attempt;
    attempt.call = growth.call;
    for (Measurement last = growth.measurements.back(); growth.further.size() < most_further_sizes;) {
        const std::uint64_t size = last.size + last.size / 2 + 1;
        if (size > largest_further_size || last.total() > steps_for_further_size / 2) return;
        const std::optional<Measurement> next = measure(experiment, size, attempt);
        if (!next) return;
        last = growth.further.emplace_back(*next);
    }
}

}  // namespace

Growth measure_growth(Experiment experiment, const std::string& call,
                      const std::vector<std::uint64_t>& sizes) {
    Growth growth;
    growth.call = decode_source(call, std::string(call_name));
    if (with_size(growth.call, 0) == growth.call) {
        throw UsageError("growth needs --call with a capital N for the size, such as --call '(fib N)'");
    }
    // An error in a prelude is passed over, so the programs first run once on their own.
    const std::optional<Measurement> loading = measure_run(experiment, 0, growth);
    if (!loading) return growth;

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
    if (!growth.ending.error && sizes.size() >= fewest_samples &&
        !(growth.steps.is_exact && growth.space.is_exact)) {
        experiment.max_steps =
            std::min(experiment.max_steps, std::max(steps_for_further_size, loading->steps));
        if (growth.steps.order != Order::Exponential) measure_further(experiment, growth);
        fit_orders(growth);
    }
    return growth;
}

}  // namespace triglot::workbench
