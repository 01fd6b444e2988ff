// An environment diagram as lines of text, for a terminal.

#include <map>
#include <set>

#include "common/text/utf8.hpp"
#include "workbench/views/diagram/reports.hpp"

namespace triglot::workbench::diagram {
namespace {

using Kind = Node::Kind;

bool is_link_of_list(const Node& node) {
    return node.kind == Kind::Pair || node.kind == Kind::FoldedPairs || node.is_forced();
}

class TextWriter {
public:
    TextWriter(const Snapshot& snapshot, bool blank) : snapshot_(snapshot), blank_(blank) {
        std::map<std::string, int> arrivals;
        for (const Node& node : snapshot.nodes) {
            nodes_[node.id] = &node;
            for (const Slot& slot : node.slots) ++arrivals[slot.target];
        }
        // A box that only one cdr points to needs no name: it follows on the same line.
        for (const Node& node : snapshot.nodes) {
            if (!is_link_of_list(node)) continue;
            const std::string& next = node.slots.back().target;
            if (!next.empty() && arrivals[next] == 1 && is_link_of_list(*nodes_.at(next)))
                followers_.insert(next);
        }
    }

    std::string write() && {
        for (const Node& node : snapshot_.nodes) {
            if (followers_.contains(node.id)) continue;
            const bool is_one_line = !node.is_frame() && node.kind != Kind::Record && node.code.empty();
            if (!text_.empty() && !(is_one_line && after_one_line_)) text_ += "\n";
            after_one_line_ = is_one_line;
            text_ += (node.is_frame() ? frame_heading(node) : node.id + ": " + object_heading(node)) + "\n";
            if (node.kind == Kind::Frame || node.kind == Kind::Record) write_rows(node);
            for (const std::string& line : node.code) text_ += "    " + line + "\n";
        }
        if (snapshot_.frames_left_out != 0) text_ += "\n" + left_out_remark(snapshot_) + "\n";
        return std::move(text_);
    }

private:
    std::string frame_heading(const Node& node) const {
        std::string remarks(state_word(node));
        // Under dynamic scope the caller is the parent, which a worksheet asks for.
        if (!blank_ && !node.caller.empty() && node.kind == Kind::Frame) {
            const Node& caller = *nodes_.at(node.caller);
            remarks += (remarks.empty() ? "called from " : ", called from ") +
                       (caller.folded != 0 ? "a folded frame" : caller.name);
        }
        return node.heading() + node.aside(blank_) + (remarks.empty() ? "" : "  (" + remarks + ")");
    }

    std::string object_heading(const Node& node) const {
        const std::string frame =
            node.parent_name.empty() ? "" : " [frame = " + (blank_ ? "______" : node.parent_name) + "]";
        if (node.kind == Kind::Procedure) return (node.title.empty() ? "λ" : node.title) + frame;
        if (node.kind == Kind::Record) return node.title;
        if (node.kind == Kind::Promise && !node.is_forced()) return node.title + ", not forced" + frame;
        std::string line;
        for (const Node* link = &node;; link = nodes_.at(link->slots.back().target)) {
            const bool leads_on = is_link_of_list(*link) && followers_.contains(link->slots.back().target);
            line += link->kind == Kind::Promise ? "[" + link->title + ", forced|"
                    : link->folded != 0         ? "[" + link->title + "|"
                                                : "[";
            for (const Slot& slot : link->slots) {
                const bool is_last = &slot == &link->slots.back();
                line += (is_last && leads_on ? "•" : value_of(slot, false)) + (is_last ? "]" : "|");
            }
            if (!leads_on) return line;
            line += "→";
        }
    }

    std::string value_of(const Slot& slot, bool is_binding) const {
        if (blank_ && is_binding) return "______";
        if (slot.kind == Slot::Kind::Pointer) return "→ " + slot.target;
        if (slot.kind == Slot::Kind::EmptyList) return "/";
        return blank_ && slot.kind == Slot::Kind::Inline ? "___" : slot.text;
    }

    void write_rows(const Node& node) {
        std::size_t width = 0;
        for (const Slot& slot : node.slots) width = std::max(width, utf8::width(slot.name));
        for (const Slot& slot : node.slots) {
            const std::string gap(width - utf8::width(slot.name) + 2, ' ');
            text_ += "    " +
                     (slot.name.empty() ? slot.text : slot.name + gap + value_of(slot, node.is_frame())) +
                     "\n";
        }
    }

    const Snapshot& snapshot_;
    const bool blank_;
    std::map<std::string, const Node*> nodes_;
    std::set<std::string> followers_;
    std::string text_;
    bool after_one_line_ = false;
};

}  // namespace

std::string to_text(const Snapshot& snapshot, bool blank) { return TextWriter(snapshot, blank).write(); }

}  // namespace triglot::workbench::diagram
