#include "common/host/guarded_host.hpp"

#include <algorithm>
#include <array>
#include <cstdio>

#include "common/source/error.hpp"

namespace triglot {
namespace {

// So that a program cannot fill a disk with empty files.
constexpr std::size_t bytes_for_a_file = 512;

}  // namespace

class GuardedHost::GuardedFile final : public File {
public:
    GuardedFile(GuardedHost& host, std::string path, std::unique_ptr<File> file)
        : host_(host),
          path_(std::move(path)),
          file_(std::move(file)),
          last_run_(host.run_),
          position_(file_->position()),
          size_(position_) {
        host_.files_.push_back(this);
    }
    GuardedFile(const GuardedFile&) = delete;
    GuardedFile& operator=(const GuardedFile&) = delete;
    ~GuardedFile() override { std::erase(host_.files_, this); }

    std::size_t read(char* buffer, std::size_t capacity) override {
        const std::size_t count = file_->read(buffer, capacity);
        position_ += count;
        return count;
    }
    void write(std::string_view bytes) override {
        last_run_ = host_.run_;
        if (bytes.empty()) return;
        // Writing beyond the end fills the gap with zeros, and those count too.
        if (position_ > size_) host_.count(position_ - size_);
        host_.count(bytes.size());
        file_->write(bytes);
        position_ += bytes.size();
        size_ = std::max(size_, position_);
    }
    std::uint64_t position() override { return file_->position(); }
    void seek(std::uint64_t position) override {
        file_->seek(position);
        position_ = file_->position();
    }
    void flush() override { file_->flush(); }
    void close() override {
        std::erase(host_.files_, this);
        file_->close();
    }
    bool discard() override { return last_run_ == host_.run_ && file_->discard(); }

    const std::string& path() const { return path_; }

private:
    GuardedHost& host_;
    std::string path_;
    std::unique_ptr<File> file_;
    std::uint64_t last_run_;
    std::uint64_t position_;
    std::uint64_t size_;
};

void refuse_output(std::size_t limit) {
    if (limit > 0 && limit < 1024)
        throw Error(ErrorKind::OutputLimit,
                    "the output limit of " + std::to_string(limit) + " bytes was reached");
    std::array<char, 32> mebibytes{};
    std::snprintf(mebibytes.data(), mebibytes.size(), "%.3g", static_cast<double>(limit) / (1 << 20));
    const std::string size = limit % (1 << 20) == 0 ? std::to_string(limit >> 20) : mebibytes.data();
    throw Error(ErrorKind::OutputLimit, "the output limit of " + size + " MiB was reached");
}

std::string_view GuardedHost::fitting(std::string_view text) const {
    std::size_t room = limit_ - written_;
    if (text.size() <= room) return text;
    while (room > 0 && (text[room] & 0xC0) == 0x80) --room;
    return text.substr(0, room);
}

void GuardedHost::count(std::size_t bytes) {
    if (bytes > limit_ - written_) {
        written_ = limit_;
        refuse_output(limit_);
    }
    written_ += bytes;
}

void GuardedHost::write(std::string_view text) {
    ForwardingHost::write(fitting(text));
    count(text.size());
}

void GuardedHost::write_message(std::string_view text) {
    ForwardingHost::write_message(fitting(text));
    count(text.size());
}

// A file that is left open is closed when the session ends. Its stale text must not then undo what the
// program has since done to that path.
void GuardedHost::flush_earlier_writers(const std::string& path) {
    for (GuardedFile* file : files_) {
        if (plain_path(file->path()) != plain_path(path)) continue;
        try {
            file->flush();
        } catch (const Error& error) {
            if (!error.catchable()) throw;  // Otherwise that file reports it when it is next used.
        }
    }
}

std::unique_ptr<File> GuardedHost::open(const std::string& path, FileMode mode) {
    if (mode == FileMode::Read) return ForwardingHost::open(path, mode);
    count(bytes_for_a_file);
    flush_earlier_writers(path);
    return std::make_unique<GuardedFile>(*this, path, ForwardingHost::open(path, mode));
}

void GuardedHost::write_file(const std::string& path, std::string_view contents) {
    count(bytes_for_a_file + contents.size());
    flush_earlier_writers(path);
    ForwardingHost::write_file(path, contents);
}

void GuardedHost::remove_file(const std::string& path) {
    flush_earlier_writers(path);
    ForwardingHost::remove_file(path);
}

std::vector<std::string> GuardedHost::discard_unfinished_files() {
    std::vector<std::string> paths;
    for (GuardedFile* file : files_) {
        if (file->discard()) paths.push_back(file->path());
    }
    return paths;
}

}  // namespace triglot
