#include "common/posix/system_files.hpp"

#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

#include <algorithm>
#include <cerrno>

#include "common/posix/staged_file.hpp"

namespace triglot {
namespace {

constexpr std::size_t buffer_bytes = std::size_t{64} << 10;

// A stream, or a file that is only read. Its bytes go straight through, but for a buffer.
class DirectFile final : public File {
public:
    DirectFile(std::string path, OpenDescriptor descriptor)
        : path_(std::move(path)), descriptor_(std::move(descriptor)) {}
    DirectFile(const DirectFile&) = delete;
    DirectFile& operator=(const DirectFile&) = delete;
    ~DirectFile() override {
        try {
            close();
        } catch (const std::exception&) {
            waiting_.clear();
        }
    }

    std::size_t read(char* buffer, std::size_t capacity) override {
        flush();
        return read_some(descriptor_.number(), buffer, capacity, path_);
    }
    void write(std::string_view bytes) override {
        if (failure_ || waiting_.size() + bytes.size() > buffer_bytes) flush();
        if (bytes.size() > buffer_bytes) return write_through(bytes);
        waiting_ += bytes;
    }
    std::uint64_t position() override {
        flush();
        return std::max<off_t>(lseek(descriptor_.number(), 0, SEEK_CUR), 0);
    }
    void seek(std::uint64_t position) override {
        flush();
        if (lseek(descriptor_.number(), static_cast<off_t>(position), SEEK_SET) < 0)
            throw file_error("move within", path_, errno);
    }
    void flush() override {
        if (failure_) throw Error(*failure_);
        if (!waiting_.empty()) write_through(std::exchange(waiting_, {}));
    }
    void close() override {
        if (std::exchange(is_closed_, true)) return;
        flush();
        if (!descriptor_.close()) throw file_error("write", path_, errno);
    }

private:
    void write_through(std::string_view bytes) {
        try {
            write_all(descriptor_.number(), bytes, path_);
        } catch (const Error& error) {
            failure_ = error;
            throw;
        }
    }

    std::string path_;
    OpenDescriptor descriptor_;
    std::string waiting_;
    bool is_closed_ = false;
    std::optional<Error> failure_;  // After one, nothing more is written.
};

std::optional<struct stat> status_of(const std::string& path) {
    struct stat status {};
    if (stat(path.c_str(), &status) != 0) return std::nullopt;
    return status;
}

bool is_same(const struct stat& one, const struct stat& other) {
    return one.st_dev == other.st_dev && one.st_ino == other.st_ino;
}

bool is_open_as(int descriptor, const struct stat& file) {
    struct stat status {};
    return fstat(descriptor, &status) == 0 && is_same(status, file);
}

// Standard output may have been sent to a file, which must then be added to and not replaced.
std::optional<int> standard_stream_of(const struct stat& file) {
    for (const int stream : {STDOUT_FILENO, STDERR_FILENO}) {
        if (is_open_as(stream, file) && (fcntl(stream, F_GETFL) & O_ACCMODE) != O_RDONLY) return stream;
    }
    return std::nullopt;
}

}  // namespace

std::unique_ptr<File> open_system_file(const std::string& path, FileMode mode) {
    const std::string_view action = mode == FileMode::Read ? "read" : "write";
    if (path.empty() || path.find('\0') != std::string::npos) throw file_error(action, path, ENOENT);
    const std::optional<struct stat> status = status_of(path);
    if (status && S_ISDIR(status->st_mode)) throw file_error(action, path, EISDIR);
    if (mode == FileMode::Read) return std::make_unique<DirectFile>(path, open_descriptor(path, O_RDONLY));
    if (!status || !is_stream(path)) return open_staged_file(path, mode);
    if (const std::optional<int> stream = standard_stream_of(*status))
        return std::make_unique<DirectFile>(path, OpenDescriptor(dup(*stream)));
    return std::make_unique<DirectFile>(
        path, open_descriptor(path, (mode == FileMode::Update ? O_RDWR : O_WRONLY) | O_APPEND));
}

bool is_stream(const std::string& path) {
    const std::optional<struct stat> status = status_of(path);
    if (!status || S_ISDIR(status->st_mode)) return false;
    return !S_ISREG(status->st_mode) || path.starts_with("/dev/fd/") || standard_stream_of(*status);
}

bool is_same_file(const std::string& one, const std::string& other) {
    const std::optional<struct stat> first = status_of(one);
    if (!first || !S_ISREG(first->st_mode)) return false;
    const std::optional<struct stat> second = status_of(other);
    return second && is_same(*first, *second);
}

bool is_standard_input(const std::string& path) {
    const std::optional<struct stat> status = status_of(path);
    return status && S_ISREG(status->st_mode) && is_open_as(STDIN_FILENO, *status);
}

}  // namespace triglot
