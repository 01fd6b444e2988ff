// An environment diagram as plain data: what is shown at one moment, but not where.
//
// A snapshot is folded already, so its size does not depend on the size of the run. It holds no
// values of the engine, and outlives its session.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

namespace triglot::workbench::diagram {

inline constexpr std::string_view global_id = "global";

// A binding, a field, or one half of a pair.
struct Slot {
    enum class Kind : std::uint8_t {
        Inline,     // `text` is the value.
        Pointer,    // `target` is the value's node. `text` may have the start of the value, as a preview.
        EmptyList,  // Drawn as a slash.
        Remark,     // `text` is no value, but something like "… 12 more".
    };

    Kind kind = Kind::Inline;
    std::string name = {};
    std::string text = {};
    std::string target = {};
    bool is_result = false;       // What the frame's call returned.
    bool is_found = false;        // By the search that is being explained.
    std::string short_text = {};  // What a picture has in place of `text`, if that is long and says little.

    const std::string& pictured_text() const { return short_text.empty() ? text : short_text; }
    bool has_preview() const { return kind == Kind::Pointer && !text.empty(); }
    bool operator==(const Slot&) const = default;
};

// How a frame's call ended. A block, such as a let, is no call.
enum class CallEnd : std::uint8_t { Unknown, Return, TailCall, Jump };

struct Node {
    enum class Kind : std::uint8_t {
        Frame,
        FoldedFrames,
        Procedure,
        Pair,
        FoldedPairs,  // Its one slot leads on to the rest of the list.
        Vector,
        Record,
        Promise,  // Or a thunk. Its one slot is the value, if it has been forced.
        Code,     // Not in a snapshot: a picture gives a procedure's code a box of its own.
    };
    enum class State : std::uint8_t {
        Plain,
        Active,
        Waiting,   // For a call that it made.
        Returned,  // Its call or block is over, in any way, and nothing points to it.
    };

    Kind kind = Kind::Frame;
    std::string id = {};
    std::string name = {};  // A frame's, such as "f3".
    std::string title = {};
    State state = State::Plain;
    std::vector<Slot> slots = {};
    std::vector<std::string> code = {};

    // The ids of frames. A procedure or a promise has its environment as its parent.
    std::string parent = {};
    std::string caller = {};
    std::string parent_name = {};  // The true parent's, even if that is folded.

    std::uint64_t folded = 0;                    // How many frames or elements it stands for.
    std::vector<std::string> folded_names = {};  // Names that are bound here but have no row.
    CallEnd end = CallEnd::Unknown;              // In the state Returned.
    std::uint32_t lambda = 0;                    // Of a procedure: where its text starts.
    bool is_searched = false;                    // For the name that is being explained.

    bool is_frame() const { return kind == Kind::Frame || kind == Kind::FoldedFrames; }
    bool is_forced() const { return kind == Kind::Promise && !slots.empty(); }
    bool operator==(const Node&) const = default;

    // Together these read "f3: withdraw [parent = f1]". A blank diagram has a gap for the parent.
    std::string heading() const {
        return kind == Kind::Frame && id != global_id ? name + ": " + title : title;
    }
    std::string aside(bool blank) const {
        if (kind != Kind::Frame || id == global_id) return {};
        return " [parent = " + (blank ? "______" : parent_name) + "]";
    }
};

struct Snapshot {
    // The frames come first, oldest first, so a parent is before its children.
    std::vector<Node> nodes;
    std::uint64_t frames_left_out = 0;            // They have ended, and were too many to show.
    bool is_selection = false;                    // It shows only some variables that were asked for.
    std::vector<std::string> unknown_names = {};  // That were asked for, and are not bound.
};

// Such as "active" or "returned". Empty for a frame that is waiting, or is only pointed to.
std::string_view state_word(const Node& node);

// A sentence that counts the frames with no box. Empty if there are none.
std::string left_out_remark(const Snapshot& snapshot);

// For a crowded picture. A procedure keeps its parameters and the start of its body, and other nodes all they
// have.
Node with_short_code(Node node);

// Follows the parent arrows from the active frame to the name, and marks the frames and the binding.
void mark_search(Snapshot& snapshot, std::string_view name);

// The snapshots of many moments of one run. Most boxes do not change from one moment to the next, so
// each state of a box is stored once, and a snapshot is a list of the states that it shows.
struct SnapshotSeries {
    using StateList = std::vector<std::uint32_t>;  // Indexes into `states`, in a snapshot's order.

    std::vector<Node> states;
    std::vector<StateList> snapshots;

    void add(Snapshot snapshot);
};

}  // namespace triglot::workbench::diagram
