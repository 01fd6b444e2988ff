#include "common/scope/frame_search.hpp"

namespace triglot {

std::optional<Binding> FrameSearch::find(Frame start, const Cell& name) {
    if (!name.bound_in_frames) return std::nullopt;
    constexpr std::size_t stride = 16;
    std::vector<std::int64_t> passed;
    std::optional<Binding> found;
    std::size_t distance = 0;
    for (Frame frame = start; !frame.is_global() && !found; frame = frame.parent()) {
        if (++distance >= stride) {
            if (const auto known = answers_.find({frame.number(), &name}); known != answers_.end()) {
                found = known->second;
                break;
            }
            if (distance % stride == 0) passed.push_back(frame.number());
        }
        found = frame.find_here(name);
    }
    for (const std::int64_t number : passed) answers_[{number, &name}] = found;
    return found;
}

}  // namespace triglot
