#include "common/host/memory_host.hpp"

#include <cerrno>
#include <set>

#include "common/host/file_errors.hpp"
#include "common/host/guarded_host.hpp"
#include "common/text/lines.hpp"

namespace triglot {
namespace {

std::string key_of(std::string_view path) { return std::string(plain_path(path)); }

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

// As with a real file, what is written has no effect until it is flushed.
class MemoryHost::MemoryFile final : public File {
public:
    MemoryFile(MemoryHost& host, std::string key, FileMode mode, Contents stored)
        : host_(host),
          key_(std::move(key)),
          mode_(mode),
          stored_(std::move(stored)),
          own_text_(mode == FileMode::Update ? *stored_ : ""),
          position_(mode == FileMode::Read ? 0 : stored_->size()),
          replaces_old_file_(mode == FileMode::Write) {}
    MemoryFile(const MemoryFile&) = delete;
    MemoryFile& operator=(const MemoryFile&) = delete;
    ~MemoryFile() override {
        if (std::uncaught_exceptions() > exceptions_at_start_) return;
        try {
            close();
        } catch (const std::exception&) {
            discard();
        }
    }

    std::size_t read(char* buffer, std::size_t room) override {
        const std::string& text = mode_ == FileMode::Read ? *stored_ : own_text_;
        const std::size_t count = position_ < text.size() ? text.copy(buffer, room, position_) : 0;
        position_ += count;
        return count;
    }
    void write(std::string_view bytes) override {
        if (is_discarded_) throw discarded_file_error(key_);
        if (bytes.empty()) return;
        if (position_ > capacity) refuse_output(capacity);
        const std::size_t start = mode_ == FileMode::Append ? own_text_.size() : position_;
        const std::size_t end = start + bytes.size();
        if (end > own_text_.size()) {
            host_.hold(end - own_text_.size());
            own_text_.resize(end);
        }
        position_ += bytes.copy(own_text_.data() + start, bytes.size());
        change_start_ = change_end_ == 0 ? start : std::min(change_start_, start);
        change_end_ = std::max(change_end_, end);
    }
    std::uint64_t position() override { return position_; }
    void seek(std::uint64_t position) override {
        if (mode_ != FileMode::Append) position_ = position;
    }
    void flush() override {
        if (!has_changes()) return;
        if (mode_ == FileMode::Append) {
            *stored_ += own_text_;
            own_text_.clear();
        } else {
            if (stored_->size() < change_end_) stored_->resize(change_end_);
            own_text_.copy(stored_->data() + change_start_, change_end_ - change_start_, change_start_);
        }
        if (replaces_old_file_) host_.files_[key_] = stored_;
        replaces_old_file_ = false;
        change_start_ = change_end_ = 0;
    }
    void close() override { flush(); }
    bool discard() override {
        if (!has_changes()) return false;
        is_discarded_ = true;
        return true;
    }

private:
    bool has_changes() const { return !is_discarded_ && (replaces_old_file_ || change_end_ != 0); }

    MemoryHost& host_;
    std::string key_;
    FileMode mode_;
    Contents stored_;
    std::string own_text_;  // The file as its writer sees it; or, when appending, only what is new.
    std::uint64_t position_;
    bool replaces_old_file_;
    bool is_discarded_ = false;
    std::size_t change_start_ = 0;  // The part of `own_text_` that has not been flushed.
    std::size_t change_end_ = 0;
    int exceptions_at_start_ = std::uncaught_exceptions();
};

void MemoryHost::hold(std::size_t bytes) {
    if (bytes > capacity - held_) refuse_output(capacity);
    held_ += bytes;
}

void MemoryHost::recount() {
    held_ = output_.size() + messages_.size();
    for (const auto& [path, contents] : files_) held_ += path.size() + (contents ? contents->size() : 0);
    held_ = std::min(held_, capacity);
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
    if (mode == FileMode::Write && !file_exists(path)) files_[key_of(path)] = std::make_shared<std::string>();
    return std::make_unique<MemoryFile>(*this, key_of(path), mode, std::move(contents));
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

std::string MemoryHost::convert_picture(std::string_view svg, PictureFormat format, double zoom) {
    if (settings_.outside != nullptr) return settings_.outside->convert_picture(svg, format, zoom);
    throw Error(ErrorKind::File, "PNG and PDF cannot be made here, so end the name in .svg");
}

std::vector<std::pair<std::string, std::string>> MemoryHost::environment_variables() {
    if (settings_.outside == nullptr) return {};
    return settings_.outside->environment_variables();
}

}  // namespace triglot
