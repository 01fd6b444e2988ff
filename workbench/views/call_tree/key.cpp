#include "workbench/views/call_tree/key.hpp"

#include <algorithm>

#include "common/text/counts.hpp"

namespace triglot::workbench::call_tree {
namespace {

using Sample = KeyEntry::Sample;

constexpr int least_key_width = 640;
constexpr int between_entries = 28;
constexpr int above_key = 14;
constexpr int between_key_rows = 6;

std::vector<KeyEntry> key_to(const Picture& picture, Tally hidden) {
    std::vector<KeyEntry> key;
    if (std::ranges::any_of(picture.boxes, &Box::is_repeat))
        key.push_back({Sample::Repeat, {Tone::Remark, "repeats an earlier call"}});
    if (std::ranges::any_of(picture.edges, &Edge::is_tail_call))
        key.push_back({Sample::TailCall, {Tone::Remark, "tail call"}});
    if (std::ranges::count(picture.boxes, Kind::Output, &Box::kind) > 0)
        key.push_back({Sample::None, {Tone::Remark, "text with no box is output"}});
    if (hidden.is_empty()) return key;
    std::string counts = hidden.calls == 0 ? "" : counted(hidden.calls, "call");
    if (hidden.choices > 0) counts += (counts.empty() ? "" : " and ") + counted(hidden.choices, "choice");
    key.push_back({Sample::Fold, {Tone::Remark, counts + " folded away"}});
    return key;
}

// The entries fill rows, from `top` down. Returns the size of the picture with them.
Size place_key(std::vector<KeyEntry>& key, Size tree, int top) {
    Size size = tree;
    Point next = {0, top};
    for (KeyEntry& entry : key) {
        const int width = (entry.sample == Sample::None ? 0 : sample_width) + width_of(entry.phrase.text);
        if (next.x > 0 && next.x + width > std::max(tree.width, least_key_width))
            next = {0, next.y + row_height + between_key_rows};
        entry.corner = {next.x + margin, next.y + margin};
        size = {std::max(size.width, next.x + width), next.y + row_height};
        next.x += width + between_entries;
    }
    return size;
}

}  // namespace

void add_key_and_margin(Picture& picture, Tally hidden, const std::vector<Phrase>& remarks) {
    picture.key = key_to(picture, hidden);
    for (const Phrase& remark : remarks) picture.key.push_back({Sample::None, remark});
    const Size tree = picture.size;
    const Size whole = place_key(picture.key, tree, tree.height == 0 ? 0 : tree.height + above_key);

    const auto move = [&](Point& point) {
        point = {point.x + margin + (whole.width - tree.width) / 2, point.y + margin};
    };
    for (Box& box : picture.boxes) move(box.corner);
    for (Edge& edge : picture.edges) std::ranges::for_each(edge.points, move);
    picture.size = {whole.width + 2 * margin, whole.height + 2 * margin};
}

}  // namespace triglot::workbench::call_tree
