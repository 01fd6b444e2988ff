#include "workbench/views/snapshot/folding.hpp"

#include <algorithm>
#include <queue>

namespace triglot::workbench::diagram {
namespace {

constexpr std::size_t longest_whole_recursion = 6;
constexpr std::size_t most_frames_unfolded = 12;
constexpr std::size_t ends_of_recursion = 2;
constexpr std::size_t ends_of_stack = 4;
constexpr std::size_t most_extra_parents = 6;

struct IsOlder {
    bool operator()(Frame left, Frame right) const { return left.number() < right.number(); }
};

void fold_recursions(const std::vector<Frame>& frames, std::vector<bool>& shown) {
    for (std::size_t begin = 0, end = 0; begin < frames.size(); begin = end) {
        for (++end; end < frames.size() && is_same_procedure(frames[end], frames[begin]);) ++end;
        if (end - begin <= longest_whole_recursion) continue;
        for (std::size_t index = begin + ends_of_recursion; index < end - ends_of_recursion; ++index)
            shown[index] = false;
    }
}

// For procedures that call each other in turn.
void fold_middle(std::vector<bool>& shown) {
    const auto count = static_cast<std::size_t>(std::count(shown.begin(), shown.end(), true));
    if (count <= most_frames_unfolded) return;
    std::size_t rank = 0;
    for (auto&& is_shown : shown) {
        if (!is_shown) continue;
        is_shown = rank < ends_of_stack || rank >= count - ends_of_stack;
        ++rank;
    }
}

}  // namespace

// A parent is older than its child, so taking the newest first meets each frame once.
std::vector<Frame> frames_in_use(const CallStack& calls, bool with_tail_callers) {
    std::priority_queue<Frame, std::vector<Frame>, IsOlder> pending;
    std::vector<Frame> frames;
    const auto take_down_to = [&](std::int64_t number) {
        while (!pending.empty() && pending.top().number() > number) {
            const Frame frame = pending.top();
            pending.pop();
            if (!frames.empty() && !IsOlder()(frame, frames.back())) continue;
            frames.push_back(frame);
            if (!frame.parent().is_global()) pending.push(frame.parent());
        }
    };
    pending.push(calls.active());
    for (auto call = calls.open().rbegin(); call != calls.open().rend(); ++call) {
        take_down_to(Frame(call->frame).number());
        pending.emplace(call->frame);
        if (!Frame(call->resumes).is_global()) pending.emplace(call->resumes);
        if (with_tail_callers && !Frame(call->caller).is_global()) pending.emplace(call->caller);
    }
    take_down_to(0);
    std::reverse(frames.begin(), frames.end());
    return frames;
}

std::vector<bool> frames_to_show(const std::vector<Frame>& frames, const std::vector<Frame>& needed) {
    std::vector<bool> shown(frames.size(), true);
    fold_recursions(frames, shown);
    fold_middle(shown);
    for (const Frame frame : needed) {
        if (const auto index = index_of(frames, frame)) shown[*index] = true;
    }
    // A parent that is not just the next frame of a chain is worth seeing.
    std::size_t extra = 0;
    for (std::size_t index = frames.size(); index-- > 0 && extra < most_extra_parents;) {
        const auto parent = shown[index] ? index_of(frames, frames[index].parent()) : std::nullopt;
        if (!parent || shown[*parent] || (*parent + 1 == index && frames[index].kind() == Frame::Kind::Call))
            continue;
        shown[*parent] = true;
        ++extra;
    }
    // A fold of one frame would save nothing.
    for (std::size_t index = 1; index + 1 < frames.size(); ++index) {
        if (shown[index - 1] && shown[index + 1]) shown[index] = true;
    }
    return shown;
}

std::optional<std::size_t> index_of(const std::vector<Frame>& frames, Frame frame) {
    const auto found = std::lower_bound(frames.begin(), frames.end(), frame, IsOlder());
    if (found == frames.end() || *found != frame) return std::nullopt;
    return static_cast<std::size_t>(found - frames.begin());
}

}  // namespace triglot::workbench::diagram
