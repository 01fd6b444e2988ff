// Counts the work that built-in procedures do, which no observer can see. `growth` needs it to tell that
// one call of `append` may cost a thousand times as much as another.
//
// A primitive whose cost depends on its arguments says how many items it has visited or made:
//
//     count_work(length);
//
// In a run that nobody measures, that costs one test. So a quick loop says it once, and not at each item.
// An amount never depends on addresses or on the size of a word, so it is the same on every computer.
#pragma once

#include <cstdint>
#include <utility>

namespace triglot {

struct Work {
    std::uint64_t steps = 0;  // Pairs, elements and characters; and the calls that library code makes.
    // Operations on the 64-bit digits of big integers. They are kept apart, because textbooks take
    // arithmetic to be one step.
    std::uint64_t digit_steps = 0;
};

// While it lives, this thread's work is added to it.
class WorkMeter {
public:
    WorkMeter() : outer_(std::exchange(newest_, this)) {}
    WorkMeter(const WorkMeter&) = delete;
    WorkMeter& operator=(const WorkMeter&) = delete;
    ~WorkMeter() { newest_ = outer_; }

    Work take() { return std::exchange(work_, {}); }  // What has been done since the last time.

    // For an amount that itself takes time to find.
    static bool is_running() { return newest_ != nullptr; }
    static void add(Work work) {
        if (!is_running()) [[likely]]
            return;
        newest_->work_.steps += work.steps;
        newest_->work_.digit_steps += work.digit_steps;
    }

private:
    static inline constinit thread_local WorkMeter* newest_ = nullptr;

    WorkMeter* outer_;
    Work work_;
};

inline void count_work(std::uint64_t steps) { WorkMeter::add({.steps = steps}); }
inline void count_digit_work(std::uint64_t steps) { WorkMeter::add({.digit_steps = steps}); }

}  // namespace triglot
