// Draws steps and space against N, side by side. The axes are linear, so that each order has its own shape.

#include <array>
#include <cmath>
#include <cstdio>

#include "common/text/counts.hpp"
#include "common/text/fitting.hpp"
#include "common/text/markup.hpp"
#include "workbench/views/growth/reports.hpp"

namespace triglot::workbench {
namespace {

constexpr double page_width = 860;
constexpr double page_height = 390;
constexpr double panel_width = 320;
constexpr double top = 90;
constexpr double bottom = 330;

std::string number(double value) { return std::to_string(std::lround(value)); }

// Such as 250, 12,000 or 1.5M.
std::string tick_label(double value) {
    constexpr std::pair<double, const char*> units[] = {{1e12, "T"}, {1e9, "G"}, {1e6, "M"}};
    for (const auto& [unit, letter] : units) {
        if (value < unit) continue;
        std::array<char, 32> text{};
        std::snprintf(text.data(), text.size(), "%.4g%s", value / unit, letter);
        return text.data();
    }
    return with_commas(std::llround(value));
}

// Runs from 0 in about five round steps.
struct Axis {
    explicit Axis(double greatest) {
        const double power = std::pow(10, std::floor(std::log10(std::max(greatest / 5, 1.0))));
        for (const double factor : {10, 5, 2, 1}) {
            if (factor * power * 5 >= greatest) step = factor * power;
        }
        steps = std::max(static_cast<int>(std::ceil(greatest / step)), 2);
    }

    double share(double value) const { return value / (step * steps); }

    double step = 1;
    int steps = 1;
};

std::string text_at(double x, double y, std::string_view text, std::string_view attributes) {
    return "<text x=\"" + number(x) + "\" y=\"" + number(y) + "\" " + std::string(attributes) + ">" +
           escape_markup(text) + "</text>\n";
}

std::string path(const std::string& data, std::string_view attributes) {
    return R"(<path fill="none" d=")" + data + "\" " + std::string(attributes) + "/>\n";
}

struct Panel {
    double left;
    std::string title;
    std::string unit;
    std::string colour;
    Cost cost;
};

std::string title_of(const Fit& fit) {
    return fit.exponent > 0 ? power_of(fit) : std::string(name_of(fit.order));
}

std::string draw(const Panel& panel, const std::vector<Measurement>& measurements) {
    std::uint64_t greatest = 1;
    for (const Measurement& measurement : measurements)
        greatest = std::max(greatest, panel.cost(measurement));
    const Axis across(static_cast<double>(measurements.back().size));
    const Axis up(static_cast<double>(greatest));
    const auto x = [&](double size) { return panel.left + panel_width * across.share(size); };
    const auto y = [&](double cost) { return bottom - (bottom - top) * up.share(cost); };

    std::string svg = text_at(panel.left, top - 20, panel.title,
                              R"(font-size="16" font-weight="bold" fill=")" + panel.colour + "\"");
    svg += text_at(panel.left + panel_width, top - 20, panel.unit, R"(text-anchor="end")");
    for (int tick = 0; tick <= up.steps; ++tick) {
        const double height = y(tick * up.step);
        svg += path("M" + number(panel.left) + " " + number(height) + "h" + number(panel_width),
                    tick == 0 ? R"(stroke="#566173")" : R"(stroke="#dde1e7")");
        svg += text_at(panel.left - 8, height + 4, tick_label(tick * up.step), R"(text-anchor="end")");
    }
    for (int tick = 0; tick <= across.steps; ++tick) {
        const double place = x(tick * across.step);
        svg += path("M" + number(place) + " " + number(bottom) + "v5", R"(stroke="#566173")");
        svg += text_at(place, bottom + 20, tick_label(tick * across.step), R"(text-anchor="middle")");
    }
    svg += text_at(panel.left + panel_width / 2, bottom + 44, "N",
                   R"(text-anchor="middle" font-style="italic" font-size="14")");

    std::string curve;
    std::string dots;
    for (const Measurement& measurement : measurements) {
        const std::string at_x = number(x(static_cast<double>(measurement.size)));
        const std::string at_y = number(y(static_cast<double>(panel.cost(measurement))));
        curve += (curve.empty() ? "M" : "L") + at_x + " " + at_y;
        dots += R"(<circle r="3" cx=")" + at_x + "\" cy=\"" + at_y + "\" fill=\"" + panel.colour +
                "\"><title>N = " + with_commas(measurement.size) + ": " +
                with_commas(panel.cost(measurement)) + "</title></circle>\n";
    }
    return svg + path(curve, R"(stroke-width="1.5" stroke-linejoin="round" stroke=")" + panel.colour + "\"") +
           dots;
}

}  // namespace

std::string growth_plot(const Growth& growth) {
    const std::string width = number(page_width);
    const std::string height = number(page_height);
    const std::string call = clipped(growth.call, 70);
    return R"(<svg xmlns="http://www.w3.org/2000/svg" width=")" + width + "\" height=\"" + height +
           "\" viewBox=\"0 0 " + width + " " + height +
           R"(" font-family="sans-serif" font-size="12" fill="#566173">)" + "\n<title>Growth of " +
           escape_markup(call) + "</title>\n" + R"(<rect width="100%" height="100%" fill="white"/>)" + "\n" +
           text_at(page_width / 2, 34, call,
                   R"(text-anchor="middle" font-family="monospace" font-size="18" fill="#1b2330")") +
           draw({80, "Steps: " + title_of(growth.steps), "steps taken", "#0b4f9e", &Measurement::total},
                growth.measurements) +
           draw({500, "Space: " + title_of(growth.space), "greatest depth", "#a8440b", &Measurement::depth},
                growth.measurements) +
           "</svg>\n";
}

}  // namespace triglot::workbench
