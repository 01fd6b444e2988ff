#include "playground/engine/server/pacer.hpp"

#include <cmath>

#include "playground/engine/server/client.hpp"

namespace triglot::playground {
namespace {

constexpr double longest_move = 400;  // In steps. A longer one takes no more time.
constexpr double shortest_glide = 1.0 / 60;
constexpr double glide_of_single_step = 0.2;

}  // namespace

void Pacer::on_turtle_command(const turtle::Turtle& turtle) {
    const double steps = [&] {
        const LimitsLifted lifted;  // Or a heartbeat could send half a shape.
        return connection_.drawing().follow(turtle);
    }();
    const double speed = client::turtle_speed();
    if (steps == 0 || std::isinf(speed)) return;

    const auto has_new_speed = [&] { return client::turtle_speed() != speed; };
    if (speed == 0) {
        connection_.send_update(glide_of_single_step, Connection::Need::Step);
        return connection_.wait(INFINITY, [&] { return client::take_step() || has_new_speed(); });
    }
    seconds_owed_ += std::min(steps, longest_move) / speed;
    if (seconds_owed_ < shortest_glide) return;
    const double seconds = std::exchange(seconds_owed_, 0);
    connection_.send_update(seconds);
    connection_.wait(seconds, has_new_speed);
}

}  // namespace triglot::playground
