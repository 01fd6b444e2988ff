#include "common/scope/frame.hpp"

#include <algorithm>

namespace triglot {

std::vector<Binding> Frame::bindings() const {
    std::vector<Binding> all;
    for (Value link = object_.slot(NewestSlot); link != Value(); link = link.slot(Binding::NextSlot)) {
        all.push_back({link});
    }
    std::reverse(all.begin(), all.end());
    return all;
}

std::optional<Binding> Frame::find(const Cell& name) const {
    if (!name.bound_in_frames) return std::nullopt;
    for (Frame frame = *this; !frame.is_global(); frame = frame.parent()) {
        if (const auto binding = frame.find_here(name)) return binding;
    }
    return std::nullopt;
}

}  // namespace triglot
