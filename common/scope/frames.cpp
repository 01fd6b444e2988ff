#include "common/scope/frames.hpp"

#include <algorithm>

namespace triglot {
namespace {

constexpr std::size_t long_search = 16;  // In frames.
constexpr std::size_t shortcut_spacing = 8;

// A frame's shortcuts are a linked list of vectors. `Answer` is a Binding, or 0 for "in no frame".
enum ShortcutSlot : std::uint8_t { Name, Answer, Generation, NextShortcut };

// The list is newest first, so everything after a shortcut that is too old is too old as well.
Value current_shortcuts(Frame frame, std::int64_t generation) {
    const Value list = frame.object().slot(Frame::ShortcutsSlot);
    return list != Value() && list.slot(Generation).as_small() == generation ? list : Value();
}

std::optional<Value> find_shortcut(Frame frame, const Cell& name, std::int64_t generation) {
    for (Value link = current_shortcuts(frame, generation); link != Value(); link = link.slot(NextShortcut)) {
        if (link.slot(Name) == Value::pointer(&name)) return link.slot(Answer);
    }
    return std::nullopt;
}

}  // namespace

Binding Frames::bind_late(Frame frame, Cell& name, Value value, Span span) {
    ++generation_;
    return bind_under(frame, frame, name, value, span);
}

Binding Frames::bind_under(Frame newest, Frame frame, Cell& name, Value value, Span span) {
    for (; newest != frame; newest = newest.parent()) {
        heap_.set_slot(newest.object(), Frame::ShortcutsSlot, Value());
    }
    name.bound_in_frames = true;
    return bind(frame, name, value, span);
}

std::optional<Binding> Frames::find(Frame start, const Cell& name) {
    if (!name.bound_in_frames) return std::nullopt;
    std::optional<Binding> found;
    std::size_t distance = 0;
    for (Frame frame = start; !frame.is_global(); frame = frame.parent(), ++distance) {
        found = frame.find_here(name);
        if (found) break;
        if (const std::optional<Value> answer = find_shortcut(frame, name, generation_)) {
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
            Type::Vector, {Value::pointer(&name), found ? found->object : Value(), Value::small(generation_),
                           current_shortcuts(frame, generation_)});
        heap_.set_slot(frame.object(), Frame::ShortcutsSlot, shortcut);
    }
}

void Frames::drop_shadowed(Frame newest) {
    const auto is_visible = [&](Binding binding) {
        return std::ranges::none_of(kept_,
                                    [&](Frame newer) { return newer.find_here(binding.name()).has_value(); });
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
    copy.slot(Frame::ShortcutsSlot) = Value();
    // Otherwise the bindings would keep the original alive, and with it the frames that were dropped.
    for (Value link = copy.slot(Frame::NewestSlot); link != Value(); link = link.slot(Binding::NextSlot)) {
        heap_.set_slot(link, Binding::FrameSlot, copy);
    }
    return Frame(copy);
}

}  // namespace triglot
