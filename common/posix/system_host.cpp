#include "common/posix/system_host.hpp"

#include <dirent.h>
#include <fcntl.h>
#include <poll.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <cerrno>
#include <climits>
#include <random>
#include <utility>

#include "common/posix/svg_converter.hpp"
#include "common/posix/system_files.hpp"

extern char** environ;  // NOLINT(readability-redundant-declaration): not every system declares it.

namespace triglot {
namespace {

void write_output(std::string_view bytes) {
    try {
        write_all(STDOUT_FILENO, bytes, "standard output");
    } catch (Error& error) {
        if (error.catchable()) error.kind = ErrorKind::OutputLimit;
        throw;
    }
}

}  // namespace

SystemHost::SystemHost()
    : output_is_terminal_(isatty(STDOUT_FILENO) != 0), input_is_terminal_(isatty(STDIN_FILENO) != 0) {
    reserve_standard_descriptors();
}

void SystemHost::write(std::string_view text) {
    if (text.empty()) return;
    at_line_start_ = text.back() == '\n';
    if (text.size() > output_.size() - output_size_) {
        flush();
        if (text.size() > output_.size()) return write_output(text);
    }
    output_size_ += text.copy(output_.data() + output_size_, text.size());
    if (output_is_terminal_ && text.find('\n') != std::string_view::npos) flush();
}

void SystemHost::flush() { write_output({output_.data(), std::exchange(output_size_, 0)}); }

void SystemHost::write_message(std::string_view text) {
    flush();
    try {
        write_all(STDERR_FILENO, text, "standard error");
    } catch (const Error& error) {
        // There is nowhere left to report that standard error has failed.
        if (!error.catchable()) throw;
    }
}

void SystemHost::on_fatal_signal(const void* host, int /*status*/, std::string_view reason) {
    const auto& self = *static_cast<const SystemHost*>(host);
    FatalHandler::write(STDOUT_FILENO, {self.output_.data(), self.output_size_});
    if (reason.empty()) return;
    for (const std::string_view part : {std::string_view("triglot: "), reason, std::string_view("\n")}) {
        FatalHandler::write(STDERR_FILENO, part);
    }
}

bool SystemHost::read_more() {
    flush();
    while (!await_input()) throw_if_stopped();
    input_.erase(0, std::exchange(input_used_, 0));
    if (input_.size() > largest_input) {
        input_.clear();
        throw input_too_large("a line of input");
    }
    std::array<char, std::size_t{16} << 10> bytes;
    const std::size_t count = read_some(STDIN_FILENO, bytes.data(), bytes.size(), "standard input");
    input_.append(bytes.data(), count);
    return count != 0;
}

std::string SystemHost::decode_input(std::string_view bytes) {
    if (input_is_decoded_) return std::string(bytes);
    DecodedText decoded = decode_text(bytes, "standard input", input_is_terminal_ ? Encoding{} : encoding_);
    if (!decoded.warning.empty() && !std::exchange(has_warned_of_encoding_, true))
        write_message(decoded.warning);
    return std::move(decoded.text);
}

std::optional<std::string> SystemHost::read_line() {
    if (!std::exchange(input_started_, true)) {
        if (!read_more()) return std::nullopt;
        if (!input_is_terminal_ && !can_decode_by_lines(input_, encoding_)) {
            while (read_more()) continue;
            input_ = decode_input(std::exchange(input_, {}));
            input_is_decoded_ = true;
        }
    }
    std::size_t length = 0;
    for (;; ++length) {
        if (input_used_ + length == input_.size() && !read_more()) break;
        const char byte = input_[input_used_ + length];
        if (std::exchange(after_carriage_return_, byte == '\r') && byte == '\n') {
            ++input_used_;
            --length;
        } else if (byte == '\n' || byte == '\r') {
            ++length;
            at_line_start_ = at_line_start_ || (input_is_terminal_ && output_is_terminal_);
            break;
        }
    }
    if (length == 0) return std::nullopt;
    return decode_input(
        std::string_view(input_).substr(std::exchange(input_used_, input_used_ + length), length));
}

std::unique_ptr<File> SystemHost::open(const std::string& path, FileMode mode) {
    if (mode != FileMode::Read) flush();  // The file may be standard output by another name.
    std::unique_ptr<File> file = open_system_file(path, mode);
    // A new file exists at once. It stays even if the run is cut short, since by then another process may
    // have it open.
    if (mode == FileMode::Write && !file_exists(path)) open_descriptor(path, O_WRONLY | O_CREAT);
    return file;
}

std::string SystemHost::read_file(const std::string& path) {
    std::string contents = read_data(*this, path);
    sources_.insert(path);
    return contents;
}

void SystemHost::write_file(const std::string& path, std::string_view contents) {
    const auto is_target = [&](const std::string& source) { return is_same_file(path, source); };
    if ((input_started_ && is_standard_input(path)) || std::ranges::any_of(sources_, is_target))
        throw Error(ErrorKind::File,
                    "cannot write " + path + ": it would replace a file that this run has read");
    flush();
    const std::unique_ptr<File> file = open_system_file(path, FileMode::Write);  // No empty file comes first.
    file->write(contents);
    file->close();
}

bool SystemHost::file_exists(const std::string& path) {
    return path.find('\0') == std::string::npos && access(path.c_str(), F_OK) == 0;
}

std::string SystemHost::full_path(const std::string& path) {
    std::array<char, PATH_MAX> folder{};
    if (path.starts_with('/') || getcwd(folder.data(), folder.size()) == nullptr) return path;
    return folder.data() + ("/" + path);
}

void SystemHost::remove_file(const std::string& path) {
    if (path.find('\0') != std::string::npos) throw file_error("remove", path, ENOENT);
    if (unlink(path.c_str()) != 0) throw file_error("remove", path, errno);
}

std::vector<std::string> SystemHost::list_folder(const std::string& path) {
    if (path.find('\0') != std::string::npos) throw file_error("list", path, ENOENT);
    const std::unique_ptr<DIR, int (*)(DIR*)> folder(opendir(path.c_str()), closedir);
    if (!folder) throw file_error("list", path, errno);
    std::vector<std::string> names;
    while (const dirent* entry = readdir(folder.get())) {
        const std::string_view name = entry->d_name;
        if (name != "." && name != "..") names.emplace_back(name);
    }
    std::ranges::sort(names);
    return names;
}

std::string SystemHost::convert_picture(std::string_view svg, PictureFormat format, double zoom) {
    flush();  // This can take a while, and what has been printed should not wait for it.
    return convert_svg(svg, format, zoom);
}

double SystemHost::seconds_running() {
    return std::chrono::duration<double>(std::chrono::steady_clock::now() - start_).count();
}

double SystemHost::seconds_since_1970() {
    return std::chrono::duration<double>(std::chrono::system_clock::now().time_since_epoch()).count();
}

void SystemHost::pause(double seconds) {
    if (!input_is_terminal_ || !output_is_terminal_) return;
    flush();
    const double end = seconds_running() + seconds;
    for (double left = seconds; left > 0; left = end - seconds_running()) {
        throw_if_stopped();
        poll(nullptr, 0, static_cast<int>(std::min(left, 0.1) * 1000) + 1);
    }
}

// Ten digits at most, since a person may have to type it again.
std::uint64_t SystemHost::random_seed() { return std::random_device()(); }

std::vector<std::pair<std::string, std::string>> SystemHost::environment_variables() {
    std::vector<std::pair<std::string, std::string>> variables;
    for (char** entry = environ; *entry != nullptr; ++entry) {
        const std::string text = decode_text(*entry).text;
        const std::size_t equals = text.find('=');
        if (equals != std::string::npos)
            variables.emplace_back(text.substr(0, equals), text.substr(equals + 1));
    }
    return variables;
}

}  // namespace triglot
