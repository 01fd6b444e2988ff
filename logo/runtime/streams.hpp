// Where Logo reads and writes: the console, open files and buffers, and the dribble file.
#pragma once

#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "common/host/host.hpp"

namespace triglot::logo {

// An open file with one position for reading and writing, or else a buffer that will become a word.
class Stream {
public:
    Stream(std::string name, std::unique_ptr<File> file, FileMode mode);
    Stream(std::string name, std::string variable, std::size_t capacity);

    const std::string& name() const { return name_; }
    bool readable() const { return mode_ == FileMode::Read || mode_ == FileMode::Update; }
    bool writable() const { return mode_ != FileMode::Read; }

    bool is_buffer() const { return file_ == nullptr; }
    const std::string& variable() const { return variable_; }
    const std::string& contents() const { return contents_; }

    std::optional<char> peek();
    void advance() { ++taken_; }  // Past the byte that peek() gave.
    void write(std::string_view text);
    std::uint64_t position();
    void seek(std::uint64_t position);
    void close();

    bool closes_when_replaced = false;  // A buffer that setwrite opened by itself.

private:
    std::string name_;
    std::unique_ptr<File> file_;
    FileMode mode_ = FileMode::Write;
    std::string read_ahead_;
    std::size_t taken_ = 0;

    std::string variable_;
    std::string contents_;
    std::size_t capacity_ = 0;
};

class Streams {
public:
    explicit Streams(Host& host);

    void write(std::string_view text);  // To the writer.
    void write_to_console(std::string_view text);
    void dribble(std::string_view text);  // Records what was typed, if there is a dribble file.

    // From the reader, as valid UTF-8. A line lacks its newline. Nothing at the end.
    std::optional<std::string> read_line();
    std::optional<std::string> read_character();
    bool at_end();

    std::string path_of(std::string_view file_name) const;  // With the prefix.
    const std::string& prefix() const { return prefix_; }
    void set_prefix(std::string prefix) { prefix_ = std::move(prefix); }

    Stream& add(std::unique_ptr<Stream> stream);
    Stream* find(std::string_view name) const;
    const std::vector<std::unique_ptr<Stream>>& all() const { return open_; }
    void close(Stream& stream);
    void close_all();  // The dribble file too.

    // Null is the console.
    Stream* reader() const { return reader_; }
    Stream* writer() const { return writer_; }
    void set_reader(Stream* stream) { reader_ = stream; }
    void set_writer(Stream* stream) { writer_ = stream; }

    bool dribbling() const { return dribble_ != nullptr; }
    void start_dribble(std::unique_ptr<File> file) { dribble_ = std::move(file); }
    void stop_dribble();

private:
    std::optional<char> peek();
    void advance();

    Host& host_;
    std::string prefix_;
    std::vector<std::unique_ptr<Stream>> open_;
    Stream* reader_ = nullptr;
    Stream* writer_ = nullptr;
    std::unique_ptr<File> dribble_;
    std::string typed_;  // The console line that is being read.
    std::size_t typed_taken_ = 0;
};

}  // namespace triglot::logo
