#include "common/posix/pending_writes.hpp"

#include <unistd.h>

#include <algorithm>
#include <cerrno>

namespace triglot {
namespace {

constexpr std::size_t most_bytes_in_memory = std::size_t{64} << 10;

}  // namespace

void PendingWrites::write(std::uint64_t offset, std::string_view bytes) {
    if (bytes.empty()) return;
    if (offset != newest_start_ + newest_.size() || newest_.size() + bytes.size() > most_bytes_in_memory) {
        if (!newest_.empty()) whole_draft();
        newest_start_ = offset;
    }
    if (bytes.size() > most_bytes_in_memory) {
        write_to_draft(offset, bytes);
    } else {
        newest_ += bytes;
    }
    add_range(offset, offset + bytes.size());
}

void PendingWrites::add_range(std::uint64_t start, std::uint64_t end) {
    auto next = ranges_.upper_bound(start);
    const bool joins_earlier = next != ranges_.begin() && std::prev(next)->second >= start;
    const auto range = joins_earlier ? std::prev(next) : ranges_.emplace_hint(next, start, end);
    for (; next != ranges_.end() && next->first <= end; next = ranges_.erase(next))
        end = std::max(end, next->second);
    range->second = std::max(range->second, end);
}

std::string_view PendingWrites::piece(std::uint64_t offset, std::uint64_t end) {
    if (offset < newest_start_) end = std::min(end, newest_start_);
    const std::size_t most = std::min<std::uint64_t>(end - offset, most_bytes_in_memory);
    if (offset >= newest_start_ && offset - newest_start_ < newest_.size())
        return std::string_view(newest_).substr(offset - newest_start_, most);
    piece_.assign(most, '\0');
    const ssize_t count =
        draft_ ? pread(draft_->descriptor(), piece_.data(), most, static_cast<off_t>(offset)) : 0;
    if (count < 0) throw file_error("read", path_, errno);
    return std::string_view(piece_).substr(0, count > 0 ? count : most);
}

Draft& PendingWrites::whole_draft() {
    if (!newest_.empty()) write_to_draft(newest_start_, newest_);
    newest_.clear();
    return draft();
}

Draft& PendingWrites::draft() { return draft_ ? *draft_ : draft_.emplace(Draft::scratch(path_)); }

void PendingWrites::write_to_draft(std::uint64_t offset, std::string_view bytes) {
    piece_.reserve(most_bytes_in_memory);  // So that a flush cannot run out of memory halfway.
    if (lseek(draft().descriptor(), static_cast<off_t>(offset), SEEK_SET) < 0)
        throw file_error("write", path_, EFBIG);
    write_all(draft().descriptor(), bytes, path_);
}

void PendingWrites::clear() {
    draft_.reset();
    ranges_.clear();
    newest_.clear();
}

}  // namespace triglot
