// Follows a turtle as it draws, and keeps what the client has not been sent yet.
//
// Usually that is only the newest marks. But a change of background can recolour old ones, and then the
// client is told to clear its picture, and is sent the whole drawing again.
#pragma once

#include "playground/engine/server/shape_packer.hpp"
#include "turtle/turtle.hpp"
#include "workbench/session/json.hpp"

namespace triglot::playground {

class LiveDrawing {
public:
    // Takes in what has changed. Returns how far the turtle has gone, in steps, with turning counted too.
    double follow(const turtle::Turtle& turtle);
    // The same at the end of a run, when the picture is made exact.
    void settle(const turtle::Turtle& turtle);
    void forget() { look_.reset(); }  // The next turtle is another session's.

    bool has_moved(const turtle::Turtle& turtle) const {  // Or has drawn, since it was last followed.
        return turtle.pose() != poses_.front() || turtle.drawing().size() != marks_;
    }
    bool has_news() const { return has_news_; }
    workbench::Json header() const;
    std::span<const float> shapes() const { return packer_.numbers(); }
    void mark_as_sent();

private:
    double follow_marks(const turtle::Drawing& drawing);

    ShapePacker packer_;
    bool has_news_ = false;
    bool clears_ = false;

    // As they were when last followed.
    std::optional<turtle::Drawing::Look> look_;
    std::uint64_t clearings_ = 0;
    std::size_t marks_ = 0;
    std::size_t marks_sent_again_ = 0;  // Since the client last cleared its picture.
    bool is_exact_ = true;
    int selected_ = 0;
    std::vector<turtle::Turtle::Pose> poses_ = {{}};  // The selected turtle's is first.
};

}  // namespace triglot::playground
