// Growth as a table and as JSON, and the command that prints them.

#include <cmath>
#include <nlohmann/json.hpp>

#include "workbench/session/json.hpp"
#include "workbench/views/growth/growth.hpp"
#include "workbench/views/plain_text.hpp"

namespace triglot::workbench {
namespace {

constexpr std::string_view default_sizes = "1..20";
constexpr double longest_bar = 30;

std::string bar(std::uint64_t value, std::uint64_t greatest) {
    constexpr std::string_view eighths[] = {"", "▏", "▎", "▍", "▌", "▋", "▊", "▉"};
    const auto length =
        std::lround(8 * longest_bar * static_cast<double>(value) / static_cast<double>(greatest));
    std::string text;
    for (int whole = 0; whole < length / 8; ++whole) text += "█";
    return text + std::string(eighths[length % 8]);
}

std::string table_of(const std::vector<Measurement>& measurements) {
    constexpr std::pair<std::string_view, std::uint64_t Measurement::*> columns[] = {
        {"N", &Measurement::size},
        {"calls", &Measurement::calls},
        {"depth", &Measurement::depth},
        {"steps", &Measurement::steps}};
    std::vector<std::string> rows(measurements.size() + 1);
    std::uint64_t greatest = 1;  // In the end, of the last column.
    for (const auto& [heading, part] : columns) {
        greatest = 1;
        for (const Measurement& measurement : measurements) greatest = std::max(greatest, measurement.*part);
        const std::size_t width = std::max(heading.size(), with_commas(greatest).size()) + 2;
        rows.front() += right_aligned(heading, width);
        for (std::size_t index = 0; index < measurements.size(); ++index) {
            rows[index + 1] += right_aligned(with_commas(measurements[index].*part), width);
        }
    }
    std::string text = rows.front() + "\n";
    for (std::size_t index = 0; index < measurements.size(); ++index) {
        const std::string length = bar(measurements[index].steps, greatest);
        text += rows[index + 1] + (length.empty() ? "" : "  " + length) + "\n";
    }
    return text;
}

std::string in_words(Fit fit) {
    std::string text(name_of(fit.order));
    if (fit.exponent > 0) {
        return text + ". At the largest sizes it grows as " + power_of(fit) +
               (fit.exponent_is_rising ? ", and the power is still rising." : ".");
    }
    if (fit.order != Order::Exponential) return text + ".";
    std::array<char, 32> base{};
    std::snprintf(base.data(), base.size(), "%.3g", fit.base);
    return text + ". Adding 1 to N multiplies it by about " + base.data() + ".";
}

std::string growth_text(const Growth& growth) {
    std::string text = harmless(growth.call) + "\n\n" + table_of(growth.measurements) +
                       "\nSteps: " + in_words(growth.steps) + "\nSpace: " + in_words(growth.space) + "\n";
    if (!growth.further.empty()) {
        text += "The counts lie on no exact curve, so sizes up to " +
                with_commas(growth.further.back().size) + " were measured too.\n";
    }
    if (growth.steps.order == Order::Unclear || growth.space.order == Order::Unclear) {
        text += growth.measurements.size() < fewest_samples
                    ? "At least four sizes are needed to tell an order.\n"
                    : "None of the usual orders fits well.\n";
    }
    return text;
}

Json rows_of(const std::vector<Measurement>& measurements) {
    Json rows = Json::array();
    for (const Measurement& row : measurements) {
        rows.push_back({{"n", row.size}, {"steps", row.steps}, {"calls", row.calls}, {"depth", row.depth}});
    }
    return rows;
}

Json exponent_json(const Fit& fit) {
    return fit.exponent > 0 ? Json(std::round(fit.exponent * 10) / 10) : Json();
}

std::string growth_json(const Growth& growth) {
    return json_text({{"call", growth.call},
                      {"sizes", rows_of(growth.measurements)},
                      {"further", rows_of(growth.further)},
                      {"steps", name_of(growth.steps.order)},
                      {"space", name_of(growth.space.order)},
                      {"steps_exponent", exponent_json(growth.steps)},
                      {"space_exponent", exponent_json(growth.space)},
                      {"error", failure_json(growth.error)}});
}

}  // namespace

int run_growth(const Invocation& invocation) {
    const ViewOptions& view = invocation.request.view;
    const std::vector<std::uint64_t> sizes = sizes_from(view.sizes.empty() ? default_sizes : view.sizes);
    const Growth growth = measure_growth(experiment_of(invocation), view.call, sizes);
    if (view.format == "json") {
        invocation.write_report(growth_json(growth));
        return growth.status;
    }
    if (!growth.measurements.empty()) {
        invocation.write_report(view.format == "svg" ? growth_plot(growth) : growth_text(growth));
        if (growth.error)
            invocation.tell("The measuring ended at N = " + std::to_string(growth.failed_size) + ":");
    }
    invocation.host.write_message(growth.error_report);
    return growth.status;
}

}  // namespace triglot::workbench
