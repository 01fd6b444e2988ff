#include "workbench/views/compare/event_observer.hpp"

namespace triglot::workbench {
namespace {

constexpr std::uint64_t unbound = 0;
constexpr std::uint64_t global = 1;

std::uint64_t mix_text(std::uint64_t digest, std::string_view text) {
    for (const char byte : text) digest = mix(digest, static_cast<unsigned char>(byte));
    return digest;
}

}  // namespace

// A span's own offsets would not do: they depend on which library files have been read so far.
std::uint64_t EventObserver::digest(Span span) {
    if (source_ == nullptr || !source_->contains(span)) {
        source_ = run_.sources().find(span);
        if (source_ == nullptr) return 0;
        source_digest_ = mix_text(source_->text().size(), source_->name());
    }
    return mix(mix(source_digest_, source_->offset(span)), span.end - span.begin);
}

// The name is part of the event's place, and a frame binds a name once, so the frame tells the binding.
std::uint64_t EventObserver::identity(const Access& access) {
    if (access.action == Access::Action::Define) return global;
    if (!access.binding) {
        return access.action == Access::Action::Read && access.value == Value::unbound() ? unbound : global;
    }
    const std::int64_t frame = number_since_prelude(Frame(access.binding->frame()));
    return frame > 0 ? global + frame : digest(access.binding->span());
}

std::int64_t EventObserver::number_since_prelude(Frame frame) const {
    return std::max<std::int64_t>(frame.number() - prelude_.number, 0);
}

void EventObserver::on_step(Span span, Frame /*frame*/) {
    note({digest(span)}, span, nullptr);
    ++events_;
}

void EventObserver::on_access(const Access& access) {
    ++accesses_;
    const std::uint64_t place = mix(digest(access.span), static_cast<std::uint64_t>(access.action));
    note({mix_text(place, access.name.name.name()), identity(access)}, access.span, &access);
    ++events_;
}

}  // namespace triglot::workbench
