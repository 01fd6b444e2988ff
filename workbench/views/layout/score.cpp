#include "workbench/views/layout/score.hpp"

#include <set>

namespace triglot::workbench::diagram {
namespace {

constexpr int cost_of_corner = 20;
constexpr int cost_of_crossing = 150;
constexpr int cost_of_overlap = 1000;
// For each thousandth of shrinkage. Text that is large enough gains nothing by being larger.
constexpr int cost_of_shrinking = 3;
constexpr int cost_of_being_unreadable = 30;
constexpr int large_enough = 850;
constexpr int hopeless = 2000;  // Such a picture will be panned over, so it had better keep its order.
constexpr int most_readable_shrinkage = 1000 * small_font_size / smallest_readable_text;

struct Segment {
    Rectangle line;
    BoxIndex target;
};

}  // namespace

Score score_of(const Figure& figure, const Layout& layout) {
    Score score{layout.bounds.size()};
    std::vector<Segment> segments;
    for (std::size_t arrow = 0; arrow < layout.routes.size(); ++arrow) {
        const Route& route = layout.routes[arrow];
        for (std::size_t corner = 1; corner < route.size(); ++corner) {
            const Rectangle line = Rectangle::between(route[corner - 1], route[corner]);
            segments.push_back({line, figure.arrows[arrow].to});
            score.length += line.width + line.height;
        }
        score.corners += static_cast<int>(route.size()) - 2;
    }
    // Arrows that have merged cross another only once.
    std::set<std::pair<int, int>> crossings;
    for (auto one = segments.begin(); one != segments.end(); ++one) {
        for (auto other = segments.begin(); other != one; ++other) {
            if (!one->line.grown(1).overlaps(other->line.grown(1))) continue;
            const bool is_across = (one->line.width == 0) != (other->line.width == 0);
            if (is_across && one->line.overlaps(other->line))
                crossings.emplace(std::max(one->line.x, other->line.x), std::max(one->line.y, other->line.y));
            if (!is_across && one->target != other->target) ++score.overlaps;
        }
    }
    score.crossings = static_cast<int>(crossings.size());
    return score;
}

int shrinkage(Size picture, Size room) {
    const auto along = [](int length, int limit) {
        return round_up(1000 * (length + 2 * picture_margin), limit) / limit;
    };
    return std::max(along(picture.width, room.width), along(picture.height, room.height));
}

bool is_readable(Size picture, Size room) { return shrinkage(picture, room) <= most_readable_shrinkage; }

int cost_of(const Score& score, Size room) {
    const int shrunk = shrinkage(score.size, room);
    return score.length + score.corners * cost_of_corner + score.crossings * cost_of_crossing +
           score.overlaps * cost_of_overlap + (score.size.width + score.size.height) / 2 +
           std::max(shrunk - large_enough, 0) * cost_of_shrinking +
           (is_readable(score.size, room)
                ? 0
                : (std::min(shrunk, hopeless) - most_readable_shrinkage + 100) * cost_of_being_unreadable);
}

}  // namespace triglot::workbench::diagram
