#include "common/host/host.hpp"

#include <array>

#include "common/host/file_errors.hpp"
#include "common/source/decode.hpp"
#include "common/text/fitting.hpp"

namespace triglot {

std::string_view plain_path(std::string_view path) {
    while (path.starts_with("./")) path.remove_prefix(2);
    return path;
}

std::string read_source(Host& host, const std::string& path, const Unpacker& unpack) {
    const std::string bytes = host.read_file(path);
    const std::string name = decode_text(path).text;
    if (auto text = unpack ? unpack(bytes, name, host) : std::nullopt) return std::move(*text);
    DecodedText source = decode_source(bytes, name, host.encoding());
    if (!source.warning.empty()) host.write_message(escape_controls_in_lines(source.warning));
    return std::move(source.text);
}

std::string read_data(Host& host, const std::string& path) {
    const auto file = host.open(path, FileMode::Read);
    std::string contents;
    std::array<char, std::size_t{16} << 10> bytes;
    while (const std::size_t count = file->read(bytes.data(), bytes.size())) {
        if (contents.size() + count > largest_input) throw input_too_large(path);
        contents.append(bytes.data(), count);
    }
    return contents;
}

void write_data(Host& host, const std::string& path, std::string_view contents) {
    const auto file = host.open(path, FileMode::Write);
    file->write(contents);
    file->close();
}

}  // namespace triglot
