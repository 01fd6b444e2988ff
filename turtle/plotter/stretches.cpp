#include "turtle/plotter/stretches.hpp"

#include <algorithm>
#include <queue>

namespace triglot::turtle {
namespace {

bool is_sliver(const Stretch& stretch, double tolerance) { return stretch.high - stretch.low < tolerance; }

void append(std::vector<Stretch>& parts, const Stretch& part, double tolerance) {
    const auto carries_on = [&] {
        return !parts.empty() && parts.back().pen == part.pen && part.low - parts.back().high <= tolerance;
    };
    if (!parts.empty() && !carries_on() && is_sliver(parts.back(), tolerance)) parts.pop_back();
    if (!carries_on()) return parts.push_back(part);
    Stretch& last = parts.back();
    // Whether there is a sliver depends on the computer, so one must not settle the order.
    if (is_sliver(last, tolerance)) last.order = part.order;
    if (!is_sliver(part, tolerance)) last.order = std::min(last.order, part.order);
    last.high = part.high;
}

}  // namespace

// Sweeps from low to high, with the stretches that have begun in a queue whose first is the top one.
std::vector<Stretch> uppermost(std::vector<Stretch> stretches, double tolerance) {
    std::ranges::sort(stretches, {}, &Stretch::low);
    const auto is_under = [](const Stretch& a, const Stretch& b) { return a.order < b.order; };
    std::priority_queue<Stretch, std::vector<Stretch>, decltype(is_under)> begun(is_under);
    std::vector<Stretch> parts;
    double place = 0;
    for (auto next = stretches.begin(); next != stretches.end() || !begun.empty();) {
        if (begun.empty()) place = next->low;
        for (; next != stretches.end() && next->low <= place; ++next) begun.push(*next);
        while (!begun.empty() && begun.top().high <= place) begun.pop();
        if (begun.empty()) continue;
        const Stretch& top = begun.top();
        const double end = next == stretches.end() ? top.high : std::min(top.high, next->low);
        append(parts, {place, end, top.pen, top.order}, tolerance);
        place = end;
    }
    if (!parts.empty() && is_sliver(parts.back(), tolerance)) parts.pop_back();
    return parts;
}

}  // namespace triglot::turtle
