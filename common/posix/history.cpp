#include "common/posix/history.hpp"

#include <sys/stat.h>
#include <unistd.h>

#include <cstdio>
#include <cstdlib>

#include "common/posix/signals.hpp"

namespace triglot {
namespace {

constexpr int entries_kept = 1000;

std::string path_for(const std::string& name) {
    const char* state = std::getenv("XDG_STATE_HOME");
    const char* home = std::getenv("HOME");
    const std::string file = "/triglot/" + name + ".history";
    if (state != nullptr && state[0] == '/') return state + file;
    return home != nullptr && home[0] == '/' ? home + ("/.local/state" + file) : "";
}

void make_folders_for(const std::string& path) {
    for (std::size_t slash = path.find('/', 1); slash != std::string::npos;
         slash = path.find('/', slash + 1)) {
        mkdir(path.substr(0, slash).c_str(), S_IRWXU);
    }
}

}  // namespace

SavedHistory::SavedHistory(const std::string& name) : path_(path_for(name)), entries_(load()) {}

SavedHistory::Entries SavedHistory::load() const {
    Entries entries(history_init(), history_end);
    HistEvent event;
    history(entries.get(), &event, H_SETSIZE, entries_kept);
    history(entries.get(), &event, H_SETUNIQUE, 1);
    if (!path_.empty()) history(entries.get(), &event, H_LOAD, path_.c_str());
    return entries;
}

std::optional<std::string> SavedHistory::entry(std::size_t age) const {
    HistEvent event;
    for (int step = H_FIRST; history(entries_.get(), &event, step) == 0; step = H_NEXT) {
        if (--age == 0) return event.str;
    }
    return std::nullopt;
}

void SavedHistory::add(const std::string& entry) {
    HistEvent event;
    history(entries_.get(), &event, H_ENTER, entry.c_str());
    if (path_.empty()) return;

    // Another terminal may have added to the file since it was read.
    const Entries saved = load();
    history(saved.get(), &event, H_ENTER, entry.c_str());
    make_folders_for(path_);
    const SignalsHeld held;
    const std::string draft = path_ + "." + std::to_string(getpid());
    std::FILE* file = std::fopen(draft.c_str(), "w");
    if (file == nullptr) return;
    const bool written = history(saved.get(), &event, H_SAVE_FP, file) >= 0 && std::ferror(file) == 0;
    if (std::fclose(file) != 0 || !written || std::rename(draft.c_str(), path_.c_str()) != 0)
        unlink(draft.c_str());
}

}  // namespace triglot
