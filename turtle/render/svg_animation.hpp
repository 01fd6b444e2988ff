// The timing of an SVG that draws itself, and the turtle that is seen to draw it.
//
// The pen moves at one speed and jumps when it is up. The markup is SMIL, SVG's own animation elements,
// laid over a finished picture. So a viewer that cannot animate shows the whole drawing and no turtle.
#pragma once

#include <string>
#include <vector>

#include "turtle/drawing/drawing.hpp"
#include "turtle/render/svg_path.hpp"

namespace triglot::turtle {

class Animation {
public:
    // `replay` shows no more than the first `marks` of a drawing.
    Animation(const Replay& replay, const Page& page, std::size_t marks);

    // Whether drawing these marks takes long enough to watch. Quicker ones appear together, which keeps the
    // number of animations within what a browser can play.
    bool is_slow(std::size_t first_mark, std::size_t last_mark) const;

    // Opens or continues a group that is hidden until the next element is due.
    void before_element(std::string& svg, std::size_t first_mark, std::size_t last_mark);
    // The child of a path that makes it grow along its length.
    std::string growth(std::size_t first_mark, std::size_t last_mark) const;
    void finish(std::string& svg) const;

private:
    double seconds_at(std::size_t mark) const { return progress_[mark] / progress_.back() * duration_; }

    std::vector<double> progress_;  // How far the pen has gone on the page before each mark, and at the end.
    double duration_ = 0;
    double group_start_ = -1;  // Negative before the first group.
    std::string turtle_;
};

}  // namespace triglot::turtle
