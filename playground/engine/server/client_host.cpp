#include "playground/engine/server/client_host.hpp"

#include <cmath>
#include <nlohmann/json.hpp>
#include <random>

#include "playground/engine/server/client.hpp"

namespace triglot::playground {

void ClientHost::accept_changes(const workbench::Json& changes) {
    for (const auto& [name, text] : changes.items()) {
        if (text.is_string()) {
            files_.write_file(name, clients_files_[name] = text);
        } else if (clients_files_.erase(name) > 0 && files_.file_exists(name)) {
            files_.remove_file(name);
        }
    }
    files_.recount();
}

workbench::Json ClientHost::collect_changes() {
    workbench::Json changes = workbench::Json::object();
    std::map<std::string, std::string> now;
    for (const std::string& name : files_.written_files()) {
        const std::string& text = now[name] = files_.read_file(name);
        const auto old = clients_files_.extract(name);
        if (old.empty() || old.mapped() != text) changes[name] = text;
    }
    for (const auto& [removed, text] : clients_files_) changes[removed] = nullptr;
    clients_files_ = std::move(now);
    return changes;
}

void ClientHost::write(std::string_view text) {
    if (!text.empty()) at_line_start_ = text.back() == '\n';
    connection_.write(false, text);
}

std::optional<std::string> ClientHost::read_line() { return read_line_for(nullptr); }

std::optional<std::string> ClientHost::read_line_for(const workbench::Json& debugging) {
    const auto has_answer = [] { return client::input_size() != client::no_input_yet; };
    if (!has_answer()) connection_.ask_for_line(debugging);
    connection_.wait(INFINITY, has_answer);
    const int size = client::input_size();
    std::string line(std::max(size, 0), '\0');
    client::take_input(line.data());
    if (size == client::end_of_input) return std::nullopt;
    if (is_interactive_) start_line();
    return decode_text(line).text;
}

double ClientHost::seconds_since_1970() {
    return std::chrono::duration<double>(std::chrono::system_clock::now().time_since_epoch()).count();
}

void ClientHost::pause(double seconds) {
    if (!is_interactive_) return;
    connection_.send_update();
    connection_.wait(seconds, [] { return false; });
}

std::uint64_t ClientHost::random_seed() {
    std::random_device device;
    return std::uniform_int_distribution<std::uint64_t>()(device);
}

}  // namespace triglot::playground
