// Turns values into the slots and the boxes of a snapshot, cutting what is too long to draw.
#pragma once

#include <deque>
#include <functional>
#include <map>
#include <unordered_map>

#include "common/data/heap/weak_table.hpp"
#include "common/language/language.hpp"
#include "workbench/views/snapshot/excerpt.hpp"
#include "workbench/views/snapshot/snapshot.hpp"

namespace triglot::workbench::diagram {

// Gives each object an id, such as "pair3", that it keeps from one snapshot to the next.
class ObjectIds {
public:
    explicit ObjectIds(Heap& heap) : numbers_(heap) {}
    std::string of(Value object, const std::string& kind);

private:
    WeakTable numbers_;
    std::map<std::string, std::int64_t> counts_;
};

// What the snapshots of one session have in common.
struct SnapshotContext {
    Language& language;
    const EnvironmentNotation& notation;
    ObjectIds ids;
    CodeExcerpts excerpts;
};

// The boxes of one snapshot that are not frames. No collection can happen while a snapshot is built,
// so an object's address tells whether it has a box already.
class ObjectBoxes {
public:
    // Shows a frame that an object points to, and returns its id. Empty if there is no room.
    using ShowFrame = std::function<std::string(Frame)>;

    using Addresses = std::vector<std::uint64_t>;

    ObjectBoxes(SnapshotContext& context, ShowFrame show_frame, std::size_t longest_list,
                const Addresses& never_folded)
        : context_(context),
          language_(context.language),
          show_frame_(std::move(show_frame)),
          longest_list_(longest_list),
          never_folded_(never_folded) {}

    // If the value needs a box, the slot points to one that fill_next will complete.
    Slot slot(std::string_view name, Value value, std::size_t columns);
    bool has_box_for(Value value) const { return drawn_.contains(value.bits()); }
    void add_preview(Slot& slot, Value value) const;
    // Completes the oldest unfinished box, which may start others. False if there was none.
    bool fill_next();

    std::deque<Node>& nodes() { return nodes_; }
    std::uint64_t work() const { return work_; }  // The number of objects looked at.
    // Pairs that were folded away before it was found that something points to them. Those values have been
    // written inline. To draw them, build the snapshot again with these never folded.
    const Addresses& entries_into_folds() const { return entries_into_folds_; }

private:
    struct Stretch {
        Value first;
        std::size_t length = 0;  // In boxes.
    };

    std::optional<Node::Kind> kind_of(Value value);
    Node& add(Value value, Node::Kind kind);
    std::optional<Value> next_in_list(Value value) const;
    std::size_t undrawn_length(Value first);
    std::optional<Value> entry_into_fold(Value first, std::size_t length);
    void add_list(Value first);
    Node& add_fold(Node& before, std::size_t count);

    void fill(Node& node, Value value);
    void fill_procedure(Node& node, Value closure);
    void fill_promise(Node& node, Value promise);
    void link_to_frame(Node& node, Value closure);

    SnapshotContext& context_;
    const Language& language_;
    ShowFrame show_frame_;
    std::size_t longest_list_;  // That is drawn whole, in boxes.
    const Addresses& never_folded_;
    Addresses entries_into_folds_;
    std::unordered_map<std::uint64_t, Stretch> hidden_before_;  // What each fold hides, by the box after it.
    std::deque<Node> nodes_;
    std::unordered_map<std::uint64_t, Node*> drawn_;
    std::unordered_map<const Node*, std::string> folds_;  // The fold that follows a node, if one does.
    std::deque<std::pair<Node*, Value>> unfinished_;
    std::uint64_t work_ = 0;
};

// Which of `count` rows or cells to keep, so that at most `most` are: the first ones and the last two.
inline bool is_kept(std::size_t index, std::size_t count, std::size_t most) {
    return count <= most || index + 3 < most || index + 2 >= count;
}

Slot remark_of_more(std::size_t count);
std::string name_of(Frame frame);  // Such as "f3".

}  // namespace triglot::workbench::diagram
