// How running code hears of a stop where nothing can interrupt it.
//
// Elsewhere a signal or another thread sets the stop flag. WebAssembly has neither, so there the engines,
// poll_limits and the memory account call heartbeat() now and then, and that looks at the clock and at the
// Stop button. In any other build all of this compiles to nothing.
#pragma once

namespace triglot {

#ifdef __EMSCRIPTEN__
inline constexpr bool needs_heartbeat = true;
// Each WebAssembly program defines it. It may be called inside any allocation, so it must not throw.
void heartbeat();
#else
inline constexpr bool needs_heartbeat = false;
inline void heartbeat() {}
#endif

// Counts the work between two heartbeats, which are too dear to have at every step.
class HeartbeatCounter {
public:
    static constexpr int quick_step = 1;   // Such as a call in compiled code.
    static constexpr int slow_step = 128;  // Such as a primitive, which may walk a long list.

    // Whether it is time for a heartbeat.
    bool count(int work) {
        if (!needs_heartbeat || (left_ -= work) > 0) [[likely]]
            return false;
        left_ = work_between_beats;
        return true;
    }

private:
    static constexpr int work_between_beats = 16'384;

    int left_ = work_between_beats;
};

}  // namespace triglot
