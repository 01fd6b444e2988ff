#include "workbench/views/snapshot/builder.hpp"

#include <algorithm>
#include <set>

#include "workbench/views/snapshot/excerpt.hpp"
#include "workbench/views/snapshot/folding.hpp"
#include "workbench/views/snapshot/selection.hpp"

namespace triglot::workbench::diagram {
namespace {

constexpr std::size_t most_frames = 40;
constexpr std::size_t most_returned_frames = 8;
constexpr std::size_t most_global_rows = 40;
constexpr std::size_t most_local_rows = 16;
constexpr std::size_t value_columns = 36;
constexpr std::size_t name_columns = 28;
constexpr int most_attempts = 3;
constexpr std::uint64_t work_of_frame = 4;
constexpr std::uint64_t work_of_box = 200;
constexpr std::uint64_t work_of_global = 16;

// Builds one snapshot, whose boxes are limited in number. So the frames in use get theirs first, then
// all that those point to, and last the frames that have returned.
class FrameBoxes {
public:
    FrameBoxes(SnapshotContext& context, std::vector<Variable> globals, const CallStack& calls,
               const SnapshotOptions& options, const ObjectBoxes::Addresses& never_folded)
        : notation_(context.notation),
          globals_(std::move(globals)),
          calls_(calls),
          options_(options),
          selection_(options.only, calls.active(), globals_, context.excerpts.tokeniser()),
          in_use_(options.only.empty() ? frames_in_use(calls, !options.explained_name.empty())
                                       : std::vector<Frame>()),
          objects_(
              context, [this](Frame frame) { return show_reached(frame); }, options.longest_list,
              never_folded) {}

    // Adds its cost to `work`.
    Snapshot build(std::uint64_t& work) {
        add(Frame(), Node::State::Plain);
        add_frames_in_use();
        for (const Frame frame : selection_.frames()) {
            if (node_for(frame) == nullptr) add(frame, Node::State::Plain);
        }
        fill_all();
        Snapshot snapshot{
            .nodes = {}, .is_selection = !options_.only.empty(), .unknown_names = selection_.unknown_names()};
        if (options_.ended_frames != EndedFrames::Ignored && !snapshot.is_selection)
            snapshot.frames_left_out = add_returned_frames();
        fill_all();
        if (options_.top_level_code == TopLevelCode::Described) point_to_procedures_that_are_drawn();
        work += globals_.size() * work_of_global + in_use_.size() * work_of_frame + objects_.work() +
                (boxes_.size() + objects_.nodes().size()) * work_of_box;

        for (auto& [number, box] : boxes_) link(box);
        for (auto& [number, box] : boxes_) snapshot.nodes.push_back(std::move(box.node));
        std::move(objects_.nodes().begin(), objects_.nodes().end(), std::back_inserter(snapshot.nodes));
        if (!options_.explained_name.empty()) mark_search(snapshot, options_.explained_name);
        return snapshot;
    }

    const ObjectBoxes::Addresses& entries_into_folds() const { return objects_.entries_into_folds(); }

private:
    struct Box {
        Frame frame;  // Of a fold, the oldest.
        Node node;
        bool has_one_parent = true;  // Not so for a fold whose frames extend different frames outside it.
    };

    Node& add(Frame frame, Node::State state) {
        Node node{.id = name_of(frame), .name = name_of(frame), .title = title_of(frame), .state = state};
        if (frame == calls_.active()) node.state = Node::State::Active;
        unfilled_.push_back(frame);
        return boxes_.emplace(frame.number(), Box{frame, std::move(node)}).first->second.node;
    }

    Node& add_fold(std::int64_t number, Frame first, std::uint64_t count, Node::State state) {
        const std::string more = remark_of_more(count).text;
        Node node{.kind = Node::Kind::FoldedFrames,
                  .id = "from-f" + std::to_string(number),
                  .name = more,
                  .title = more,
                  .state = state,
                  .folded = count};
        return boxes_.emplace(number, Box{first, std::move(node)}).first->second.node;
    }

    std::string title_of(Frame frame) const {
        if (frame.is_global()) return std::string(global_id);
        const std::string procedure = box_text(frame.procedure_name().name(), name_columns);
        if (frame.kind() == Frame::Kind::Call) return procedure.empty() ? "λ" : procedure;
        return std::string(notation_.block_word) + (procedure.empty() ? "" : " in " + procedure);
    }

