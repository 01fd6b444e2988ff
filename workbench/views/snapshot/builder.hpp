// Builds snapshots of a session's environment, each folded to a size that can be drawn.
#pragma once

#include "workbench/session/session.hpp"
#include "workbench/views/snapshot/call_stack.hpp"
#include "workbench/views/snapshot/globals.hpp"
#include "workbench/views/snapshot/object_boxes.hpp"

namespace triglot::workbench::diagram {

// What becomes of the frames that have ended, and that nothing points to.
enum class EndedFrames : std::uint8_t { Ignored, Counted, ShownIfFew };

struct SnapshotOptions {
    EndedFrames ended_frames = EndedFrames::Ignored;
    // For the stepping page. In a folded recursion the last two boxes show other frames at each step.
    // With this they keep their ids, and so their places, whichever frames they show.
    bool keeps_ids = false;
    bool previews_lists = false;  // That local variables point to.
    TopLevelCode top_level_code = TopLevelCode::DrawnIfFew;
    std::size_t longest_list = 10;  // That is drawn whole, in boxes. At least 6.
    // If there are any, only these variables are shown, as the active frame sees them.
    std::vector<std::string> only = {};
    // For `compare`: a variable that is being explained, and the frame that binds it. Neither is folded
    // away, and frames that have made tail calls are shown, because the other policy may find the name there.
    std::string explained_name = {};
    Frame explained_frame = {};

    void explain(const Access& access) {
        explained_name = access.name.name.name();
        explained_frame = access.binding ? Frame(access.binding->frame()) : Frame();
    }
};

// An object has the same id, and a global variable the same row, in all the snapshots of one builder.
class SnapshotBuilder {
public:
    // The session must outlive the builder.
    SnapshotBuilder(Session& session, const EnvironmentNotation& notation);

    Snapshot build(const CallStack& calls, const SnapshotOptions& options);
    // What the snapshots have cost so far, in units of about one step along a list.
    std::uint64_t work() const { return work_; }

private:
    SnapshotContext context_;
    GlobalRows globals_;
    std::uint64_t work_ = 0;
};

}  // namespace triglot::workbench::diagram
