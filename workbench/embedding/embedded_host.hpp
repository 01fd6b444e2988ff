// The world as an embedded program sees it: somewhere to print, a real clock and real chance. The
// session puts its sandbox in front, so the files of the MemoryHost behind are never reached.
#pragma once

#include <chrono>
#include <random>

#include "common/host/forwarding_host.hpp"

namespace triglot::embed {

class EmbeddedHost final : public ForwardingHost {
public:
    EmbeddedHost(Host& inner, RedirectedHost::Sink output)
        : ForwardingHost(inner), output_(std::move(output)) {}

    void write(std::string_view text) override {
        if (text.empty()) return;
        at_line_start_ = text.back() == '\n';
        output_(text);
    }
    void write_message(std::string_view text) override { write(text); }
    bool at_line_start() const override { return at_line_start_; }

    double seconds_running() override { return Seconds(std::chrono::steady_clock::now() - start_).count(); }
    double seconds_since_1970() override {
        return Seconds(std::chrono::system_clock::now().time_since_epoch()).count();
    }
    std::uint64_t random_seed() override {
        std::random_device device;
        return std::uniform_int_distribution<std::uint64_t>()(device);
    }

private:
    using Seconds = std::chrono::duration<double>;

    RedirectedHost::Sink output_;
    bool at_line_start_ = true;
    std::chrono::steady_clock::time_point start_ = std::chrono::steady_clock::now();
};

}  // namespace triglot::embed
