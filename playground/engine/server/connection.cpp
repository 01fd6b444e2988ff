#include "playground/engine/server/connection.hpp"

#include <nlohmann/json.hpp>

#include "playground/engine/server/client.hpp"

namespace triglot::playground {
namespace {

constexpr double seconds_between_updates = 0.03;
constexpr double longest_wait = 0.1;  // So that the time limit is noticed.
constexpr std::size_t most_bytes_in_update = std::size_t{256} << 10;
constexpr int most_updates_ahead = 2;

}  // namespace

double seconds_now() {
    return std::chrono::duration<double>(std::chrono::steady_clock::now().time_since_epoch()).count();
}

void Connection::PolledStopSwitch::look_at_clock() {
    if (deadline_ && Clock::now() >= *deadline_ && !is_due()) request(ErrorKind::TimeLimit);
}

void Connection::write(bool is_message, std::string_view text) {
    {
        const LimitsLifted lifted;  // Or a heartbeat could send the text while it is growing.
        if (is_message != text_is_message_) hand_over_text();
        text_is_message_ = is_message;
        text_ += text;
    }
    bytes_not_sent_ += text.size();
    if (bytes_not_sent_ < most_bytes_in_update) return;
    next_update_ = 0;
    keep_in_touch();
}

void Connection::hand_over_text() {
    if (!text_.empty()) client::add_text(text_is_message_, text_.data(), text_.size());
    text_.clear();
}

void Connection::send_update(double seconds, Need need) {
    if (bytes_not_sent_ == 0 && !drawing_.has_news() && need == Need::Nothing) return;
    const LimitsLifted lifted;
    send(need == Need::Step ? workbench::Json{{"needs", "step"}} : workbench::Json::object(), seconds);
}

void Connection::ask_for_line(const workbench::Json& debugging) {
    const LimitsLifted lifted;
    send({{"needs", "input"}, {"debugging", debugging}}, 0);
}

void Connection::send(workbench::Json update, double seconds) {
    hand_over_text();
    if (drawing_.has_news()) {
        update["drawing"] = drawing_.header();
        update["drawing"]["seconds"] = seconds;
    }
    const std::string json = workbench::json_text(update);
    client::send_update(json.data(), json.size(), drawing_.shapes().data(), drawing_.shapes().size());
    drawing_.mark_as_sent();
    bytes_not_sent_ = 0;
}

void Connection::listen(double seconds) {
    client::wait(seconds);
    if (client::wants_stop()) stop_->request(ErrorKind::Interrupted);
    stop_->look_at_clock();
    next_update_ = seconds_now() + seconds_between_updates;
}

void Connection::keep_in_touch() {
    if (seconds_now() < next_update_) return;
    send_update();
    listen(0);
    let_client_catch_up();
}

void Connection::wait(double seconds, const std::function<bool()>& is_done) {
    const double end = seconds_now() + seconds;
    for (double left = seconds; left > 0 && !is_done(); left = end - seconds_now()) {
        listen(std::min(left, longest_wait));
        stop_->throw_if_due();
    }
    let_client_catch_up();
}

void Connection::let_client_catch_up() {
    while (client::updates_not_shown() > most_updates_ahead && !stop_->is_due()) listen(longest_wait);
}

}  // namespace triglot::playground
