// The engine's end of its connection to the client, during a run. It gathers text and marks, and sends them
// in updates some thirty times a second. Each time, it listens for Stop.
//
// It runs no further ahead than the client can show. So a program that prints or draws for ever is slowed
// down, and the page is never buried in messages.
#pragma once

#include "common/eval/stop_switch.hpp"
#include "playground/engine/server/live_drawing.hpp"

namespace triglot::playground {

class Connection {
public:
    // What the turtle is about to wait for. The client is told, so that it can ask its user.
    enum class Need : std::uint8_t { Nothing, Step };

    std::shared_ptr<StopSwitch> stop_switch() const { return stop_; }
    LiveDrawing& drawing() { return drawing_; }

    void write(bool is_message, std::string_view text);
    // Sends all that has been gathered. The turtle should take `seconds` to reach its new place.
    void send_update(double seconds = 0, Need need = Need::Nothing);
    void ask_for_line(const workbench::Json& debugging);  // Null if the line is the program's own input.
    void keep_in_touch();  // Sends an update and listens, if it is time to. It does not throw.

    // Waits until the time is up or `is_done` says so. Throws an Error if the run is stopped meanwhile.
    void wait(double seconds, const std::function<bool()>& is_done);

private:
    // It has no thread to keep time with, so it must be shown the clock.
    class PolledStopSwitch final : public StopSwitch {
    public:
        void look_at_clock();

    private:
        void start_timer(Clock::time_point deadline) override { deadline_ = deadline; }
        void cancel_timer() override { deadline_.reset(); }

        std::optional<Clock::time_point> deadline_;
    };

    void send(workbench::Json update, double seconds);
    void hand_over_text();
    void listen(double seconds);
    void let_client_catch_up();

    std::shared_ptr<PolledStopSwitch> stop_ = std::make_shared<PolledStopSwitch>();
    LiveDrawing drawing_;
    std::string text_;
    bool text_is_message_ = false;
    std::size_t bytes_not_sent_ = 0;
    double next_update_ = 0;
};

double seconds_now();  // On a clock that never goes back.

}  // namespace triglot::playground
