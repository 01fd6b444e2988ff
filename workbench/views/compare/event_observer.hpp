// Turns a run into a row of events that can be compared with another run's: one for each step, and one
// for each use of a variable. An event is two numbers, so it means the same in any session.
#pragma once

#include "workbench/views/watched_run.hpp"

namespace triglot::workbench {

struct Event {
    std::uint64_t place = 0;    // A digest of the source position, and of the action and name if any.
    std::uint64_t binding = 0;  // Equal in two runs that are in step if they found the same binding.
};

class EventObserver : public Observer {
public:
    explicit EventObserver(Experiment experiment) : run_(std::move(experiment), *this, &prelude_) {}

    WatchedRun& run() { return run_; }

protected:
    // `events()` is its index. `access` is null for a step.
    virtual void note(Event event, Span span, const Access* access) = 0;

    std::uint64_t events() const { return events_; }
    std::uint64_t accesses() const { return accesses_; }
    // The runs may have made different numbers of frames in the prelude, whose own frames all give 0.
    std::int64_t number_since_prelude(Frame frame) const;

private:
    struct NewestFrame final : Observer {
        void on_enter(Value /*procedure*/, Frame frame, Frame /*caller*/, Span /*call*/,
                      bool /*replaces*/) override {
            number = frame.number();
        }
        void on_block(Frame frame, Span /*span*/) override { number = frame.number(); }

        std::int64_t number = 0;
    };

    void on_step(Span span, Frame frame) final;
    void on_access(const Access& access) final;
    std::uint64_t digest(Span span);
    std::uint64_t identity(const Access& access);

    NewestFrame prelude_;
    WatchedRun run_;
    std::uint64_t events_ = 0;
    std::uint64_t accesses_ = 0;
    const Source* source_ = nullptr;  // Of the last event.
    std::uint64_t source_digest_ = 0;
};

// Adds a number to a digest.
constexpr std::uint64_t mix(std::uint64_t digest, std::uint64_t more) {
    const std::uint64_t product = (digest ^ more) * 0x9E37'79B9'7F4A'7C15;
    return product ^ (product >> 29);
}

}  // namespace triglot::workbench
