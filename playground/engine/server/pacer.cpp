#include "playground/engine/server/pacer.hpp"

#include <cmath>

#include "playground/engine/server/client.hpp"

namespace triglot::playground {
namespace {

constexpr double longest_move = 400;  // In steps. A longer one takes no more time.
constexpr double shortest_glide = 1.0 / 60;
constexpr double glide_of_single_step = 0.15;

}  // namespace

// Step by step, it waits before it shows a move and not after. So the last move needs no click of its own.
void Pacer::on_turtle_command(const turtle::Turtle& turtle) {
    if (has_moved_ && client::turtle_speed() == 0 && connection_.drawing().has_moved(turtle)) {
        connection_.send_update(0, Connection::Need::Step);
        connection_.wait(INFINITY, [] { return client::take_step() || client::turtle_speed() != 0; });
    }
    const double steps = [&] {
        const LimitsLifted lifted;  // Or a heartbeat could send half a shape.
        return connection_.drawing().follow(turtle);
    }();
    if (steps == 0) return;
    has_moved_ = true;

    const double speed = client::turtle_speed();
    seconds_owed_ += speed == 0 ? glide_of_single_step : std::min(steps, longest_move) / speed;
    if (seconds_owed_ < shortest_glide) return;
    const double seconds = std::exchange(seconds_owed_, 0);
    connection_.send_update(seconds);
    connection_.wait(seconds, [&] { return client::turtle_speed() != speed; });
}

}  // namespace triglot::playground
