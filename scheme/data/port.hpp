// Ports: the console, files, strings and bytevectors, as sources and sinks of bytes.
// A textual port holds UTF-8. The console and files are reached only through the Host.
#pragma once

#include <memory>
#include <optional>
#include <string>
#include <string_view>

#include "common/host/host.hpp"
#include "scheme/data/types.hpp"

namespace triglot::scheme {

class Port : public Foreign {
public:
    enum class Direction : std::uint8_t { Input, Output };
    enum class Content : std::uint8_t { Text, Bytes };

    Port(Direction direction, Content content) : direction_(direction), content_(content) {}

    bool is_input() const { return direction_ == Direction::Input; }
    bool is_textual() const { return content_ == Content::Text; }
    bool is_open() const { return open_; }
    virtual void close() { open_ = false; }

private:
    Direction direction_;
    Content content_;
    bool open_ = true;
};

class InputPort final : public Port {
public:
    // Everything that the port will ever give.
    InputPort(Content content, std::string bytes)
        : Port(Direction::Input, content), buffer_(std::move(bytes)) {}
    // The console. It takes a line at a time, so the REPL finds the lines that the program leaves.
    explicit InputPort(Host& console) : Port(Direction::Input, Content::Text), console_(&console) {}

    // What has arrived and has not been consumed.
    std::string_view available() const { return std::string_view(buffer_).substr(position_); }
    void consume(std::size_t count) { position_ += count; }
    // Adds to what is available. False at the end of input.
    bool fetch();
    // For the place of an error: whole lines that end with what is available, and the number of the first.
    std::string_view lines() const { return buffer_; }
    std::uint32_t first_line() const { return first_line_; }
    bool is_console() const { return console_ != nullptr; }
    bool would_wait() const { return is_console() && available().empty() && console_->is_interactive(); }

    // Each gives a character, or Value::end_of_file().
    Value peek_character() { return next_character(false); }
    Value read_character() { return next_character(true); }

    void close() override;
    std::size_t bytes() const override { return sizeof(*this) + buffer_.capacity(); }

    // Set by #!fold-case and #!no-fold-case. Until then `read` follows the program's own text.
    std::optional<bool> fold_case;
    std::string name = "the input";  // Or the path of its file.

private:
    Value next_character(bool advance) {
        if (position_ == buffer_.size() || (buffer_[position_] & 0x80) != 0) return decode_character(advance);
        return Value::character(buffer_[advance ? position_++ : position_]);
    }
    Value decode_character(bool advance);
    void drop_finished_lines();

    Host* console_ = nullptr;
    std::string buffer_;
    std::size_t position_ = 0;
    std::size_t newest_line_ = 0;  // Where it starts in the buffer.
    std::uint32_t first_line_ = 1;
};

class OutputPort : public Port {
public:
    explicit OutputPort(Content content) : Port(Direction::Output, content) {}

    virtual void write(std::string_view bytes) = 0;
    virtual void flush() {}
    // Closes a file's port without what has not been flushed. Returns whether there was any.
    virtual bool discard() { return false; }
    virtual bool at_line_start() const = 0;
    // Everything written so far, if this is a string or bytevector port.
    virtual const std::string* contents() const { return nullptr; }

    // The file's path, if the port is meant to last only for one call, as in call-with-output-file.
    std::optional<std::string> lent_file;
};

Value make_port(Heap& heap, std::unique_ptr<Port> port);
Value make_console_output_port(Heap& heap, Host& host);
Value make_console_error_port(Heap& heap, Host& host);
Value make_memory_output_port(Heap& heap, Port::Content content);
Value make_file_output_port(Heap& heap, std::unique_ptr<File> file, Port::Content content);

inline bool is_port(Value value) {
    return value.is(Type::Foreign) && value.slot(1) == Value::small(port_kind);
}
inline Port& port_of(Value value) { return static_cast<Port&>(*value.slot(0).as_pointer<Foreign>()); }

}  // namespace triglot::scheme
