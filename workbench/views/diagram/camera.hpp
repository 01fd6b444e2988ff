// Takes snapshots of a session's environment.
#pragma once

#include "workbench/session/session.hpp"
#include "workbench/views/diagram/calls.hpp"
#include "workbench/views/diagram/objects.hpp"

namespace triglot::workbench::diagram {

struct Framing {
    // Also show, greyed, frames that have returned and that nothing points to.
    bool with_returned = false;
    // For a film. The boxes after a fold keep their ids, and so their places, whichever frames they show.
    bool steady = false;
    bool folds_top_level_procedures = false;  // Even if they are few.
    // A variable that is being explained, and the frame that binds it. Neither is folded away, and
    // frames that have made tail calls are shown, because the other policy may find the name there.
    std::string explained_name = {};
    Frame explained_frame = {};
};

class Camera {
public:
    // The session must outlive the camera.
    explicit Camera(Session& session) : session_(session), ids_(session.interpreter().heap()) {}

    Snapshot take(const Calls& calls, const Framing& framing);
    // What the snapshots have cost so far, in units of about one step along a list.
    std::uint64_t work() const { return work_; }

private:
    friend class Exposure;

    Session& session_;
    ObjectIds ids_;
    // Cell names in the order that they were first seen, so that a row never moves.
    std::unordered_map<std::string, std::size_t> global_ranks_;
    std::uint64_t work_ = 0;
};

}  // namespace triglot::workbench::diagram