    const CallStack::Call* open_call(Frame frame) const {
        const auto found = std::lower_bound(calls_.open().begin(), calls_.open().end(), frame.number(),
                                            [](const CallStack::Call& call, std::int64_t number) {
                                                return Frame(call.frame).number() < number;
                                            });
        return found != calls_.open().end() && found->frame == frame.object() ? &*found : nullptr;
    }

    void add_frames_in_use() {
        const std::vector<bool> shown = frames_to_show(in_use_, {calls_.active(), options_.explained_frame});
        std::string fold_id;
        for (std::size_t index = 0, after_fold = 0; index < in_use_.size();) {
            if (shown[index]) {
                const Frame frame = in_use_[index++];
                Node& node =
                    add(frame, open_call(frame) != nullptr ? Node::State::Waiting : Node::State::Plain);
                if (options_.keeps_ids && !fold_id.empty())
                    node.id = fold_id + "-" + std::to_string(++after_fold);
                continue;
            }
            const std::size_t first = index;
            std::set<const Cell*> names;
            bool has_one_parent = true;
            for (; index < in_use_.size() && !shown[index]; ++index) {
                for (const Binding binding : in_use_[index].bindings()) names.insert(&binding.name());
                const Frame parent = in_use_[index].parent();
                if (parent != in_use_[first].parent() && parent.number() < in_use_[first].number())
                    has_one_parent = false;
            }
            Node& fold = add_fold(in_use_[first].number(), in_use_[first], index - first, Node::State::Plain);
            for (const Cell* name : names) fold.folded_names.emplace_back(name->name.name());
            std::sort(fold.folded_names.begin(), fold.folded_names.end());
            boxes_.at(in_use_[first].number()).has_one_parent = has_one_parent;
            fold_id = fold.id;
            after_fold = 0;
        }
    }

    // The frame's own box, or the fold of frames in use that stands for it.
    const Node* node_for(Frame frame) const {
        if (!index_of(in_use_, frame)) {
            const auto own = boxes_.find(frame.number());
            return own == boxes_.end() ? nullptr : &own->second.node;
        }
        auto box = std::prev(boxes_.upper_bound(frame.number()));
        while (!index_of(in_use_, box->second.frame)) --box;
        return &box->second.node;
    }

    // Gives boxes to a frame that a procedure or a promise points to, and to its ancestors.
    std::string show_reached(Frame frame) {
        std::vector<Frame> missing;
        for (Frame next = frame; node_for(next) == nullptr; next = next.parent()) {
            if (boxes_.size() + missing.size() >= most_frames) return {};
            missing.push_back(next);
        }
        for (const Frame next : missing) add(next, Node::State::Plain);
        return node_for(frame)->id;
    }

    // A few are all shown, and so are the ends of a finished recursion. Returns how many are left out.
    std::uint64_t add_returned_frames() {
        std::uint64_t count = calls_.frames_made();
        for (const auto& [number, box] : boxes_) {
            if (number != 0) count -= std::min(count, std::max<std::uint64_t>(box.node.folded, 1));
        }
        if (options_.ended_frames == EndedFrames::Counted) return count;
        std::vector<Frame> frames;
        for (const CallStack::KeptFrame& kept : calls_.kept_frames()) {
            if (node_for(Frame(kept.frame)) == nullptr) frames.emplace_back(kept.frame);
        }
        if (count + in_use_.size() > most_returned_frames || count != frames.size()) {
            if (!in_use_.empty() || frames.size() <= 5 || count <= 5) return count;
            const auto recurs = [&](Frame frame) { return is_same_procedure(frame, frames[2]); };
            if (!std::all_of(frames.begin() + 2, frames.end() - 2, recurs)) return count;
            returned_fold_ = &add_fold(frames[2].number(), frames[2], count - 4, Node::State::Returned);
            frames.erase(frames.begin() + 2, frames.end() - 2);
        }
        for (const Frame frame : frames) add(frame, Node::State::Returned).end = calls_.end_of(frame);
        return 0;
    }

    // Frames go before objects, so that each binding has its box before a deep structure takes them all.
    void fill_all() {
        do {
            for (; !unfilled_.empty(); unfilled_.pop_front()) fill(boxes_.at(unfilled_.front().number()));
        } while (objects_.fill_next());
    }

