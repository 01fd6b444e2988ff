#include "common/scope/frames.hpp"

#include <algorithm>

#include "common/scope/frame_index.hpp"

namespace triglot {
namespace {

constexpr std::size_t long_search = 16;  // In frames.
constexpr std::size_t shortcut_spacing = 8;
constexpr std::size_t large_frame = 16;  // In bindings.

// A shortcut is a vector. `Answer` is a Binding, or 0 for "in no frame". It holds only until the name is
// next bound late, perhaps in one of the frames that it passes over.
enum ShortcutSlot : std::uint8_t { Answer, Name = Binding::NameSlot, LateBindings };

// For a frame that does not bind the name itself.
std::optional<Value> find_shortcut(Frame frame, const Cell& name) {
    const std::optional<Value> shortcut = FrameIndex(frame).find(name);
    if (!shortcut || shortcut->slot(LateBindings).as_small() != name.late_bindings) return std::nullopt;
    return shortcut->slot(Answer);
}

}  // namespace

Binding Frames::bind_late(Frame frame, Cell& name, Value value, Span span) {
    ++name.late_bindings;
    return bind_under(frame, frame, name, value, span);
}

Binding Frames::bind_under(Frame newest, Frame frame, Cell& name, Value value, Span span) {
    for (; newest != frame; newest = newest.parent()) {
        heap_.set_slot(newest.object(), Frame::IndexSlot, Value());
    }
    name.bound_in_frames = true;
    return bind(frame, name, value, span);
}

std::optional<Binding> Frames::find_here(Frame frame, const Cell& name) {
    Value link = frame.object().slot(Frame::NewestSlot);
    for (std::size_t passed = 0; passed < large_frame; ++passed, link = link.slot(Binding::NextSlot)) {
        if (link == Value()) return std::nullopt;
        if (&Binding{link}.name() == &name) return Binding{link};
    }
    const FrameIndex index(frame);
    index.add_new_bindings(heap_);
    const std::optional<Value> item = index.find(name);
    return item && item->is(Type::Binding) ? std::optional(Binding{*item}) : std::nullopt;
}

std::optional<Binding> Frames::find(Frame start, const Cell& name) {
    if (!name.bound_in_frames) return std::nullopt;
    std::optional<Binding> found;
    std::size_t distance = 0;
    for (Frame frame = start; !frame.is_global(); frame = frame.parent(), ++distance) {
        found = find_here(frame, name);
        if (found) break;
        if (const std::optional<Value> answer = find_shortcut(frame, name)) {
            if (*answer != Value()) found = Binding{*answer};
            break;
        }
    }
    if (distance >= long_search) leave_shortcuts(start, distance, name, found);
    return found;
}

void Frames::leave_shortcuts(Frame start, std::size_t distance, const Cell& name,
                             std::optional<Binding> found) {
    Frame frame = start;
    for (std::size_t passed = 0; passed < distance; ++passed, frame = frame.parent()) {
        // Not the newest frames, which will soon be gone.
        if (passed % shortcut_spacing != shortcut_spacing / 2) continue;
        const Value shortcut = heap_.make_object(
            Type::Vector,
            {found ? found->object : Value(), Value::pointer(&name), Value::small(name.late_bindings)});
        FrameIndex(frame).put(heap_, shortcut);
    }
}

void Frames::drop_shadowed(Frame newest) {
    const auto is_visible = [&](Binding binding) {
        return std::ranges::none_of(
            kept_, [&](Frame newer) { return find_here(newer, binding.name()).has_value(); });
    };
    kept_.assign(1, newest);
    std::size_t to_relink = 0;  // The kept frames that are newer than a dropped one.
    Frame rest;                 // What follows the oldest dropped one.
    for (Frame frame = newest.parent(); !frame.is_global() && frame.position() == newest.position();
         frame = frame.parent()) {
        if (frame.find_if(is_visible)) {
            kept_.push_back(frame);
        } else {
            to_relink = kept_.size();
            rest = frame.parent();
        }
    }
    if (to_relink == 0) return;
    // A continuation may hold an older frame and need its parents, so copies of those are relinked.
    while (--to_relink > 0) rest = copy_with_parent(kept_[to_relink], rest);
    heap_.set_slot(newest.object(), Frame::ParentSlot, rest.object());
}

// The copy shares the bindings, so an assignment through either frame is seen through both.
Frame Frames::copy_with_parent(Frame frame, Frame parent) {
    const Value original = frame.object();
    const Value copy =
        heap_.make_object(Type::Frame, std::span<const Value>(original.slots(), original.size()));
    copy.slot(Frame::ParentSlot) = parent.object();
    copy.slot(Frame::IndexSlot) = Value();
    // Otherwise the bindings would keep the original alive, and with it the frames that were dropped.
    for (Value link = copy.slot(Frame::NewestSlot); link != Value(); link = link.slot(Binding::NextSlot)) {
        heap_.set_slot(link, Binding::FrameSlot, copy);
    }
    return Frame(copy);
}

}  // namespace triglot
