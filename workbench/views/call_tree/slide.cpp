#include "workbench/views/call_tree/slide.hpp"

#include <algorithm>

#include "common/text/counts.hpp"
#include "common/text/fitting.hpp"
#include "workbench/views/call_tree/boxes.hpp"
#include "workbench/views/call_tree/key.hpp"
#include "workbench/views/call_tree/layout.hpp"
#include "workbench/views/call_tree/pruning.hpp"

namespace triglot::workbench::call_tree {
namespace {

using diagram::slide;
using diagram::smallest_readable_text;

constexpr Size largest_picture = {slide.width * font_size / smallest_readable_text,
                                  slide.height* font_size / smallest_readable_text};
constexpr std::size_t most_boxes = 400;  // More never fit, so they need not be tried.
// Of a run that is far too big, a few more boxes would tell nothing. So its picture has room to breathe.
constexpr std::size_t most_nodes_of_small_run = 90;
constexpr std::size_t most_boxes_of_big_run = 32;
constexpr std::size_t crowded_clip = 24;
constexpr std::size_t longest_remark = 110;

struct Look {
    Arrangement arrangement;
    Results results;
};

// The best comes first.
constexpr Look looks[] = {
    {{}, Results::Below},
    {{.is_tight = true}, Results::Below},
    {{.is_tight = true}, Results::Beside},
    {{.is_turned = true}, Results::Beside},
    {{.is_turned = true}, Results::Below},
    {{.is_turned = true, .is_tight = true}, Results::Below},
};

// The smaller this is, the larger a picture appears on a slide.
int bulk_of(Size size) { return std::max(size.width * slide.height, size.height * slide.width); }

Phrase remark(Tone tone, std::string_view text) {
    return {tone, first_line_clipped(escape_controls(text), longest_remark)};
}

Phrase remark_on(std::uint64_t calls, const PrunedNames& names) {
    std::string text = "not drawn: " + counted(calls, "call") + " of ";
    for (const std::string& name : names) text += (&name == &names.front() ? "" : ", ") + name;
    return remark(Tone::Remark, text);
}

class Fitter {
public:
    Fitter(CallTree tree, CallStyle style, std::string_view error)
        : tree_(std::move(tree)), repeats_(find_repeats(tree_)), style_(style), error_(error) {}

    Picture fit() {
        remove_setting_up(tree_, pruned_);
        if (auto picture = whole()) return std::move(*picture);
        style_.clip = style_.clip.value_or(crowded_clip);
        if (auto picture = whole()) return std::move(*picture);
        lacks_output_ = std::ranges::count(tree_, Kind::Output, &Node::kind) > 0;
        remove_output(tree_);
        for (const Recursion recursion : {Recursion::Any, Recursion::Tree}) {
            if (auto picture = whole()) return std::move(*picture);
            remove_helpers(tree_, recursion, pruned_);
        }
        if (auto picture = whole()) return std::move(*picture);
        return folded();
    }

private:
    std::vector<Phrase> remarks(std::uint64_t pruned_calls) const {
        std::vector<Phrase> all;
        if (tree_[root].children.empty()) all.push_back({Tone::Remark, "There are no calls to show."});
        if (lacks_output_) all.push_back({Tone::Remark, "output is not drawn"});
        if (pruned_calls > 0) all.push_back(remark_on(pruned_calls, pruned_));
        if (!error_.empty()) all.push_back(remark(Tone::Trouble, "error: " + error_));
        return all;
    }

    Picture draw(const ShownTree& shown, Look look, Size room) const {
        Tally hidden;
        std::uint64_t pruned_calls = 0;
        for (const ShownNode& node : shown) {
            hidden.add(node.hidden);
            pruned_calls += node.pruned;
        }
        const std::vector<Box> boxes = boxes_of(tree_, shown, repeats_, style_, look.results);
        const int width = room.width - 2 * margin;
        std::optional<Picture> best;
        for (const int row_width : {width, width * 3 / 4, width / 2}) {
            Picture picture = lay_out(boxes, look.arrangement, row_width, width);
            add_key_and_margin(picture, hidden, remarks(pruned_calls));
            if (!best || bulk_of(picture.size) < bulk_of(best->size)) best = std::move(picture);
            if (shown[root].children.size() < 2) break;
        }
        return std::move(*best);
    }

    std::optional<Picture> whole() const {
        const Folder folder(tree_);
        if (folder.sizes().back() > most_boxes) return std::nullopt;
        const ShownTree shown = folder.fold_to(folder.sizes().back());
        for (const Look& look : looks) {
            Picture picture = draw(shown, look, largest_picture);
            if (picture.size.fits_in(largest_picture)) return picture;
        }
        return std::nullopt;
    }

    Picture folded() const {
        const Folder folder(tree_);
        const std::vector<std::size_t>& sizes = folder.sizes();
        const bool is_big = sizes.back() > most_nodes_of_small_run;
        const Size room = is_big ? slide : largest_picture;
        const auto end = std::ranges::upper_bound(sizes, is_big ? most_boxes_of_big_run : most_boxes);
        // If not even one call fits, there is only a count of them all.
        std::size_t best_size = 0;
        Look best_look = looks[0];
        for (const Look& look : looks) {
            const auto too_many = std::partition_point(sizes.begin(), end, [&](std::size_t size) {
                return draw(folder.fold_to(size), look, room).size.fits_in(room);
            });
            // A worse look must show more than twice as much to be worth it.
            if (too_many == sizes.begin() || too_many[-1] <= 2 * best_size) continue;
            best_size = too_many[-1];
            best_look = look;
        }
        return draw(folder.fold_to(best_size), best_look, room);
    }

    CallTree tree_;
    std::vector<bool> repeats_;
    CallStyle style_;
    std::string error_;
    PrunedNames pruned_;
    bool lacks_output_ = false;
};

}  // namespace

Picture fit_to_slide(CallTree tree, CallStyle style, std::string_view error) {
    return Fitter(std::move(tree), style, error).fit();
}

}  // namespace triglot::workbench::call_tree
