// Turns a run into a row of events that can be held against another run's: one for each step, and one
// for each use of a variable.
#pragma once

#include "workbench/views/compare/comparison.hpp"

namespace triglot::workbench {

struct Event {
    std::uint64_t place = 0;    // A digest of the source position, and of the action and name if any.
    std::uint64_t binding = 0;  // Equal in two runs that are in step if they found the same binding.
};

class EventWatcher : public Watcher {
public:
    void on_access(const Access& access) final;
    void on_enter(Value procedure, Frame frame, Frame caller, Span call, bool replaces) final;
    void on_block(Frame frame, Span span) final;

    std::uint64_t events() const { return events_; }

protected:
    // `events()` is its index. `access` is null for a step.
    virtual void note(Event event, Span span, const Access* access) = 0;

    std::uint64_t accesses() const { return accesses_; }
    // The runs may have made different numbers of frames in the prelude, whose own frames all give 0.
    std::int64_t number_since_prelude(Frame frame) const;

private:
    void on_counted_step(Span span, Frame frame) final;
    std::uint64_t digest(Span span);
    std::uint64_t identity(const Access& access);

    std::uint64_t events_ = 0;
    std::uint64_t accesses_ = 0;
    std::int64_t prelude_frames_ = 0;
    const Source* source_ = nullptr;  // Of the last event.
    std::uint64_t source_digest_ = 0;
};

constexpr std::uint64_t mix(std::uint64_t digest, std::uint64_t more) {
    const std::uint64_t product = (digest ^ more) * 0x9E37'79B9'7F4A'7C15;
    return product ^ (product >> 29);
}

}  // namespace triglot::workbench
