#include "playground/engine/server/live_drawing.hpp"

#include <cmath>
#include <nlohmann/json.hpp>

namespace triglot::playground {
namespace {

constexpr double steps_per_degree = 0.25;

}  // namespace

double LiveDrawing::follow(const turtle::Turtle& turtle) {
    const bool is_same_turtle = look_ && selected_ == turtle.selected_turtle();
    const bool was_cleared = clearings_ != turtle.drawing().clearings();
    const turtle::Turtle::Pose before = poses_.front();
    const turtle::Turtle::Pose now = turtle.pose();
    const double ink = follow_marks(turtle.drawing());
    if (!is_same_turtle || was_cleared) {
        selected_ = turtle.selected_turtle();
        poses_ = turtle.other_poses();
        poses_.insert(poses_.begin(), now);
        has_news_ = true;
        return ink;
    }
    poses_.front() = now;
    has_news_ = has_news_ || now != before;
    const double degrees = std::max(std::abs(now.turned - before.turned),
                                    std::abs(std::remainder(now.heading - before.heading, 360)));
    return std::max(ink, turtle::length(now.place - before.place)) + degrees * steps_per_degree;
}

double LiveDrawing::follow_marks(const turtle::Drawing& drawing) {
    const bool is_same_picture = look_ == drawing.look() && clearings_ == drawing.clearings();
    if (is_same_picture && marks_ == drawing.size()) return 0;

    // Painting over old marks makes the client's list longer, and would undo those of the reversing pen.
    const std::size_t again = is_same_picture ? marks_ - drawing.first_affected(marks_) : 0;
    marks_sent_again_ += again;
    const bool starts_afresh =
        !is_same_picture || marks_sent_again_ > drawing.size() || (again > 0 && drawing.has_reversing_pen());
    if (starts_afresh) {
        packer_.clear();
        clears_ = true;
        marks_ = marks_sent_again_ = 0;
    }
    const double ink = packer_.add(drawing, marks_);
    is_exact_ = starts_afresh || !drawing.has_reversing_pen();
    look_ = drawing.look();
    clearings_ = drawing.clearings();
    marks_ = drawing.size();
    has_news_ = true;
    return starts_afresh || again > 0 ? 0 : ink;
}

// A line that the reversing pen has rubbed out leaves a faint edge, until both are left out.
void LiveDrawing::settle(const turtle::Turtle& turtle) {
    if (!is_exact_) forget();
    follow(turtle);
}

workbench::Json LiveDrawing::header() const {
    workbench::Json turtles = workbench::Json::array();
    for (const auto& [place, heading, turned, shown] : poses_)
        turtles.push_back(
            {{"x", place.x}, {"y", place.y}, {"heading", heading}, {"turned", turned}, {"shown", shown}});
    return {{"clears", clears_},
            {"background", (look_ ? look_->background : turtle::white).hex()},
            {"turtles", turtles}};
}

void LiveDrawing::mark_as_sent() {
    packer_.clear();
    has_news_ = clears_ = false;
}

}  // namespace triglot::playground
