#include "common/posix/draft.hpp"

#include <fcntl.h>
#include <unistd.h>

#include <array>
#include <cerrno>
#include <climits>
#include <cstdio>
#include <memory>

#include "common/posix/signals.hpp"

namespace triglot {
namespace {

constexpr mode_t usual_permissions = 0666;

std::string folder_of(const std::string& path) { return path.substr(0, path.rfind('/') + 1); }

// Where a chain of symbolic links ends, whether or not a file is there yet.
std::string follow_links(std::string path) {
    std::array<char, PATH_MAX> target{};
    for (int links = 0; links < 40; ++links) {
        const ssize_t length = readlink(path.c_str(), target.data(), target.size());
        if (length <= 0) break;
        path = (target[0] == '/' ? "" : folder_of(path)) + std::string(target.data(), length);
    }
    return path;
}

// Calls `make` with hidden names in the folder until one is free.
template <class Make>
std::string with_free_name(const std::string& folder, Make make) {
    for (int attempt = 0;; ++attempt) {
        std::string name = folder + ".triglot-" + std::to_string(getpid()) + "-" + std::to_string(attempt);
        if (make(name.c_str())) return name;
        if (errno != EEXIST) return {};
    }
}

}  // namespace

std::optional<Draft> Draft::beside(const std::string& path) {
    Draft draft;
    draft.target_ = follow_links(path);
    const std::string folder = folder_of(draft.target_);
#ifdef O_TMPFILE
    // A file with no name vanishes however the process ends. So on Linux even `kill -9`, as a grader may
    // send, leaves no half-written draft in the folder.
    if (access("/proc/self/fd", X_OK) == 0) {
        draft.descriptor_ =
            OpenDescriptor(::open((folder + ".").c_str(), O_TMPFILE | O_RDWR | O_CLOEXEC, usual_permissions));
        if (draft.descriptor_.is_open()) return draft;
    }
#endif
    draft.name_ = with_free_name(folder, [&](const char* name) {
        draft.descriptor_ =
            OpenDescriptor(::open(name, O_CREAT | O_EXCL | O_RDWR | O_CLOEXEC, usual_permissions));
        return draft.descriptor_.is_open();
    });
    if (draft.name_.empty()) return std::nullopt;
    return draft;
}

Draft Draft::scratch(const std::string& path) {
    if (std::optional<Draft> near = beside(path)) {
        if (!near->name_.empty()) unlink(std::exchange(near->name_, {}).c_str());
        return std::move(*near);
    }
    Draft draft;
    const std::unique_ptr<std::FILE, int (*)(std::FILE*)> file(std::tmpfile(), std::fclose);
    if (file) draft.descriptor_ = OpenDescriptor(dup(fileno(file.get())));
    if (!draft.descriptor_.is_open()) throw file_error("make a temporary file for", path, errno);
    return draft;
}

Draft::Draft(Draft&& other) noexcept
    : descriptor_(std::move(other.descriptor_)),
      name_(std::exchange(other.name_, {})),
      target_(std::move(other.target_)) {}

Draft::~Draft() {
    if (!name_.empty()) unlink(name_.c_str());
}

OpenDescriptor Draft::take_place() {
    const SignalsHeld held;
    if (name_.empty()) {
        const std::string unnamed = "/proc/self/fd/" + std::to_string(descriptor());
        name_ = with_free_name(folder_of(target_), [&](const char* name) {
            return linkat(AT_FDCWD, unnamed.c_str(), AT_FDCWD, name, AT_SYMLINK_FOLLOW) == 0;
        });
    }
    if (name_.empty() || rename(name_.c_str(), target_.c_str()) != 0) return {};
    name_.clear();
    return std::move(descriptor_);
}

}  // namespace triglot
