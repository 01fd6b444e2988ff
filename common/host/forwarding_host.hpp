// Hosts that stand in front of another host and change a part of what it does.
#pragma once

#include <functional>

#include "common/host/host.hpp"

namespace triglot {

// Changes nothing. The inner host must outlive it.
class ForwardingHost : public Host {
public:
    explicit ForwardingHost(Host& inner) : inner_(inner) {}

    void write(std::string_view text) override { inner_.write(text); }
    void write_message(std::string_view text) override { inner_.write_message(text); }
    void flush() override { inner_.flush(); }
    bool at_line_start() const override { return inner_.at_line_start(); }
    std::optional<std::string> read_line() override { return inner_.read_line(); }
    bool is_interactive() const override { return inner_.is_interactive(); }

    std::unique_ptr<File> open(const std::string& path, FileMode mode) override {
        return inner_.open(path, mode);
    }
    std::string read_file(const std::string& path) override { return inner_.read_file(path); }
    void write_file(const std::string& path, std::string_view contents) override {
        inner_.write_file(path, contents);
    }
    bool file_exists(const std::string& path) override { return inner_.file_exists(path); }
    std::string full_path(const std::string& path) override { return inner_.full_path(path); }
    void remove_file(const std::string& path) override { inner_.remove_file(path); }
    std::vector<std::string> list_folder(const std::string& path) override {
        return inner_.list_folder(path);
    }

    std::string convert_picture(std::string_view svg, PictureFormat format, double zoom) override {
        return inner_.convert_picture(svg, format, zoom);
    }

    const Encoding& encoding() const override { return inner_.encoding(); }
    void set_encoding(Encoding encoding) override { inner_.set_encoding(std::move(encoding)); }

    double seconds_running() override { return inner_.seconds_running(); }
    double seconds_since_1970() override { return inner_.seconds_since_1970(); }
    void pause(double seconds) override { inner_.pause(seconds); }
    std::uint64_t random_seed() override { return inner_.random_seed(); }

    std::vector<std::pair<std::string, std::string>> environment_variables() override {
        return inner_.environment_variables();
    }
    std::vector<std::string> command_line() override { return inner_.command_line(); }

private:
    Host& inner_;
};

// Sends the output and the messages somewhere else.
class RedirectedHost final : public ForwardingHost {
public:
    using Sink = std::function<void(std::string_view)>;

    RedirectedHost(Host& inner, Sink output, Sink messages)
        : ForwardingHost(inner), output_(std::move(output)), messages_(std::move(messages)) {}

    void write(std::string_view text) override {
        if (!text.empty()) at_line_start_ = text.back() == '\n';
        output_(text);
    }
    void write_message(std::string_view text) override { messages_(text); }
    bool at_line_start() const override { return at_line_start_; }

private:
    Sink output_;
    Sink messages_;
    bool at_line_start_ = true;
};

}  // namespace triglot
