#include "logo/runtime/streams.hpp"

#include <algorithm>
#include <bit>

#include "common/source/error.hpp"
#include "common/text/utf8.hpp"

namespace triglot::logo {
namespace {

constexpr std::size_t block_size = 8192;
constexpr std::size_t longest_line = std::size_t{64} << 20;

// Bytes that are not UTF-8 are most likely from an older Western encoding.
std::string as_utf8(std::string bytes) {
    if (utf8::is_valid(bytes)) return bytes;
    std::string text;
    for (const char byte : bytes) utf8::append(text, static_cast<unsigned char>(byte));
    return text;
}

}  // namespace

Streams::Streams(Host& host) : host_(host) {}

Stream::Stream(std::string name, std::unique_ptr<File> file, FileMode mode)
    : name_(std::move(name)), file_(std::move(file)), mode_(mode) {}

Stream::Stream(std::string name, std::string variable, std::size_t capacity)
    : name_(std::move(name)), variable_(std::move(variable)), capacity_(capacity) {}

std::optional<char> Stream::peek() {
    if (taken_ == read_ahead_.size()) {
        std::string block(block_size, '\0');
        block.resize(file_->read(block.data(), block.size()));
        read_ahead_ = std::move(block);
        taken_ = 0;
    }
    return taken_ < read_ahead_.size() ? std::optional(read_ahead_[taken_]) : std::nullopt;
}

void Stream::write(std::string_view text) {
    if (is_buffer()) {
        const std::string_view fitting = text.substr(0, utf8::offset_of(text, capacity_));
        contents_ += fitting;
        capacity_ -= utf8::count(fitting);
        return;
    }
    if (!read_ahead_.empty()) seek(position());
    file_->write(text);
}

std::uint64_t Stream::position() {
    return is_buffer() ? contents_.size() : file_->position() - (read_ahead_.size() - taken_);
}

void Stream::seek(std::uint64_t position) {
    file_->seek(position);
    read_ahead_.clear();
    taken_ = 0;
}

void Stream::close() {
    if (file_) file_->close();
}

void Streams::write(std::string_view text) {
    if (writer_ != nullptr) {
        writer_->write(text);
    } else {
        write_to_console(text);
    }
}

void Streams::write_to_console(std::string_view text) {
    host_.write(text);
    dribble(text);
}

void Streams::dribble(std::string_view text) {
    if (dribble_) dribble_->write(text);
}

void Streams::stop_dribble() {
    if (const std::unique_ptr<File> file = std::move(dribble_)) file->close();
}

std::optional<char> Streams::peek() {
    if (reader_ != nullptr) return reader_->peek();
    if (typed_taken_ == typed_.size()) {
        typed_ = host_.read_line().value_or("");
        typed_taken_ = 0;
        dribble(typed_);
    }
    return typed_taken_ < typed_.size() ? std::optional(typed_[typed_taken_]) : std::nullopt;
}

void Streams::advance() {
    if (reader_ != nullptr) {
        reader_->advance();
    } else {
        ++typed_taken_;
    }
}

bool Streams::at_end() {
    // A person can always type more, and should not have to do so to answer this question.
    if (reader_ == nullptr && host_.is_interactive()) return false;
    return !peek();
}

std::optional<std::string> Streams::read_line() {
    if (!peek()) return std::nullopt;
    std::string line;
    while (const std::optional<char> byte = peek()) {
        advance();
        if (*byte == '\r' && peek().value_or(' ') == '\n') advance();
        if (*byte == '\r' || *byte == '\n') break;
        if (line.size() == longest_line)
            throw Error(ErrorKind::TooLarge, "I cannot read a line longer than 64 MiB.");
        line += *byte;
    }
    if (line.starts_with("\xEF\xBB\xBF")) line.erase(0, 3);
    return as_utf8(std::move(line));
}

std::optional<std::string> Streams::read_character() {
    const std::optional<char> first = peek();
    if (!first) return std::nullopt;
    advance();
    std::string bytes(1, *first);
    const auto size = static_cast<std::size_t>(std::countl_one(static_cast<unsigned char>(*first)));
    while (bytes.size() < size) {
        const std::optional<char> next = peek();
        if (!next || !utf8::is_continuation(*next)) break;
        bytes += *next;
        advance();
    }
    return as_utf8(std::move(bytes));
}

std::string Streams::path_of(std::string_view file_name) const {
    if (prefix_.empty() || file_name.starts_with('/')) return std::string(file_name);
    return prefix_ + (prefix_.ends_with('/') ? "" : "/") + std::string(file_name);
}

Stream& Streams::add(std::unique_ptr<Stream> stream) { return *open_.emplace_back(std::move(stream)); }

Stream* Streams::find(std::string_view name) const {
    const auto found =
        std::find_if(open_.begin(), open_.end(), [&](const auto& stream) { return stream->name() == name; });
    return found == open_.end() ? nullptr : found->get();
}

void Streams::close(Stream& stream) {
    if (reader_ == &stream) reader_ = nullptr;
    if (writer_ == &stream) writer_ = nullptr;
    // It is forgotten first, so that it is gone even if closing it fails.
    const auto place =
        std::find_if(open_.begin(), open_.end(), [&](const auto& other) { return other.get() == &stream; });
    const std::unique_ptr<Stream> closing = std::move(*place);
    open_.erase(place);
    closing->close();
}

void Streams::close_all() {
    while (!open_.empty()) close(*open_.back());
    stop_dribble();
}

}  // namespace triglot::logo
