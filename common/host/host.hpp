// Everything outside the interpreter: input, output, files, the clock, chance and the environment.
//
// No language touches the system except through here. So the sandbox, --json, the tests and the
// views are only other hosts. A method that fails throws an Error, of kind File or a limit.
#pragma once

#include <cstdint>
#include <functional>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "common/source/encoding.hpp"

namespace triglot {

enum class FileMode : std::uint8_t {
    Read,
    Write,  // Starts empty. An old file keeps its text until the first flush, and a new one exists at once.
    Append,
    Update,  // Reads and writes; starts at the end, and makes the file if there is none.
};

// An open file. What is written takes effect when the file is flushed or closed. Destroying it closes it,
// but only close() can report a failure. If an exception destroys it, it is discarded.
class File {
public:
    virtual ~File() = default;

    virtual std::size_t read(char* buffer, std::size_t capacity) = 0;  // 0 at the end.
    virtual void write(std::string_view bytes) = 0;
    virtual std::uint64_t position() = 0;
    virtual void seek(std::uint64_t position) = 0;
    virtual void flush() = 0;
    virtual void close() = 0;
    // The run was cut short. Drops what has not been flushed, and returns whether there was any.
    virtual bool discard() { return false; }
};

enum class PictureFormat : std::uint8_t { SVG, PNG, PDF };

class Host {
public:
    virtual ~Host() = default;

    // The console. Output is buffered; reading a line or writing a message flushes it first.
    virtual void write(std::string_view text) = 0;
    virtual void write_message(std::string_view text) = 0;  // To standard error.
    virtual void flush() = 0;
    virtual bool at_line_start() const = 0;
    // The next line as clean UTF-8, with its newline if it had one. Nothing at the end of input.
    // The REPL reads its entries from the same stream.
    virtual std::optional<std::string> read_line() = 0;
    virtual bool is_interactive() const = 0;  // A person is typing the input.

    virtual std::unique_ptr<File> open(const std::string& path, FileMode mode) = 0;
    // read_file is for programs, and write_file for what triglot makes of them: drawings and reports. The
    // real computer refuses to write a file that was read so, and after a failure the old file is still
    // there.
    virtual std::string read_file(const std::string& path) = 0;
    virtual void write_file(const std::string& path, std::string_view contents) = 0;
    virtual bool file_exists(const std::string& path) = 0;
    // The path from the root, if the host has one. It may still have parts such as "..".
    virtual std::string full_path(const std::string& path) { return path; }
    virtual void remove_file(const std::string& path) = 0;
    virtual std::vector<std::string> list_folder(const std::string& path) = 0;  // Names, sorted.

    // The bytes of a PNG or a PDF that shows the SVG at `zoom` times its own size. A host that cannot make
    // them says what to do instead.
    virtual std::string convert_picture(std::string_view svg, PictureFormat format, double zoom) = 0;

    // The encoding of programs in files, and of input that is not typed.
    virtual const Encoding& encoding() const = 0;
    virtual void set_encoding(Encoding encoding) = 0;

    virtual double seconds_running() = 0;
    virtual double seconds_since_1970() = 0;
    virtual void pause(double seconds) = 0;  // Returns at once unless a person is watching.
    virtual std::uint64_t random_seed() = 0;

    virtual std::vector<std::pair<std::string, std::string>> environment_variables() = 0;
    virtual std::vector<std::string> command_line() = 0;  // The program's name, then its arguments.
};

// Without the "./" that it may start with.
std::string_view plain_path(std::string_view path);

// For a language whose programs may be saved in a format other than plain text. Gives the clean text in the
// bytes, or nothing if they are not in that format.
using Unpacker =
    std::function<std::optional<std::string>(std::string_view bytes, const std::string& name, Host&)>;

// The clean text of the program in a file. A doubt about its encoding is written as a message.
std::string read_source(Host& host, const std::string& path, const Unpacker& unpack = {});

// A whole file at once, through open(). They are for a program's own data, which it may read and then
// replace.
std::string read_data(Host& host, const std::string& path);
void write_data(Host& host, const std::string& path, std::string_view contents);

}  // namespace triglot
