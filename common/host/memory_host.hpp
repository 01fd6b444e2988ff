// A host that changes nothing outside itself, and gives the same answers on every run. The views and
// the tests run programs on it.
#pragma once

#include <map>

#include "common/host/host.hpp"

namespace triglot {

// Lines of input that any number of hosts can each read from the start.
class RecordedInput {
public:
    explicit RecordedInput(std::string_view text);
    explicit RecordedInput(Host& source) : source_(&source) {}  // Reads each line when it is first wanted.

    std::optional<std::string> line(std::size_t index);

private:
    Host* source_ = nullptr;
    std::vector<std::string> lines_;
    std::size_t bytes_ = 0;
};

class MemoryHost final : public Host {
public:
    // Output, messages and files together. More is an Error of kind OutputLimit.
    static constexpr std::size_t capacity = std::size_t{256} << 20;

    struct Settings {
        std::shared_ptr<RecordedInput> input = nullptr;
        Host* outside = nullptr;  // If given, its files and environment variables can be read.
        std::uint64_t seed = 1;
    };

    explicit MemoryHost(Settings settings) : settings_(std::move(settings)) {}
    explicit MemoryHost(std::string_view input = {})
        : MemoryHost(Settings{std::make_shared<RecordedInput>(input)}) {}

    const std::string& output() const { return output_; }
    const std::string& messages() const { return messages_; }
    std::vector<std::string> written_files() const;
    // For a host that lives long. What has been replaced or removed no longer counts against the capacity.
    void recount();

    void write(std::string_view text) override;
    void write_message(std::string_view text) override;
    void flush() override {}
    bool at_line_start() const override { return output_.empty() || output_.back() == '\n'; }
    std::optional<std::string> read_line() override;
    bool is_interactive() const override { return false; }

    std::unique_ptr<File> open(const std::string& path, FileMode mode) override;
    std::string read_file(const std::string& path) override;
    void write_file(const std::string& path, std::string_view contents) override;
    bool file_exists(const std::string& path) override;
    std::string full_path(const std::string& path) override {
        return settings_.outside != nullptr ? settings_.outside->full_path(path) : path;
    }
    void remove_file(const std::string& path) override;
    std::vector<std::string> list_folder(const std::string& path) override;

    std::string convert_picture(std::string_view svg, PictureFormat format, double zoom) override;

    const Encoding& encoding() const override { return encoding_; }
    void set_encoding(Encoding encoding) override { encoding_ = std::move(encoding); }

    // The clock moves a millisecond each time it is read, so a program that waits for it does end.
    double seconds_running() override { return seconds_ += 0.001; }
    double seconds_since_1970() override { return 1'000'000'000 + seconds_running(); }
    void pause(double seconds) override { seconds_ += seconds > 0 ? seconds : 0; }
    std::uint64_t random_seed() override { return settings_.seed; }

    std::vector<std::pair<std::string, std::string>> environment_variables() override;
    std::vector<std::string> command_line() override { return {"triglot"}; }

private:
    class MemoryFile;
    using Contents = std::shared_ptr<std::string>;

    Contents contents_of(const std::string& path);
    void hold(std::size_t bytes);

    Settings settings_;
    Encoding encoding_ = settings_.outside != nullptr ? settings_.outside->encoding() : Encoding{};
    std::string output_;
    std::string messages_;
    std::size_t lines_read_ = 0;
    std::map<std::string, Contents> files_;  // Null for one that has been removed.
    std::size_t held_ = 0;
    double seconds_ = 0;
};

}  // namespace triglot
