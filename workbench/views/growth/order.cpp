// Each order is a curve with its lower terms, fitted by least squares on relative error. A curve with
// more terms always fits a little better, so it must fit much better to win. Two curves that have no
// name here take part too: if one of them wins, the answer is "unclear" and not a wrong name.

#include "workbench/views/growth/order.hpp"

#include <algorithm>
#include <cmath>
#include <limits>
#include <numeric>
#include <string>

namespace triglot::workbench {
namespace {

using Column = std::vector<double>;
using Term = double (*)(double);

constexpr double exact_enough = 1e-4;  // Relative errors below this are all as good as none.
constexpr double worst_error = 0.25;
constexpr double least_leading_share = 0.1;  // Of the whole rise, that a curve's leading term must give.
constexpr double no_fit = std::numeric_limits<double>::infinity();

double one(double /*n*/) { return 1; }
double logarithm(double n) { return std::log(n); }
double root(double n) { return std::sqrt(n); }
double line(double n) { return n; }
double n_log_n(double n) { return n * std::log(n); }
double square(double n) { return n * n; }
double cube(double n) { return n * n * n; }
double fourth_power(double n) { return n * n * n * n; }

struct Curve {
    Order order;
    std::vector<Term> terms;   // The leading one is last.
    double penalty;            // Its error is multiplied by this.
    double steepest = no_fit;  // With its lower terms it can pass for a higher power over a short range.
};

double dot(const Column& a, const Column& b) {
    return std::inner_product(a.begin(), a.end(), b.begin(), 0.0);
}

// Takes from `column` its part along `axis`, and returns how many times `axis` that was.
double remove_part(Column& column, const Column& axis) {
    const double length = dot(axis, axis);
    const double times = length > 0 ? dot(column, axis) / length : 0;
    for (std::size_t row = 0; row < column.size(); ++row) column[row] -= times * axis[row];
    return times;
}

struct Solution {
    double error = 0;    // The root of the mean square.
    double leading = 0;  // The coefficient of the last column.
};

// By Gram-Schmidt, which gives the last coefficient directly.
Solution least_squares(std::vector<Column> columns, Column target) {
    Solution solution;
    for (std::size_t index = 0; index < columns.size(); ++index) {
        for (std::size_t earlier = 0; earlier < index; ++earlier)
            remove_part(columns[index], columns[earlier]);
        solution.leading = remove_part(target, columns[index]);
    }
    solution.error = std::sqrt(dot(target, target) / static_cast<double>(target.size() - columns.size()));
    return solution;
}

double error_of(const Curve& curve, const std::vector<Sample>& samples) {
    if (curve.terms.size() >= samples.size()) return no_fit;
    std::vector<Column> columns;
    for (const Term term : curve.terms) {
        Column& column = columns.emplace_back();
        for (const Sample& sample : samples) column.push_back(term(sample.size) / sample.cost);
    }
    const Solution solution = least_squares(columns, Column(samples.size(), 1));
    const Term leading = curve.terms.back();
    const double leading_rise =
        solution.leading * (leading(samples.back().size) - leading(samples.front().size));
    const double rise = std::abs(samples.back().cost - samples.front().cost);
    if (leading != one && (leading_rise <= 0 || leading_rise < least_leading_share * rise)) return no_fit;
    return solution.error;
}

// The slope of log(cost), against size or against log(size).
Solution slope_of(const std::vector<Sample>& samples, Term across) {
    std::vector<Column> columns{Column(samples.size(), 1), {}};
    Column target;
    for (const Sample& sample : samples) {
        columns.back().push_back(across(sample.size));
        target.push_back(std::log(sample.cost));
    }
    return least_squares(columns, target);
}

// The degree of a polynomial levels off as sizes grow. That of an exponential goes on rising.
Fit as_exponential(const std::vector<Sample>& samples) {
    const std::size_t half = std::max<std::size_t>(samples.size() / 2, 3);
    const std::vector<Sample> upper(samples.end() - static_cast<std::ptrdiff_t>(half), samples.end());
    const Solution exponential = slope_of(upper, line);
    const Solution power = slope_of(upper, logarithm);
    const bool fits = exponential.error < power.error / 2 && power.leading > 1.5;
    return fits ? Fit{Order::Exponential, true, std::exp(exponential.leading)} : Fit{};
}

// The power that the samples from a third of `size` up to `size` follow. 0 if they follow none.
double exponent_below(std::vector<Sample> samples, double size) {
    constexpr std::size_t fewest = 3;
    constexpr double worst_scatter = 0.1;
    constexpr double least_exponent = 0.2;
    std::erase_if(samples, [&](const Sample& sample) { return sample.size > size; });
    if (samples.size() < fewest) return 0;
    samples.erase(samples.begin(),
                  std::find_if(samples.begin(), samples.end() - fewest,
                               [&](const Sample& sample) { return sample.size >= size / 3; }));
    const Solution power = slope_of(samples, logarithm);
    return power.error < worst_scatter && power.leading >= least_exponent ? power.leading : 0;
}

Fit as_power(const std::vector<Sample>& samples) {
    constexpr double clear_rise = 0.3;
    const double exponent = exponent_below(samples, samples.back().size);
    const double earlier = exponent_below(samples, samples.back().size / 3);
    return {.exponent = exponent, .exponent_is_rising = earlier > 0 && exponent > earlier + clear_rise};
}

// The first sample of each level, if the cost only rises, and mostly stays level. Otherwise none.
std::vector<Sample> first_of_each_level(std::vector<Sample> samples) {
    const std::size_t count = samples.size();
    if (!std::ranges::is_sorted(samples, {}, &Sample::cost)) return {};
    const auto is_level = [](const Sample& one, const Sample& next) { return one.cost == next.cost; };
    samples.erase(std::unique(samples.begin(), samples.end(), is_level), samples.end());
    return samples.size() <= count / 2 ? samples : std::vector<Sample>();
}

Fit best_curve(std::vector<Sample> samples) {
    if (samples.size() < fewest_samples) return {};
    // Base cases bend the start of any curve.
    samples.erase(samples.begin(), samples.begin() + static_cast<std::ptrdiff_t>(samples.size() / 8));
    const auto is_level = [&](const Sample& sample) { return sample.cost == samples.back().cost; };
    if (std::all_of(samples.begin(), samples.end(), is_level)) return {Order::Constant, true};
    if (const Fit fit = as_exponential(samples); fit.order != Order::Unclear) return fit;

    const Curve curves[] = {
        {Order::Constant, {one}, 1},
        {Order::Logarithmic, {one, logarithm}, 1.05},
        {Order::Linear, {one, line}, 1.3, 1.2},
        {Order::NLogN, {one, line, n_log_n}, 2, 1.5},
        {Order::Quadratic, {one, line, square}, 2.2, 2.2},
        {Order::Cubic, {one, line, square, cube}, 5, 3.2},
        {Order::Unclear, {one, root}, 1.6},
        {Order::Unclear, {one, line, square, cube, fourth_power}, 10},
    };
    const Fit power = as_power(samples);
    Fit best;
    double best_score = no_fit;
    for (const Curve& curve : curves) {
        const double error = error_of(curve, samples);
        const double score = std::max(error, exact_enough) * curve.penalty;
        if (error > worst_error || score >= best_score) continue;
        const bool is_exact = error < exact_enough;
        best = {is_exact || power.exponent <= curve.steepest ? curve.order : Order::Unclear, is_exact};
        best_score = score;
    }
    if (best.order != Order::Unclear) return best;
    return {Order::Unclear, best.is_exact, 0, power.exponent, power.exponent_is_rising};
}

}  // namespace

Fit fit_order(std::vector<Sample> samples) {
    std::erase_if(samples, [](const Sample& sample) { return sample.size < 1; });
    for (Sample& sample : samples) sample.cost = std::max(sample.cost, 1.0);
    const Fit fit = best_curve(samples);
    // A logarithm that is rounded to whole steps is far from its curve, except where it steps up.
    if (fit.order == Order::Unclear && best_curve(first_of_each_level(samples)).order == Order::Logarithmic)
        return {Order::Logarithmic};
    return fit;
}

std::string power_of(const Fit& fit) {
    const long tenths = std::lround(fit.exponent * 10);
    return "about N^" + std::to_string(tenths / 10) +
           (tenths % 10 == 0 ? "" : "." + std::to_string(tenths % 10));
}

std::string_view name_of(Order order) {
    switch (order) {
        case Order::Constant: return "constant";
        case Order::Logarithmic: return "logarithmic";
        case Order::Linear: return "linear";
        case Order::NLogN: return "n log n";
        case Order::Quadratic: return "quadratic";
        case Order::Cubic: return "cubic";
        case Order::Exponential: return "exponential";
        default: return "unclear";
    }
}

}  // namespace triglot::workbench
