// Primitives that open files and choose where reading and printing go.
//
// A file is named by a word. A buffer, whose text becomes a variable's value when it is closed, is named
// by a list of that variable and the most characters to keep: [title 100].
#include "logo/data/errors.hpp"
#include "logo/data/printer.hpp"
#include "logo/primitives/context.hpp"
#include "logo/primitives/tables.hpp"
#include "logo/reader/reader.hpp"

namespace triglot::logo {
namespace {

[[noreturn]] void file_error(ErrorCode code, std::string message) {
    Error error(ErrorKind::File, std::move(message));
    error.code = static_cast<int>(code);
    throw std::move(error);
}

std::string path_of(const Call& call, Value name) {
    const WordText text(name);
    if (text.text().empty() || text.text().find('\0') != std::string_view::npos)
        call.wrong_type(name, "the name of a file");
    return streams_of(call).path_of(text.text());
}

std::unique_ptr<File> open_file(const Call& call, Value name, FileMode mode) {
    const std::string path = path_of(call, name);
    return opening_file([&] { return call.host().open(path, mode); });
}

Stream& open(const Call& call, Value name, FileMode mode) {
    const std::string text = shown(name);
    if (streams_of(call).find(text) != nullptr)
        file_error(ErrorCode::AlreadyOpen, "File " + text + " is already open.");
    if (is_word(name))
        return streams_of(call).add(std::make_unique<Stream>(text, open_file(call, name, mode), mode));

    const bool is_buffer =
        list_length(call, name) == 2 && is_word(name.car()) && is_numeric(name.cdr().car());
    const std::int64_t capacity = is_buffer ? to_whole(call, name.cdr().car()) : 0;
    if (capacity <= 0) call.wrong_type(name, "the name of a file, or a list of a variable's name and a size");
    call.heap().check_room(to_size(capacity));
    return streams_of(call).add(std::make_unique<Stream>(text, text_of(name.car()), to_size(capacity)));
}

Stream& find_open(const Call& call, Value name) {
    Stream* stream = streams_of(call).find(shown(name));
    if (stream == nullptr) file_error(ErrorCode::NotOpen, "File " + shown(name) + " is not open.");
    return *stream;
}

void close(const Call& call, Stream& stream) {
    if (stream.is_buffer()) {
        Cell& variable = workspace_of(call).variable(fold_name(call.heap(), stream.variable()));
        call.interpreter().assign(variable, make_cheapest_word(call.heap(), stream.contents()));
    }
    streams_of(call).close(stream);
}

Value name_of(const Call& call, const Stream* stream) {
    if (stream == nullptr) return Value::empty_list();
    const Value name = make_word(call.heap(), stream->name());
    return stream->is_buffer() ? parse(call.heap(), name, TextKind::Data).car() : name;
}

void set_writer(const Call& call, Value name) {
    Stream* writer = nullptr;
    if (name.is_pair() && streams_of(call).find(shown(name)) == nullptr) {
        writer = &open(call, name, FileMode::Write);
        writer->closes_when_replaced = true;
    } else if (!name.is_empty_list()) {
        writer = &find_open(call, name);
        if (!writer->writable())
            file_error(ErrorCode::NotOpen, "File " + writer->name() + " is not open for writing.");
    }
    Stream* before = streams_of(call).writer();
    if (before != nullptr && before != writer && before->closes_when_replaced) close(call, *before);
    streams_of(call).set_writer(writer);
}

Value position_of(Stream* stream) {
    return Value::small(stream == nullptr ? -1 : static_cast<std::int64_t>(stream->position()));
}

void set_position(const Call& call, Stream* stream, Whole position) {
    if (position.value < 0) call.out_of_range(call[0], "a position that is not negative");
    if (stream == nullptr || stream->is_buffer())
        file_error(ErrorCode::FileSystem, "I can set a position only in a file.");
    stream->seek(static_cast<std::uint64_t>(position.value));
}

constexpr Primitive file_declarations[] = {
    primitive("openread file", "Opens a file for reading.",
              [](Call& call, Word file) { open(call, file.value, FileMode::Read); }),
    primitive("openwrite file",
              "Opens a file for writing, and empties it. [name size] opens a buffer, which close puts in "
              "that variable.",
              [](Call& call, WordOrList file) { open(call, file.value, FileMode::Write); }),
    primitive("openappend file", "Opens a file for writing at its end.",
              [](Call& call, Word file) { open(call, file.value, FileMode::Append); }),
    primitive("openupdate file", "Opens a file for reading and writing, starting at its end.",
              [](Call& call, Word file) { open(call, file.value, FileMode::Update); }),
    primitive("close file", "Closes a file or a buffer.",
              [](Call& call, WordOrList file) { close(call, find_open(call, file.value)); }),
    primitive("closeall", "Closes every open file.",
              [](Call& call) {
                  while (!streams_of(call).all().empty()) close(call, *streams_of(call).all().back());
              }),
    primitive("allopen", "A list of the open files, newest first.",
              [](Call& call) -> Value {
                  Value names = Value::empty_list();
                  for (const auto& stream : streams_of(call).all())
                      names = call.heap().cons(name_of(call, stream.get()), names);
                  return names;
              }),
    primitive("setread file", "Makes reading come from an open file, or from the keyboard if given [].",
              [](Call& call, WordOrList file) {
                  Stream* reader = file.value.is_empty_list() ? nullptr : &find_open(call, file.value);
                  if (reader != nullptr && !reader->readable())
                      file_error(ErrorCode::NotOpen, "File " + reader->name() + " is not open for reading.");
                  streams_of(call).set_reader(reader);
              }),
    primitive("setwrite file", "Makes printing go to an open file or a buffer, or to the screen if given [].",
              [](Call& call, WordOrList file) { set_writer(call, file.value); }),
    primitive("reader", "The file that reading comes from, or [] for the keyboard.",
              [](Call& call) -> Value { return name_of(call, streams_of(call).reader()); }),
    primitive("writer", "The file that printing goes to, or [] for the screen.",
              [](Call& call) -> Value { return name_of(call, streams_of(call).writer()); }),
    primitive("readpos", "How many bytes into its file the reader is.",
              [](Call& call) -> Value { return position_of(streams_of(call).reader()); }),
    primitive("writepos", "How many bytes into its file the writer is.",
              [](Call& call) -> Value { return position_of(streams_of(call).writer()); }),
    primitive("setreadpos position", "Moves the reader within its file. The start is 0.",
              [](Call& call, Whole position) { set_position(call, streams_of(call).reader(), position); }),
    primitive("setwritepos position", "Moves the writer within its file. The start is 0.",
              [](Call& call, Whole position) { set_position(call, streams_of(call).writer(), position); }),
    primitive("filep|file? file", "Whether a file exists.",
              [](Call& call, Word file) {
                  return !is_empty(file.value) && call.host().file_exists(path_of(call, file.value));
              }),
    primitive("erasefile|erf file", "Deletes a file, if it exists.",
              [](Call& call, Word file) {
                  const std::string path = path_of(call, file.value);
                  if (call.host().file_exists(path)) call.host().remove_file(path);
              }),
    primitive("setprefix folder",
              "Sets the folder in which files are looked for. [] means the working folder.",
              [](Call& call, Value folder) {
                  if (!is_word(folder) && !folder.is_empty_list()) call.wrong_type(folder, "a word, or []");
                  streams_of(call).set_prefix(printed(folder));
              }),
    primitive("prefix", "The folder that setprefix chose, or [].",
              [](Call& call) -> Value {
                  const std::string& prefix = streams_of(call).prefix();
                  return prefix.empty() ? Value::empty_list() : make_word(call.heap(), prefix);
              }),
    primitive("dribble file", "Starts copying all that is typed and printed into a file.",
              [](Call& call, Word file) {
                  if (streams_of(call).dribbling())
                      file_error(ErrorCode::AlreadyDribbling, "I am already dribbling.");
                  streams_of(call).start_dribble(open_file(call, file.value, FileMode::Write));
              }),
    primitive("nodribble", "Stops dribbling, and closes that file.",
              [](Call& call) { streams_of(call).stop_dribble(); }),
};

}  // namespace

Primitives file_primitives() { return file_declarations; }

}  // namespace triglot::logo
