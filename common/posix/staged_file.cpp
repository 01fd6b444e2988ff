#include "common/posix/staged_file.hpp"

#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <cerrno>
#include <limits>

#include "common/posix/pending_writes.hpp"
#include "common/posix/signals.hpp"

namespace triglot {
namespace {

constexpr std::uint64_t far_end = std::numeric_limits<std::uint64_t>::max();

class StagedFile final : public File {
public:
    // With no descriptor, the draft is to be renamed.
    StagedFile(const std::string& path, FileMode mode, OpenDescriptor descriptor, std::optional<Draft> draft)
        : path_(path),
          appends_(mode == FileMode::Append),
          drops_old_text_(mode == FileMode::Write),
          descriptor_(std::move(descriptor)),
          pending_(path, std::move(draft)),
          position_(drops_old_text_ ? 0 : size()) {}
    StagedFile(const StagedFile&) = delete;
    StagedFile& operator=(const StagedFile&) = delete;
    ~StagedFile() override {
        if (std::uncaught_exceptions() > exceptions_at_start_) return;
        try {
            close();
        } catch (const std::exception&) {
            pending_.clear();
        }
    }

    std::size_t read(char* buffer, std::size_t capacity) override;
    void write(std::string_view bytes) override {
        change([&] { pending_.write(position_, bytes); });
        position_ += bytes.size();
    }
    std::uint64_t position() override { return position_; }
    void seek(std::uint64_t position) override {
        if (!appends_) position_ = position;
    }
    void flush() override {
        change([&] {
            if (!descriptor_.is_open()) replace_by_draft();
            if (has_changes()) change_in_place();
        });
    }
    void close() override {
        if (std::exchange(is_closed_, true)) return;
        flush();
        if (!descriptor_.close()) fail("write");
    }
    bool discard() override {
        if (is_closed_ || !has_changes()) return false;
        is_closed_ = true;
        give_up();
        return true;
    }

private:
    bool has_changes() const { return drops_old_text_ || !pending_.ranges().empty(); }
    [[noreturn]] void fail(std::string_view action) const { throw file_error(action, path_, errno); }

    std::uint64_t size() const {
        struct stat status {};
        if (fstat(descriptor_.number(), &status) != 0) fail("write");
        return status.st_size;
    }

    // After one failure the text has a hole in it, so nothing more is written.
    template <class Action>
    void change(Action action) {
        require_sound();
        try {
            action();
        } catch (const std::exception& failure) {
            give_up();
            if (const auto* error = dynamic_cast<const Error*>(&failure);
                error != nullptr && error->catchable())
                failure_ = *error;
            throw;
        }
    }
    void require_sound() const {
        if (failure_) throw Error(*failure_);
        if (has_given_up_) throw discarded_file_error(path_);
    }
    void give_up() {
        has_given_up_ = true;
        pending_.clear();
        descriptor_.close();
    }

    void replace_by_draft();
    void change_in_place();
    void copy_pending(std::uint64_t from, std::uint64_t to, std::uint64_t& size_written);

