#include "workbench/views/growth/reports.hpp"

#include <array>
#include <cmath>
#include <cstdio>
#include <nlohmann/json.hpp>

#include "common/text/counts.hpp"
#include "common/text/fitting.hpp"
#include "workbench/session/json.hpp"

namespace triglot::workbench {
namespace {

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

}  // namespace

std::string growth_text(const Growth& growth) {
    std::string text = escape_controls(growth.call) + "\n\n" + table_of(growth.measurements) +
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

std::string growth_json(const Growth& growth) {
    return json_text({{"call", growth.call},
                      {"sizes", rows_of(growth.measurements)},
                      {"further", rows_of(growth.further)},
                      {"steps", name_of(growth.steps.order)},
                      {"space", name_of(growth.space.order)},
                      {"steps_exponent", exponent_json(growth.steps)},
                      {"space_exponent", exponent_json(growth.space)},
                      {"error", failure_json(growth.ending.error)}});
}

}  // namespace triglot::workbench