    static std::vector<Variable> variables_of(Frame frame) {
        std::vector<Variable> variables;
        for (const Binding binding : frame.bindings())
            variables.push_back({std::string(binding.name().name.name()), binding.value()});
        return variables;
    }

    void fill(Box& box) {
        Node& node = box.node;
        std::vector<Variable> variables = box.frame.is_global() ? globals_ : variables_of(box.frame);
        selection_.leave_out_others(box.frame, variables);
        const std::size_t most = box.frame.is_global() ? most_global_rows : most_local_rows;
        std::size_t skipped = 0;
        for (std::size_t index = 0; index < variables.size(); ++index) {
            const auto& [name, value, description] = variables[index];
            // The newest globals are what a program's last lines are about.
            const std::size_t rank = box.frame.is_global() ? variables.size() - 1 - index : index;
            if (!is_kept(rank, variables.size(), most) && name != options_.explained_name) {
                node.folded_names.push_back(name);
                ++skipped;
                continue;
            }
            if (skipped != 0) node.slots.push_back(remark_of_more(std::exchange(skipped, 0)));
            node.slots.push_back(description.empty() ? objects_.slot(name, value, value_columns)
                                                     : Slot{Slot::Kind::Remark, box_text(name, name_columns),
                                                            box_text(description, value_columns)});
            if (options_.previews_lists && !box.frame.is_global())
                objects_.add_preview(node.slots.back(), value);
        }
        const bool is_over = node.state == Node::State::Returned ||
                             (node.state == Node::State::Active && calls_.is_returning());
        const std::optional<Value> result = is_over ? calls_.result_of(box.frame) : std::nullopt;
        if (result && !result->is_unspecified() && options_.only.empty()) {
            const char* const word = node.end == CallEnd::TailCall ? "leads to" : "returns";
            node.slots.push_back(objects_.slot(word, *result, value_columns));
            node.slots.back().is_result = true;
        }
    }

    // A top-level procedure has a box after all if something else points to it.
    void point_to_procedures_that_are_drawn() {
        for (Slot& slot : boxes_.at(0).node.slots) {
            const auto row = std::ranges::find(globals_, slot.name, &Variable::name);
            if (row != globals_.end() && !row->description.empty() && objects_.has_box_for(row->value))
                slot = objects_.slot(row->name, row->value, value_columns);
        }
    }

    // Sets the arrows to its parent and its caller.
    void link(Box& box) const {
        if (box.frame.is_global()) return;
        Node& node = box.node;
        const Node* parent = node_for(box.frame.parent());
        if (parent == nullptr) parent = returned_fold_;
        if (parent != nullptr && parent != &node && box.has_one_parent) node.parent = parent->id;
        node.parent_name = name_of(box.frame.parent());
        const CallStack::Call* call = open_call(box.frame);
        if (call == nullptr || !options_.only.empty()) return;
        const Node* caller = node_for(Frame(call->caller));
        if (caller == nullptr) caller = node_for(Frame(call->resumes));
        if (caller != nullptr && caller != &node) node.caller = caller->id;
    }

    const EnvironmentNotation& notation_;
    const std::vector<Variable> globals_;
    const CallStack& calls_;
    const SnapshotOptions& options_;
    const Selection selection_;
    const std::vector<Frame> in_use_;
    ObjectBoxes objects_;
    std::map<std::int64_t, Box> boxes_;  // By frame number.
    std::deque<Frame> unfilled_;
    const Node* returned_fold_ = nullptr;
};

}  // namespace

SnapshotBuilder::SnapshotBuilder(Session& session, const EnvironmentNotation& notation)
    : context_{session.language(), notation, ObjectIds(session.interpreter().heap()),
               CodeExcerpts(session.language(), notation, session.options().language->capabilities.tokens)},
      globals_(session.language(), notation) {}

Snapshot SnapshotBuilder::build(const CallStack& calls, const SnapshotOptions& options) {
    const TopLevelCode code = options.only.empty() ? options.top_level_code : TopLevelCode::Drawn;
    ObjectBoxes::Addresses never_folded;
    for (int attempt = 1;; ++attempt) {
        FrameBoxes boxes(context_, globals_.current(code), calls, options, never_folded);
        Snapshot snapshot = boxes.build(work_);
        if (boxes.entries_into_folds().empty() || attempt == most_attempts) return snapshot;
        std::ranges::copy(boxes.entries_into_folds(), std::back_inserter(never_folded));
    }
}

}  // namespace triglot::workbench::diagram