    std::string path_;
    bool appends_;
    bool drops_old_text_;  // At the first flush.
    OpenDescriptor descriptor_;
    PendingWrites pending_;
    std::uint64_t position_;
    bool is_closed_ = false;
    bool has_given_up_ = false;
    std::optional<Error> failure_;
    int exceptions_at_start_ = std::uncaught_exceptions();
};

// The program reads the file as it will be, with the pending writes on top.
std::size_t StagedFile::read(char* buffer, std::size_t capacity) {
    require_sound();
    const PendingWrites::Ranges& ranges = pending_.ranges();
    const auto next = ranges.upper_bound(position_);
    const bool is_pending = next != ranges.begin() && std::prev(next)->second > position_;
    const std::uint64_t end = is_pending             ? std::prev(next)->second
                              : next != ranges.end() ? next->first
                                                     : far_end;
    std::size_t count = std::min<std::uint64_t>(capacity, end - position_);
    if (is_pending) {
        count = pending_.piece(position_, position_ + count).copy(buffer, count);
    } else if (position_ < size()) {
        const ssize_t found = pread(descriptor_.number(), buffer, count, static_cast<off_t>(position_));
        if (found < 0) fail("read");
        count = found;
    } else if (next != ranges.end()) {
        std::fill_n(buffer, count, '\0');  // A gap that was skipped.
    } else {
        count = 0;
    }
    position_ += count;
    return count;
}

void StagedFile::replace_by_draft() {
    Draft& draft = pending_.whole_draft();
    struct stat old {};
    const bool has_old_file = stat(path_.c_str(), &old) == 0;
    // Some file systems report a full disk only now. To ask is slow, so it is done only if text is at stake.
    if (old.st_size > 0 && fsync(draft.descriptor()) != 0 && errno != EINVAL) fail("write");
    descriptor_ = draft.take_place();
    if (descriptor_.is_open()) {
        pending_.clear();
        drops_old_text_ = false;
    } else if (has_old_file) {
        // A file that is mounted by itself cannot be renamed over.
        descriptor_ = open_descriptor(path_, O_WRONLY);
    } else {
        fail("write");
    }
}

// What makes the file longer goes first. So if the disk is full, no old byte has been touched.
void StagedFile::change_in_place() {
    const std::uint64_t old_size = size();
    const std::uint64_t new_end = pending_.end();
    if (drops_old_text_) pending_.add_range(0, std::min(old_size, new_end));
    const std::uint64_t overwritten = appends_ ? 0 : old_size;
    const auto cut_to = [&](std::uint64_t length) {
        return ftruncate(descriptor_.number(), static_cast<off_t>(length)) == 0;
    };

    const SignalsHeld held;
    std::uint64_t size_written = old_size;
    try {
        copy_pending(overwritten, far_end, size_written);
    } catch (const std::exception&) {
        // Any other size shows that another process has written too, and its text must stay.
        if (size_written != old_size && size() == size_written) cut_to(old_size);
        throw;
    }
    copy_pending(0, overwritten, size_written);
    if (drops_old_text_ && new_end < old_size && !cut_to(new_end)) fail("write");
    drops_old_text_ = false;
    pending_.clear();
}

// Copies what lies between two offsets. `size_written` follows the size that this alone would give the file.
void StagedFile::copy_pending(std::uint64_t from, std::uint64_t to, std::uint64_t& size_written) {
    for (const auto& [start, range_end] : pending_.ranges()) {
        const std::uint64_t end = std::min(range_end, to);
        for (std::uint64_t offset = std::max(start, from); offset < end;) {
            const std::string_view bytes = pending_.piece(offset, end);
            const ssize_t written = appends_ ? ::write(descriptor_.number(), bytes.data(), bytes.size())
                                             : pwrite(descriptor_.number(), bytes.data(), bytes.size(),
                                                      static_cast<off_t>(offset));
            if (written < 0) fail("write");
            offset += written;
            size_written = appends_ ? size_written + written : std::max(size_written, offset);
        }
    }
}

// Whether the draft could be given the old file's owner and permissions. Only the superuser can give a file
// away.
bool make_like(const Draft& draft, const struct stat& old) {
    struct stat made {};
    if (fstat(draft.descriptor(), &made) != 0) return false;
    const bool has_owner = made.st_uid == old.st_uid && made.st_gid == old.st_gid;
    if (!has_owner && fchown(draft.descriptor(), old.st_uid, old.st_gid) != 0) return false;
    return made.st_mode == old.st_mode || fchmod(draft.descriptor(), old.st_mode & 07777) == 0;
}

// Nothing if the file must be changed in place.
std::optional<Draft> draft_to_replace(const std::string& path) {
    struct stat old {};
    const bool exists = stat(path.c_str(), &old) == 0;
    if (exists ? access(path.c_str(), W_OK) != 0 : errno != ENOENT) throw file_error("write", path, errno);
    if (exists && old.st_nlink > 1) return std::nullopt;
    std::optional<Draft> draft = Draft::beside(path);
    if (!draft && !exists) throw file_error("write", path, errno);
    if (draft && exists && !make_like(*draft, old)) return std::nullopt;
    return draft;
}

}  // namespace

std::unique_ptr<File> open_staged_file(const std::string& path, FileMode mode) {
    std::optional<Draft> draft = mode == FileMode::Write ? draft_to_replace(path) : std::nullopt;
    const int flags = mode == FileMode::Write    ? O_WRONLY
                      : mode == FileMode::Append ? O_WRONLY | O_CREAT | O_APPEND
                                                 : O_RDWR | O_CREAT;
    OpenDescriptor descriptor = draft ? OpenDescriptor() : open_descriptor(path, flags);
    return std::make_unique<StagedFile>(path, mode, std::move(descriptor), std::move(draft));
}

}  // namespace triglot
