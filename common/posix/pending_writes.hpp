// What has been written to a file since it was last flushed, and has not reached it yet.
//
// The newest bytes are in memory. The rest are in a draft, each at the offset that it will have in the file.
#pragma once

#include <cstdint>
#include <map>

#include "common/posix/draft.hpp"

namespace triglot {

class PendingWrites {
public:
    using Ranges = std::map<std::uint64_t, std::uint64_t>;  // From each start to its end. No two touch.

    // With no draft, it makes one if it needs one.
    PendingWrites(std::string path, std::optional<Draft> draft)
        : path_(std::move(path)), draft_(std::move(draft)) {}

    const Ranges& ranges() const { return ranges_; }
    std::uint64_t end() const { return ranges_.empty() ? 0 : ranges_.rbegin()->second; }

    void write(std::uint64_t offset, std::string_view bytes);
    void add_range(std::uint64_t start, std::uint64_t end);  // Any of it that has not been written is zeros.
    // The first few bytes between two offsets of one range. They last until the next call.
    std::string_view piece(std::uint64_t offset, std::uint64_t end);
    Draft& whole_draft();  // With the newest bytes too.
    void clear();

private:
    Draft& draft();
    void write_to_draft(std::uint64_t offset, std::string_view bytes);

    std::string path_;
    std::optional<Draft> draft_;
    Ranges ranges_;
    std::string newest_;
    std::uint64_t newest_start_ = 0;
    std::string piece_;  // Read back from the draft.
};

}  // namespace triglot
