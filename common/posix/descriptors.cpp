#include "common/posix/descriptors.hpp"

#include <fcntl.h>
#include <poll.h>
#include <sys/stat.h>
#include <unistd.h>

#include <cerrno>

#include "common/posix/signals.hpp"

namespace triglot {
namespace {

// Whether the call that has just failed should be made again.
bool should_retry(int descriptor, short readiness) {
    if (errno != EAGAIN) return errno == EINTR;
    pollfd wanted = {descriptor, readiness, 0};
    poll(&wanted, 1, 100);
    return true;
}

}  // namespace

bool OpenDescriptor::close() {
    return !is_open() || ::close(std::exchange(number_, -1)) == 0 || errno == EINTR;
}

void reserve_standard_descriptors() {
    for (const int stream : {STDIN_FILENO, STDOUT_FILENO, STDERR_FILENO}) {
        if (fcntl(stream, F_GETFD) < 0) ::open("/dev/null", stream == STDIN_FILENO ? O_WRONLY : O_RDONLY);
    }
}

OpenDescriptor open_descriptor(const std::string& path, int flags) {
    struct stat status {};
    const bool is_fifo = stat(path.c_str(), &status) == 0 && S_ISFIFO(status.st_mode);
    const bool reads = flags == O_RDONLY;
    // A stop that is due already sends no signal to end a wait. But the drawing of a stopped run should still
    // reach a reader who is there, so a writer keeps trying without waiting.
    if (is_fifo && reads) throw_if_stopped();
    const bool polls = is_fifo && !reads;
    for (;;) {
        OpenDescriptor opened(
            ::open(path.c_str(), flags | O_CLOEXEC | O_NOCTTY | (polls ? O_NONBLOCK : 0), 0666));
        if (opened.is_open()) {
            if (polls) fcntl(opened.number(), F_SETFL, flags);
            return opened;
        }
        if (errno != EINTR && !(polls && errno == ENXIO))
            throw file_error(reads ? "read" : "write", path, errno);
        throw_if_stopped();
        poll(nullptr, 0, 10);
    }
}

std::size_t read_some(int descriptor, char* buffer, std::size_t capacity, const std::string& name) {
    for (;;) {
        const ssize_t count = ::read(descriptor, buffer, capacity);
        if (count >= 0) return count;
        if (!should_retry(descriptor, POLLIN)) throw file_error("read", name, errno);
        throw_if_stopped();
    }
}

void write_all(int descriptor, std::string_view bytes, const std::string& name) {
    while (!bytes.empty()) {
        const ssize_t count = ::write(descriptor, bytes.data(), bytes.size());
        if (count >= 0) {
            bytes.remove_prefix(count);
        } else if (errno == EPIPE) {
            throw broken_pipe();
        } else if (should_retry(descriptor, POLLOUT)) {
            throw_if_stopped();
        } else {
            throw file_error("write", name, errno);
        }
    }
}

Error broken_pipe() {
    Error error(ErrorKind::OutputLimit, "the reader of the output has gone");
    error.code = EPIPE;
    return error;
}

}  // namespace triglot
