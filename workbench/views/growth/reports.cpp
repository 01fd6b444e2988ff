#include "workbench/views/growth/reports.hpp"

#include <algorithm>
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
    std::vector<std::pair<std::string_view, Cost>> columns = {{"N", &Measurement::size},
                                                              {"calls", &Measurement::calls},
                                                              {"depth", &Measurement::depth},
                                                              {"steps", &Measurement::steps}};
    const auto built_in = [](const Measurement& row) { return row.built_in.steps; };
    if (std::ranges::any_of(measurements, built_in)) {
        columns.emplace_back("built-in", built_in);
        columns.emplace_back("total", &Measurement::total);
    }
    std::vector<std::string> rows(measurements.size() + 1);
    std::uint64_t greatest = 1;  // In the end, of the last column.
    for (const auto& [heading, part] : columns) {
        greatest = 1;
        for (const Measurement& measurement : measurements) greatest = std::max(greatest, part(measurement));
        const std::size_t width = std::max(heading.size(), with_commas(greatest).size()) + 2;
        rows.front() += right_aligned(heading, width);
        for (std::size_t index = 0; index < measurements.size(); ++index) {
            rows[index + 1] += right_aligned(with_commas(part(measurements[index])), width);
        }
    }
    std::string text = rows.front() + "\n";
    for (std::size_t index = 0; index < measurements.size(); ++index) {
        const std::string length = bar(measurements[index].total(), greatest);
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

std::string remark_on_own_steps(const Growth& growth) {
    if (growth.own_steps.order == growth.steps.order || growth.own_steps.order == Order::Unclear) return "";
    return "Without the work inside built-ins, steps are " + in_words(growth.own_steps) + "\n";
}

// Numbers are small at the first sizes, so no curve fits all of this work. The last two sizes give its power.
std::string remark_on_digits(const std::vector<Measurement>& measurements) {
    const Measurement& last = measurements.back();
    if (last.built_in.digit_steps <= last.total()) return "";
    const std::string text =
        "Work on the digits of big integers is left out: " + counted(last.built_in.digit_steps, "step") +
        " at N = " + with_commas(last.size);
    const Measurement before = measurements.size() > 1 ? measurements.end()[-2] : Measurement();
    if (before.size == 0 || before.built_in.digit_steps == 0 ||
        before.built_in.digit_steps >= last.built_in.digit_steps)
        return text + ".\n";
    const auto rise = [](std::uint64_t from, std::uint64_t to) {
        return std::log1p(static_cast<double>(to - from) / static_cast<double>(from));
    };
    const double exponent =
        rise(before.built_in.digit_steps, last.built_in.digit_steps) / rise(before.size, last.size);
    return text + ", growing as " + power_of({.exponent = exponent}) + ".\n";
}

Json rows_of(const std::vector<Measurement>& measurements) {
    Json rows = Json::array();
    for (const Measurement& row : measurements) {
        rows.push_back({{"n", row.size},
                        {"steps", row.steps},
                        {"built_in_steps", row.built_in.steps},
                        {"digit_steps", row.built_in.digit_steps},
                        {"calls", row.calls},
                        {"depth", row.depth}});
    }
    return rows;
}

Json exponent_json(const Fit& fit) {
    return fit.exponent > 0 ? Json(std::round(fit.exponent * 10) / 10) : Json();
}

}  // namespace

std::string growth_text(const Growth& growth) {
    std::string text = escape_controls(growth.call) + "\n\n" + table_of(growth.measurements) +
                       "\nSteps: " + in_words(growth.steps) + "\nSpace: " + in_words(growth.space) + "\n" +
                       remark_on_own_steps(growth) + remark_on_digits(growth.measurements);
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
                      {"own_steps", name_of(growth.own_steps.order)},
                      {"error", failure_json(growth.ending.error)}});
}

}  // namespace triglot::workbench
