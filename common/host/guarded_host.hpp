// Watches all that a program writes: it holds the program to the output limit, which counts messages
// and files too, and it knows which files a run that is cut short would leave half written.
#pragma once

#include <limits>

#include "common/host/forwarding_host.hpp"

namespace triglot {

inline constexpr std::size_t no_output_limit = std::numeric_limits<std::size_t>::max();

// An Error of kind OutputLimit.
[[noreturn]] void refuse_output(std::size_t limit);

// It must outlive the files that it opens.
class GuardedHost : public ForwardingHost {
public:
    GuardedHost(Host& inner, std::size_t output_limit) : ForwardingHost(inner), limit_(output_limit) {}

    // Text that would pass the limit is written as far as it fits.
    void write(std::string_view text) override;
    void write_message(std::string_view text) override;
    std::unique_ptr<File> open(const std::string& path, FileMode mode) override;
    void write_file(const std::string& path, std::string_view contents) override;
    void remove_file(const std::string& path) override;

    void begin_run() { ++run_; }
    // Drops what has not been flushed to the open files that this run has written. Returns their paths.
    std::vector<std::string> discard_unfinished_files();
    void count(std::size_t bytes);  // Throws if that passes the limit.
    void renew_allowance() { written_ = 0; }

private:
    class GuardedFile;

    std::string_view fitting(std::string_view text) const;
    void flush_earlier_writers(const std::string& path);

    std::size_t limit_;
    std::size_t written_ = 0;
    std::uint64_t run_ = 0;
    std::vector<GuardedFile*> files_;
};

}  // namespace triglot
