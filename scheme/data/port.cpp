#include "scheme/data/port.hpp"

#include <algorithm>

#include "common/text/utf8.hpp"

namespace triglot::scheme {
namespace {

class ConsoleOutput final : public OutputPort {
public:
    explicit ConsoleOutput(Host& host) : OutputPort(Content::Text), host_(host) {}

    void write(std::string_view bytes) override { host_.write(bytes); }
    void flush() override { host_.flush(); }
    bool at_line_start() const override { return host_.at_line_start(); }
    void close() override { flush(); }  // The REPL still needs it.

private:
    Host& host_;
};

// A port that must work out for itself whether it is at the start of a line.
class LineKeepingOutput : public OutputPort {
public:
    using OutputPort::OutputPort;

    void write(std::string_view bytes) final {
        if (bytes.empty()) return;
        deliver(bytes);
        at_line_start_ = bytes.back() == '\n';
    }
    bool at_line_start() const final { return at_line_start_; }

private:
    virtual void deliver(std::string_view bytes) = 0;

    bool at_line_start_ = true;
};

class ConsoleErrors final : public LineKeepingOutput {
public:
    explicit ConsoleErrors(Host& host) : LineKeepingOutput(Content::Text), host_(host) {}
    void close() override {}

private:
    void deliver(std::string_view bytes) override { host_.write_message(bytes); }

    Host& host_;
};

class MemoryOutput final : public LineKeepingOutput {
public:
    MemoryOutput(Heap& heap, Content content) : LineKeepingOutput(content), heap_(heap) {}

    const std::string* contents() const override { return &contents_; }
    std::size_t bytes() const override { return sizeof(*this) + contents_.capacity(); }

private:
    // It never asks for a collection and a second try, which would write the first part twice.
    void deliver(std::string_view bytes) override {
        if (contents_.size() + bytes.size() > heap_.limit() / 3) {
            throw Error(ErrorKind::MemoryLimit, "out of memory: too much has been written to a string port");
        }
        const std::size_t before = contents_.capacity();
        contents_ += bytes;
        if (contents_.capacity() > before) heap_.grew(contents_.capacity() - before);
    }

    Heap& heap_;
    std::string contents_;
};

class FileOutput final : public LineKeepingOutput {
public:
    FileOutput(std::unique_ptr<File> file, Content content)
        : LineKeepingOutput(content), file_(std::move(file)) {}

    void flush() override { file_->flush(); }
    void close() override {
        Port::close();
        if (const std::unique_ptr<File> file = std::move(file_)) file->close();
    }
    bool discard() override {
        if (!file_ || !file_->discard()) return false;
        close();
        return true;
    }

private:
    void deliver(std::string_view bytes) override { file_->write(bytes); }

    std::unique_ptr<File> file_;
};

}  // namespace

bool InputPort::fetch() {
    if (!is_console()) return false;
    const std::optional<std::string> line = console_->read_line();
    if (!line) return false;
    drop_finished_lines();
    newest_line_ = buffer_.size();
    buffer_ += *line;
    return true;
}

void InputPort::drop_finished_lines() {
    if (position_ < newest_line_) return;
    const std::size_t finished = available().empty() ? position_ : newest_line_;
    first_line_ += static_cast<std::uint32_t>(std::ranges::count(lines().substr(0, finished), '\n'));
    buffer_.erase(0, finished);
    position_ -= finished;
}

Value InputPort::decode_character(bool advance) {
    while (available().empty()) {
        if (!fetch()) return Value::end_of_file();
    }
    std::size_t length = 0;
    const char32_t character = utf8::decode(available(), length);
    if (advance) consume(length);
    return Value::character(character);
}

void InputPort::close() {
    if (is_console()) return;  // The REPL still needs it.
    Port::close();
    std::string().swap(buffer_);
    position_ = 0;
}

Value make_port(Heap& heap, std::unique_ptr<Port> port) {
    return heap.make_foreign(std::move(port), port_kind);
}

Value make_console_output_port(Heap& heap, Host& host) {
    return make_port(heap, std::make_unique<ConsoleOutput>(host));
}

Value make_console_error_port(Heap& heap, Host& host) {
    return make_port(heap, std::make_unique<ConsoleErrors>(host));
}

Value make_memory_output_port(Heap& heap, Port::Content content) {
    return make_port(heap, std::make_unique<MemoryOutput>(heap, content));
}

Value make_file_output_port(Heap& heap, std::unique_ptr<File> file, Port::Content content) {
    return make_port(heap, std::make_unique<FileOutput>(std::move(file), content));
}

}  // namespace triglot::scheme
