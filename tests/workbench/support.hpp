// Ways to run the workbench: in this process on a memory host, or as the real program.
#pragma once

#include <sys/types.h>

#include <map>
#include <string>
#include <vector>

#include "tests/support/catch.hpp"
#include "workbench/session/language_table.hpp"

namespace triglot::testing {

using Arguments = std::vector<std::string>;
using Files = std::map<std::string, std::string>;

struct Result {
    int status = 0;
    std::string out;
    std::string err;
    Files files = {};  // All that there are afterwards.
};

Result run(const Arguments& arguments, const Files& files = {}, const std::string& input = {},
           const workbench::LanguageTable& languages = workbench::built_in_languages());

// Matches text that contains `part`. Catch2's own matcher has a different name in each major version.
inline auto has(const std::string& part) {
    return Catch::Matchers::Predicate<std::string>(
        [part](const std::string& text) { return text.find(part) != std::string::npos; }, "contains " + part);
}

std::string repeated(const std::string& text, std::size_t count);
std::string contents_of(const std::string& path);
// The project's files under a folder whose names end so, in order.
std::vector<std::string> project_files(const std::string& folder, const std::string& ending);

// A real, empty folder that is removed afterwards.
class Folder {
public:
    Folder();
    Folder(const Folder&) = delete;
    Folder& operator=(const Folder&) = delete;
    ~Folder();

    const std::string& path() const { return path_; }
    void write(const std::string& name, const std::string& contents) const;
    std::string read(const std::string& name) const { return contents_of(path_ + "/" + name); }
    std::vector<std::string> names() const;

private:
    std::string path_;
};

// A shell command, run in a folder with the built triglot on its PATH. It is killed if it outlives this.
class Process {
public:
    // Either way, standard output and standard error arrive together.
    enum class Link : std::uint8_t { Pipes, Terminal };

    Process(const Folder& folder, const std::string& command, Link link = Link::Pipes);
    Process(const Process&) = delete;
    Process& operator=(const Process&) = delete;
    ~Process();

    void send(const std::string& keys) const;
    void signal(int number) const;
    // Fails the test unless the text comes. Returns all up to its end that has not been returned yet.
    std::string expect(const std::string& text);
    Result wait();  // `out` is the rest of the output.

private:
    bool read_more();

    pid_t id_ = 0;
    int input_ = -1;
    int output_ = -1;
    std::string unread_;
};

Result shell(const Folder& folder, const std::string& command);

}  // namespace triglot::testing
