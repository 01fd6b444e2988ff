#include "common/posix/child_process.hpp"

#include <fcntl.h>
#include <poll.h>
#include <spawn.h>
#include <sys/wait.h>
#include <unistd.h>

#include <array>
#include <atomic>
#include <cerrno>
#include <cstring>

#include "common/posix/descriptors.hpp"
#include "common/posix/signals.hpp"

extern char** environ;  // NOLINT(readability-redundant-declaration): not every system declares it.

namespace triglot {
namespace {

constexpr int milliseconds_between_checks = 50;

// One of the child's three standard streams.
struct Pipe {
    Pipe(int stream, const std::string& program) {
        std::array<int, 2> ends{};
        if (pipe(ends.data()) != 0) throw file_error("run", program, errno);
        for (const int end : ends) fcntl(end, F_SETFD, FD_CLOEXEC);
        const bool child_reads = stream == STDIN_FILENO;
        ours = OpenDescriptor(ends[child_reads ? 1 : 0]);
        theirs = OpenDescriptor(ends[child_reads ? 0 : 1]);
        fcntl(ours.number(), F_SETFL, O_NONBLOCK);
    }

    // These move what can be moved without waiting, and close our end when there is no more.

    void send(std::string_view& bytes) {
        if (!ours.is_open()) return;
        const ssize_t count = write(ours.number(), bytes.data(), bytes.size());
        if (count > 0) bytes.remove_prefix(count);
        if (bytes.empty() || has_failed(count)) ours.close();
    }

    void receive(std::string& bytes) {
        if (!ours.is_open()) return;
        std::array<char, std::size_t{64} << 10> buffer;
        const ssize_t count = read(ours.number(), buffer.data(), buffer.size());
        if (count == 0 || has_failed(count)) ours.close();
        if (count > 0) bytes.append(buffer.data(), count);
    }

    static bool has_failed(ssize_t count) { return count < 0 && errno != EAGAIN && errno != EINTR; }

    OpenDescriptor ours;
    OpenDescriptor theirs;
};

using Pipes = std::array<Pipe, 3>;  // By the stream's number.

void append_pointers(std::vector<char*>& pointers, std::vector<std::string>& words) {
    for (std::string& word : words) pointers.push_back(word.data());
    pointers.push_back(nullptr);
}

// The process does not outlive this object, even if a signal ends triglot.
class Child {
public:
    Child() = default;
    Child(const Child&) = delete;
    Child& operator=(const Child&) = delete;
    ~Child() {
        if (id_ == 0) return;
        kill(id_, SIGKILL);
        wait();
    }

    // Returns zero, or the number of the error.
    int start(std::vector<std::string>& command, std::vector<std::string>& defaults, Pipes& pipes) {
        std::vector<char*> arguments;
        append_pointers(arguments, command);
        std::vector<char*> variables;
        for (char** entry = environ; *entry != nullptr; ++entry) variables.push_back(*entry);
        append_pointers(variables, defaults);  // Of two with one name, getenv finds the first.

        posix_spawn_file_actions_t actions;
        posix_spawn_file_actions_init(&actions);
        for (const int stream : {STDIN_FILENO, STDOUT_FILENO, STDERR_FILENO})
            posix_spawn_file_actions_adddup2(&actions, pipes[stream].theirs.number(), stream);
        // A signal must not end triglot before it knows the child's id. The child's own are not held.
        const SignalsHeld held;
        posix_spawnattr_t attributes;
        posix_spawnattr_init(&attributes);
        posix_spawnattr_setsigmask(&attributes, &held.before());
        posix_spawnattr_setflags(&attributes, POSIX_SPAWN_SETSIGMASK);
        pid_t id = 0;
        const int problem =
            posix_spawnp(&id, arguments[0], &actions, &attributes, arguments.data(), variables.data());
        posix_spawnattr_destroy(&attributes);
        posix_spawn_file_actions_destroy(&actions);
        if (problem == 0) id_ = id;
        for (Pipe& each : pipes) each.theirs.close();
        return problem;
    }

    // Returns its status, as waitpid gives it.
    int wait() {
        int status = 0;
        while (waitpid(id_, &status, 0) < 0 && errno == EINTR) continue;
        id_ = 0;
        return status;
    }

private:
    static void on_fatal_signal(const void* child, int status, std::string_view reason) {
        const auto& self = *static_cast<const Child*>(child);
        if (self.id_ != 0) kill(self.id_, SIGKILL);
        self.fatal_handler_.run_outer(status, reason);
    }

    std::atomic<pid_t> id_ = 0;
    FatalHandler fatal_handler_{on_fatal_signal, this};
};

}  // namespace

std::optional<FilterResult> run_filter(std::vector<std::string> command, std::vector<std::string> defaults,
                                       std::string_view input) {
    const std::string& name = command.front();
    const bool was_stopped = stop_is_due();
    Pipes pipes = {Pipe(STDIN_FILENO, name), Pipe(STDOUT_FILENO, name), Pipe(STDERR_FILENO, name)};
    Child child;
    const int problem = child.start(command, defaults, pipes);
    if (problem == ENOENT) return std::nullopt;
    if (problem != 0) throw file_error("run", name, problem);

    // All three are served at once. Otherwise each side could wait for the other to empty a pipe.
    auto& [in, out, errors] = pipes;
    FilterResult result;
    while (out.ours.is_open() || errors.ours.is_open()) {
        std::array<pollfd, 3> wanted = {{{in.ours.number(), POLLOUT, 0},
                                         {out.ours.number(), POLLIN, 0},
                                         {errors.ours.number(), POLLIN, 0}}};
        poll(wanted.data(), wanted.size(), milliseconds_between_checks);
        poll_limits();
        if (!was_stopped) throw_if_stopped();
        in.send(input);
        out.receive(result.output);
        errors.receive(result.complaint);
    }
    in.ours.close();
    const int status = child.wait();
    // A terminal sends Ctrl-C to the child too.
    if (WIFSIGNALED(status) && WTERMSIG(status) == SIGINT) throw stop_error(ErrorKind::Interrupted);
    if (WIFSIGNALED(status) && result.complaint.empty()) result.complaint = strsignal(WTERMSIG(status));
    result.succeeded = WIFEXITED(status) && WEXITSTATUS(status) == 0;
    return result;
}

}  // namespace triglot
