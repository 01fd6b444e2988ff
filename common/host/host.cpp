#include "common/host/host.hpp"

#include "common/source/decode.hpp"

namespace triglot {

std::string read_source(Host& host, const std::string& path) {
    DecodedText source = decode_source(host.read_file(path), decode_text(path).text, host.encoding());
    if (!source.warning.empty()) host.write_message(source.warning);
    return std::move(source.text);
}

}  // namespace triglot
