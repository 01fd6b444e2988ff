#include "turtle/render/svg_animation.hpp"

#include <cmath>
#include <numeric>

namespace triglot::turtle {
namespace {

constexpr double seconds_to_cross_page = 0.7;
constexpr double fewest_seconds = 2;
constexpr double most_seconds = 20;
constexpr double time_slices = 600;
constexpr double most_key_frames = 3000;

// Reduces a drawing to the straight stretches that the pen travels.
class Route : public Painter {
public:
    explicit Route(const Page& page) : page_(page) {}

    void line(Point from, Point to, const Pen& /*pen*/, std::size_t mark) override {
        stretch(page_.place(from), page_.place(to), mark);
    }
    void arc(const Arc& arc, const Pen& pen, std::size_t mark) override {
        const std::vector<Point> points = arc.flattened(page_.pixel_size() / page_.scale() / 10);
        for (std::size_t i = 1; i < points.size(); ++i) line(points[i - 1], points[i], pen, mark);
    }
    void pixel(Point centre, const Pen& pen, std::size_t mark) override {
        line(centre, centre + Point{pen.width, 0}, pen, mark);
    }
    void area(const Area& /*area*/, std::size_t mark) override { pause(mark); }
    void label(const Label& /*label*/, std::size_t mark) override { pause(mark); }

protected:
    virtual void stretch(Point from, Point to, std::size_t mark) = 0;
    virtual void pause(std::size_t /*mark*/) {}

    const Page& page() const { return page_; }

private:
    const Page& page_;
};

class DistanceMeter final : public Route {
public:
    DistanceMeter(const Page& page, std::size_t marks) : Route(page), distances(marks + 1) {}

    std::vector<double> distances;  // Each mark's is in the place after its own.

private:
    void stretch(Point from, Point to, std::size_t mark) override {
        distances[mark + 1] += std::hypot(to.x - from.x, to.y - from.y);
    }
    void pause(std::size_t mark) override { distances[mark + 1] = page().view().longer_side() / 10; }
};

class KeyFrames final : public Route {
public:
    KeyFrames(const Page& page, const std::vector<double>& progress) : Route(page), progress_(progress) {}

    std::string markup(double duration) {
        if (times_.empty()) return {};
        add(progress_.back(), last_place_, 0);
        const std::string timing = "\" keyTimes=\"" + times_ + "\" dur=\"" + decimal(duration) + "s\"/>";
        return "<g visibility=\"hidden\"><set attributeName=\"visibility\" to=\"visible\" dur=\"" +
               decimal(duration) +
               "s\"/>\n<animateTransform attributeName=\"transform\" type=\"translate\" values=\"" + places_ +
               timing +
               "\n<g><animateTransform attributeName=\"transform\" type=\"rotate\" calcMode=\"discrete\" "
               "values=\"" +
               headings_ + timing + "\n<polygon points=\"0,-12 7,6 0,2 -7,6\" transform=\"scale(" +
               decimal(page().view().longer_side() / 500) +
               ")\" fill=\"#2e9e4f\" stroke=\"#ffffff\"/></g></g>\n";
    }

private:
    void stretch(Point from, Point to, std::size_t mark) override {
        const double start = std::max(clock_, progress_[mark]);
        clock_ = std::min(start + std::hypot(to.x - from.x, to.y - from.y), progress_.back());
        last_place_ = to;
        if (!times_.empty() && clock_ - last_key_ < progress_.back() / most_key_frames) return;
        const double heading = heading_of({to.x - from.x, from.y - to.y});
        add(times_.empty() ? 0 : start, from, heading);
        add(clock_, to, heading);
    }

    void add(double distance, Point place, double heading) {
        const std::string separator = times_.empty() ? "" : ";";
        times_ += separator + decimal(distance / progress_.back(), 6);
        places_ += separator + decimal(place.x) + " " + decimal(place.y);
        headings_ += separator + decimal(heading, 0);
        last_key_ = distance;
    }

    const std::vector<double>& progress_;
    double clock_ = 0;
    double last_key_ = 0;
    Point last_place_;
    std::string times_;
    std::string places_;
    std::string headings_;
};

}  // namespace

Animation::Animation(const Replay& replay, const Page& page, std::size_t marks) {
    DistanceMeter meter(page, marks);
    replay(meter);
    progress_ = std::move(meter.distances);
    std::partial_sum(progress_.begin(), progress_.end(), progress_.begin());
    if (progress_.back() == 0) progress_.back() = 1;  // Only dots.
    duration_ = std::clamp(progress_.back() / page.view().longer_side() * seconds_to_cross_page,
                           fewest_seconds, most_seconds);

    KeyFrames key_frames(page, progress_);
    replay(key_frames);
    turtle_ = key_frames.markup(duration_);
}

bool Animation::is_slow(std::size_t first_mark, std::size_t last_mark) const {
    return seconds_at(last_mark + 1) - seconds_at(first_mark) >= duration_ / time_slices;
}

void Animation::before_element(std::string& svg, std::size_t first_mark, std::size_t last_mark) {
    const double start = seconds_at(first_mark);
    const bool has_group = group_start_ >= 0;
    if (has_group && std::abs(start - group_start_) < duration_ / time_slices &&
        !is_slow(first_mark, last_mark))
        return;
    svg += has_group ? "</g><g>" : "<g>";
    if (start >= 0.001)
        svg += "<set attributeName=\"visibility\" to=\"hidden\" dur=\"" + decimal(start) + "s\"/>";
    svg += '\n';
    group_start_ = start;
}

std::string Animation::growth(std::size_t first_mark, std::size_t last_mark) const {
    const double distance = progress_[last_mark + 1] - progress_[first_mark];
    const std::string gap = decimal(distance * 2);
    return "<animate attributeName=\"stroke-dasharray\" values=\"0 " + gap + ";" + decimal(distance) + " " +
           gap + "\" begin=\"" + decimal(seconds_at(first_mark)) + "s\" dur=\"" +
           decimal(seconds_at(last_mark + 1) - seconds_at(first_mark)) + "s\"/>";
}

void Animation::finish(std::string& svg) const {
    if (group_start_ >= 0) svg += "</g>\n";
    svg += turtle_;
}

}  // namespace triglot::turtle
