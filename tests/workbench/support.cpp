#include "tests/workbench/support.hpp"

#include <fcntl.h>
#include <poll.h>
#include <sys/ioctl.h>
#include <sys/wait.h>
#include <unistd.h>

#include <array>
#include <csignal>
#include <filesystem>

#include "common/host/memory_host.hpp"
#include "common/posix/system_host.hpp"
#include "workbench/cli/workbench.hpp"

namespace triglot::testing {
namespace {

namespace fs = std::filesystem;

constexpr int milliseconds_of_patience = 60'000;

[[noreturn]] void become_shell(const Folder& folder, const std::string& command) {
    const std::string path = fs::path(TRIGLOT_PROGRAM).parent_path().string() + ":/usr/bin:/bin";
    setenv("PATH", path.c_str(), 1);
    setenv("HOME", folder.path().c_str(), 1);
    setenv("TERM", "xterm", 1);
    for (const char* name : {"XDG_STATE_HOME", "NO_COLOR", "EDITRC", "LANG", "LC_ALL", "LC_CTYPE"})
        unsetenv(name);
    if (chdir(folder.path().c_str()) == 0) execlp("bash", "bash", "-c", command.c_str(), nullptr);
    _exit(127);
}

}  // namespace

Result run(const Arguments& arguments, const Files& files, const std::string& input,
           const workbench::LanguageTable& languages) {
    MemoryHost host(input);
    for (const auto& [path, contents] : files) host.write_file(path, contents);
    const int status = workbench::run(arguments, host, {}, languages);
    Result result{status, host.output(), host.messages()};
    for (const std::string& path : host.written_files()) result.files[path] = host.read_file(path);
    return result;
}

std::string repeated(const std::string& text, std::size_t count) {
    std::string all;
    while (count-- > 0) all += text;
    return all;
}

std::string contents_of(const std::string& path) { return SystemHost().read_file(path); }

std::vector<std::string> project_files(const std::string& folder, const std::string& ending) {
    std::vector<std::string> paths;
    for (const auto& entry : fs::recursive_directory_iterator(TRIGLOT_SOURCE_DIR "/" + folder)) {
        if (entry.path().string().ends_with(ending)) paths.push_back(entry.path());
    }
    std::sort(paths.begin(), paths.end());
    return paths;
}

Folder::Folder() : path_(fs::temp_directory_path() / "triglot-test-XXXXXX") {
    REQUIRE(mkdtemp(path_.data()) != nullptr);
}

Folder::~Folder() {
    std::error_code ignored;
    fs::remove_all(path_, ignored);
}

void Folder::write(const std::string& name, const std::string& contents) const {
    SystemHost().write_file(path_ + "/" + name, contents);
}

std::vector<std::string> Folder::names() const {
    std::vector<std::string> found;
    for (const auto& entry : fs::directory_iterator(path_)) found.push_back(entry.path().filename());
    std::sort(found.begin(), found.end());
    return found;
}

Process::Process(const Folder& folder, const std::string& command, Link link) {
    std::array<int, 2> in{};
    std::array<int, 2> out{};
    if (link == Link::Pipes) {
        REQUIRE((pipe(in.data()) == 0 && pipe(out.data()) == 0));
    } else {
        const int master = posix_openpt(O_RDWR | O_NOCTTY);
        REQUIRE((master >= 0 && grantpt(master) == 0 && unlockpt(master) == 0));
        const winsize size = {24, 100, 0, 0};
        ioctl(master, TIOCSWINSZ, &size);
        in = {open(ptsname(master), O_RDWR | O_NOCTTY), master};
        out = {dup(master), dup(in[0])};
    }
    id_ = fork();
    REQUIRE(id_ >= 0);
    if (id_ == 0) {
        setsid();
        if (link == Link::Terminal) ioctl(in[0], TIOCSCTTY, 0);
        dup2(in[0], STDIN_FILENO);
        dup2(out[1], STDOUT_FILENO);
        dup2(out[1], STDERR_FILENO);
        for (const int descriptor : {in[0], in[1], out[0], out[1]}) close(descriptor);
        become_shell(folder, command);
    }
    close(in[0]);
    close(out[1]);
    input_ = in[1];
    output_ = out[0];
}

Process::~Process() {
    if (id_ > 0) {
        kill(-id_, SIGKILL);
        kill(id_, SIGKILL);
        waitpid(id_, nullptr, 0);
    }
    close(input_);
    close(output_);
}

void Process::send(const std::string& keys) const {
    REQUIRE(write(input_, keys.data(), keys.size()) == static_cast<ssize_t>(keys.size()));
}

void Process::signal(int number) const { REQUIRE(kill(id_, number) == 0); }

bool Process::read_more() {
    pollfd wanted = {output_, POLLIN, 0};
    if (poll(&wanted, 1, milliseconds_of_patience) <= 0) FAIL("no more output came after: " << unread_);
    std::array<char, 4096> bytes{};
    const ssize_t count = read(output_, bytes.data(), bytes.size());
    if (count <= 0) return false;
    std::remove_copy(bytes.begin(), bytes.begin() + count, std::back_inserter(unread_), '\r');
    return true;
}

std::string Process::expect(const std::string& text) {
    INFO("waiting for " << text);
    while (unread_.find(text) == std::string::npos) {
        if (!read_more()) FAIL("the output ended after: " << unread_);
    }
    std::string seen = unread_.substr(0, unread_.find(text) + text.size());
    unread_.erase(0, seen.size());
    return seen;
}

Result Process::wait() {
    while (read_more()) continue;
    int status = 0;
    waitpid(std::exchange(id_, 0), &status, 0);
    return {WIFEXITED(status) ? WEXITSTATUS(status) : 128 + WTERMSIG(status), unread_, {}};
}

Result shell(const Folder& folder, const std::string& command) { return Process(folder, command).wait(); }

}  // namespace triglot::testing
