// Opening, closing and asking about ports and files.

#include "common/limits/work.hpp"
#include "scheme/data/port.hpp"
#include "scheme/primitives/context.hpp"
#include "scheme/primitives/sequences.hpp"
#include "scheme/primitives/tables.hpp"

namespace triglot::scheme {
namespace {

using Content = Port::Content;

Port& any_port(Call& call, Value value) {
    if (!is_port(value)) call.wrong_type(value, "a port");
    return port_of(value);
}

bool is_input_port(Value value) { return is_port(value) && port_of(value).is_input(); }
bool is_output_port(Value value) { return is_port(value) && !port_of(value).is_input(); }

template <bool Input>
Value directed(Call& call, Value value) {
    if (any_port(call, value).is_input() != Input)
        call.wrong_type(value, Input ? "an input port" : "an output port");
    return value;
}

void close(Call& call, Value value) {
    Port& port = any_port(call, value);
    if (!port.is_input()) context_of(call).open_files().remove(value);
    port.close();
}

std::string path_of(Call& call, String name) {
    std::string path = name.utf8();
    if (path.find('\0') != std::string::npos)
        call.fail(ErrorKind::File, "a file's name cannot hold a null character");
    return path;
}

Value open_input(Call& call, Content content, std::string bytes) {
    call.heap().check_room(bytes.size());
    return make_port(call.heap(), std::make_unique<InputPort>(content, std::move(bytes)));
}

template <Content Kind>
constexpr auto open_input_file = [](Call& call, String name) {
    constexpr std::string_view byte_order_mark = "\xEF\xBB\xBF";
    std::string bytes = read_data(call.host(), path_of(call, name));
    if (Kind == Content::Text && bytes.starts_with(byte_order_mark)) bytes.erase(0, byte_order_mark.size());
    const Value port = open_input(call, Kind, std::move(bytes));
    static_cast<InputPort&>(port_of(port)).name = name.utf8();
    return port;
};

template <Content Kind>
constexpr auto open_output_file = [](Call& call, String name, std::optional<Value> append) {
    const FileMode mode = append && !append->is_false() ? FileMode::Append : FileMode::Write;
    const Value port = make_file_output_port(call.heap(), call.host().open(path_of(call, name), mode), Kind);
    context_of(call).open_files().add(port);
    return port;
};

const std::string& contents_of(Call& call, Value value, Content content) {
    const bool textual = content == Content::Text;
    if (is_output_port(value) && port_of(value).is_textual() == textual) {
        if (const std::string* contents = static_cast<OutputPort&>(port_of(value)).contents())
            return *contents;
    }
    call.wrong_type(value, textual ? "a port from open-output-string" : "a port from open-output-bytevector");
}

constexpr Primitive port_declarations[] = {
    primitive("port? object", "Whether object is a port.",
              [](Call&, Value object) { return is_port(object); }),
    primitive("input-port? object", "Whether object is a port that can be read.",
              [](Call&, Value object) { return is_input_port(object); }),
    primitive("output-port? object", "Whether object is a port that can be written.",
              [](Call&, Value object) { return is_output_port(object); }),
    primitive("textual-port? object", "Whether object is a port of characters.",
              [](Call&, Value object) { return is_port(object) && port_of(object).is_textual(); }),
    primitive("binary-port? object", "Whether object is a port of bytes.",
              [](Call&, Value object) { return is_port(object) && !port_of(object).is_textual(); }),
    primitive("input-port-open? port", "Whether port is an input port that has not been closed.",
              [](Call& call, Value port) { return any_port(call, port).is_open() && is_input_port(port); }),
    primitive("output-port-open? port", "Whether port is an output port that has not been closed.",
              [](Call& call, Value port) { return any_port(call, port).is_open() && is_output_port(port); }),
    primitive("close-port port", "Closes port, if it is not closed already.",
              [](Call& call, Value port) { close(call, port); }),
    primitive("close-input-port port", "Closes an input port.",
              [](Call& call, Value port) { close(call, directed<true>(call, port)); }),
    primitive("close-output-port port", "Closes an output port.",
              [](Call& call, Value port) { close(call, directed<false>(call, port)); }),
    primitive("open-input-string string", "A port that reads the characters of string.",
              [](Call& call, String string) {
                  count_work(string.size());
                  return open_input(call, Content::Text, string.utf8());
              }),
    primitive("open-input-bytevector bytevector", "A port that reads the bytes of bytevector.",
              [](Call& call, Bytevector bytevector) {
                  count_work(bytevector.size());
                  return open_input(call, Content::Bytes, std::string(bytevector.bytes()));
              }),
    primitive("open-output-string", "A port that gathers characters for get-output-string.",
              [](Call& call) { return make_memory_output_port(call.heap(), Content::Text); }),
    primitive("open-output-bytevector", "A port that gathers bytes for get-output-bytevector.",
              [](Call& call) { return make_memory_output_port(call.heap(), Content::Bytes); }),
    primitive("get-output-string port", "The characters written to port so far.",
              [](Call& call, Value port) {
                  const String text{make_string(call.heap(), contents_of(call, port, Content::Text))};
                  count_work(text.size());
                  return text.value;
              }),
    primitive("get-output-bytevector port", "The bytes written to port so far.",
              [](Call& call, Value port) {
                  const Bytevector bytes{
                      make_bytevector(call.heap(), contents_of(call, port, Content::Bytes))};
                  count_work(bytes.size());
                  return bytes.value;
              }),
    primitive("open-input-file path", "A port that reads the characters of a file in UTF-8.",
              open_input_file<Content::Text>),
    primitive("open-binary-input-file path", "A port that reads the bytes of a file.",
              open_input_file<Content::Bytes>),
    primitive("open-output-file path append?",
              "A port that writes characters to a file, replacing it unless append? is true.",
              open_output_file<Content::Text>),
    primitive("open-binary-output-file path append?",
              "A port that writes bytes to a file, replacing it unless append? is true.",
              open_output_file<Content::Bytes>),
    primitive("%lend-file port path", "Notes that the port of this file is to last only for one call.",
              [](Call& call, Value port, String path) {
                  static_cast<OutputPort&>(port_of(directed<false>(call, port))).lent_file = path.utf8();
              }),
    primitive("file-exists? path", "Whether there is a file at path.",
              [](Call& call, String path) { return call.host().file_exists(path_of(call, path)); }),
    primitive("%files-to-load folder", "The paths of the .scm files in a folder, in order.",
              [](Call& call, String name) {
                  const std::string folder = path_of(call, name);
                  ListBuilder paths(call.heap());
                  for (const std::string& file : call.host().list_folder(folder)) {
                      if (file.ends_with(".scm")) paths.add(make_string(call.heap(), folder + "/" + file));
                  }
                  return paths.finish();
              }),
    primitive("delete-file path", "Removes the file at path.",
              [](Call& call, String path) { call.host().remove_file(path_of(call, path)); }),
};

}  // namespace

Primitives port_primitives() { return port_declarations; }

}  // namespace triglot::scheme
