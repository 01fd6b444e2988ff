#include "workbench/views/inspect/positions.hpp"

#include "common/text/utf8.hpp"

namespace triglot::workbench::inspect {

std::vector<Position> positions_in(std::string_view text, std::uint32_t first_line) {
    std::vector<Position> positions;
    positions.reserve(text.size() + 1);
    Position position{first_line};
    for (std::size_t offset = 0; offset < text.size();) {
        const char32_t code = utf8::decode(text, offset);
        positions.resize(offset, position);
        position.line += code == '\n' ? 1 : 0;
        position.column = code == '\n' ? 1 : position.column + 1;
        position.characters += 1;
        position.code_units += code > 0xFFFF ? 2 : 1;
    }
    positions.push_back(position);
    return positions;
}

}  // namespace triglot::workbench::inspect
