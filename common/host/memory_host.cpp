#include "common/host/memory_host.hpp"

#include <cerrno>
#include <set>

#include "common/host/file_errors.hpp"
#include "common/host/guarded_host.hpp"
#include "common/text/lines.hpp"

namespace triglot {
namespace {

std::string key_of(std::string_view path) {
    while (path.starts_with("./")) path.remove_prefix(2);
    return std::string(path);
}

}  // namespace

RecordedInput::RecordedInput(std::string_view text) {
    const std::string decoded = decode_text(text).text;
    for (std::string_view rest = decoded; !rest.empty();) lines_.emplace_back(take_line(rest));
}

std::optional<std::string> RecordedInput::line(std::size_t index) {
    while (index >= lines_.size() && source_ != nullptr) {
        if (bytes_ > largest_input) throw input_too_large("the input");
        if (auto next = source_->read_line()) {
            bytes_ += sizeof(std::string) + next->size();
            lines_.push_back(std::move(*next));
        } else {
            source_ = nullptr;
        }
    }
    if (index >= lines_.size()) return std::nullopt;
    return lines_[index];
}

class MemoryHost::MemoryFile final : public File {
public:
    // If `target` is given, the contents go there when the file is flushed or closed.
    MemoryFile(MemoryHost& host, Contents contents, FileMode mode, std::optional<std::string> target)
        : host_(host),
          contents_(std::move(contents)),
          target_(std::move(target)),
          appends_(mode == FileMode::Append),
          position_(mode == FileMode::Read ? 0 : contents_->size()) {}
    MemoryFile(const MemoryFile&) = delete;
    MemoryFile& operator=(const MemoryFile&) = delete;
    ~MemoryFile() override {
        if (std::uncaught_exceptions() > exceptions_at_start_) return;
        try {
            flush();
        } catch (const std::exception&) {
            target_.reset();
        }
    }

    std::size_t read(char* buffer, std::size_t room) override {
        const std::size_t count =
            position_ < contents_->size() ? contents_->copy(buffer, room, position_) : 0;
        position_ += count;
        return count;
    }
    void write(std::string_view bytes) override {
        if (bytes.empty()) return;
        if (appends_) position_ = contents_->size();
        if (position_ > capacity) refuse_output(capacity);
        if (position_ + bytes.size() > contents_->size()) {
            host_.hold(position_ + bytes.size() - contents_->size());
            contents_->resize(position_ + bytes.size());
        }
        position_ += bytes.copy(contents_->data() + position_, bytes.size());
    }
    std::uint64_t position() override { return position_; }
    void seek(std::uint64_t position) override {
        if (!appends_) position_ = position;
    }
    void flush() override {
        if (target_) host_.files_[*std::exchange(target_, std::nullopt)] = contents_;
    }
    void close() override { flush(); }
    bool discard() override { return std::exchange(target_, std::nullopt).has_value(); }

private:
    MemoryHost& host_;
    Contents contents_;
    std::optional<std::string> target_;
    bool appends_;
    std::uint64_t position_;
    int exceptions_at_start_ = std::uncaught_exceptions();
};

void MemoryHost::hold(std::size_t bytes) {
    if (bytes > capacity - held_) refuse_output(capacity);
    held_ += bytes;
}

void MemoryHost::write(std::string_view text) {
    hold(text.size());
    output_ += text;
}

void MemoryHost::write_message(std::string_view text) {
    hold(text.size());
    messages_ += text;
}

std::optional<std::string> MemoryHost::read_line() {
    auto line = settings_.input ? settings_.input->line(lines_read_) : std::nullopt;
    if (line) ++lines_read_;
    return line;
}

std::vector<std::string> MemoryHost::written_files() const {
    std::vector<std::string> paths;
    for (const auto& [path, contents] : files_) {
        if (contents) paths.push_back(path);
    }
    return paths;
}

MemoryHost::Contents MemoryHost::contents_of(const std::string& path) {
    const auto entry = files_.find(key_of(path));
    if (entry == files_.end() && settings_.outside != nullptr) {
        return std::make_shared<std::string>(settings_.outside->read_file(path));
    }
    if (entry == files_.end() || !entry->second) throw file_error("read", path, ENOENT);
    return entry->second;
}

std::unique_ptr<File> MemoryHost::open(const std::string& path, FileMode mode) {
    const bool keeps_old = mode == FileMode::Read || (mode != FileMode::Write && file_exists(path));
    Contents contents = keeps_old ? contents_of(path) : std::make_shared<std::string>();
    if (mode != FileMode::Read) hold(sizeof(MemoryFile) + path.size());
    if (mode == FileMode::Append || mode == FileMode::Update) files_[key_of(path)] = contents;
    const auto target = mode == FileMode::Write ? std::optional(key_of(path)) : std::nullopt;
    return std::make_unique<MemoryFile>(*this, std::move(contents), mode, target);
}

std::string MemoryHost::read_file(const std::string& path) { return *contents_of(path); }

void MemoryHost::write_file(const std::string& path, std::string_view contents) {
    hold(path.size() + contents.size());
    files_[key_of(path)] = std::make_shared<std::string>(contents);
}

bool MemoryHost::file_exists(const std::string& path) {
    const auto entry = files_.find(key_of(path));
    if (entry != files_.end()) return entry->second != nullptr;
    return settings_.outside != nullptr && settings_.outside->file_exists(path);
}

void MemoryHost::remove_file(const std::string& path) {
    if (!file_exists(path)) throw file_error("remove", path, ENOENT);
    files_[key_of(path)] = nullptr;
}

std::vector<std::string> MemoryHost::list_folder(const std::string& path) {
    std::set<std::string> names;
    if (settings_.outside != nullptr) {
        for (std::string& name : settings_.outside->list_folder(path)) names.insert(std::move(name));
    }
    for (const auto& [key, contents] : files_) names.insert(key.substr(key.rfind('/') + 1));
    std::erase_if(names, [&](const std::string& name) { return !file_exists(path + "/" + name); });
    return {names.begin(), names.end()};
}

std::vector<std::pair<std::string, std::string>> MemoryHost::environment_variables() {
    if (settings_.outside == nullptr) return {};
    return settings_.outside->environment_variables();
}

}  // namespace triglot
