// The real world: the process's own standard streams, files, clock and environment.
#pragma once

#include <array>
#include <chrono>
#include <set>

#include "common/host/host.hpp"
#include "common/posix/signals.hpp"

namespace triglot {

class SystemHost final : public Host {
public:
    SystemHost();

    // Standard output that cannot be written ends the run, with an Error of kind OutputLimit.
    void write(std::string_view text) override;
    void write_message(std::string_view text) override;
    void flush() override;
    bool at_line_start() const override { return at_line_start_; }
    std::optional<std::string> read_line() override;
    bool is_interactive() const override { return input_is_terminal_; }

    std::unique_ptr<File> open(const std::string& path, FileMode mode) override;
    std::string read_file(const std::string& path) override;
    void write_file(const std::string& path, std::string_view contents) override;
    bool file_exists(const std::string& path) override;
    std::string full_path(const std::string& path) override;
    void remove_file(const std::string& path) override;
    std::vector<std::string> list_folder(const std::string& path) override;

    std::string convert_picture(std::string_view svg, PictureFormat format, double zoom) override;

    const Encoding& encoding() const override { return encoding_; }
    void set_encoding(Encoding encoding) override { encoding_ = std::move(encoding); }

    double seconds_running() override;
    double seconds_since_1970() override;
    void pause(double seconds) override;
    std::uint64_t random_seed() override;

    std::vector<std::pair<std::string, std::string>> environment_variables() override;
    std::vector<std::string> command_line() override { return {"triglot"}; }

private:
    static void on_fatal_signal(const void* host, int status, std::string_view reason);
    bool read_more();
    std::string decode_input(std::string_view bytes);

    std::array<char, std::size_t{32} << 10> output_;
    std::size_t output_size_ = 0;
    bool at_line_start_ = true;
    bool output_is_terminal_;

    Encoding encoding_;
    std::string input_;
    std::size_t input_used_ = 0;
    bool input_started_ = false;
    bool input_is_decoded_ = false;  // All at once, because its encoding cannot be read line by line.
    bool has_warned_of_encoding_ = false;
    bool after_carriage_return_ = false;  // So a line feed that comes next ends no further line.
    bool input_is_terminal_;

    // They are kept by path, because an editor may put a new file in the place of one at any time.
    std::set<std::string> sources_;

    std::chrono::steady_clock::time_point start_ = std::chrono::steady_clock::now();
    FatalHandler fatal_handler_{on_fatal_signal, this};
};

}  // namespace triglot
