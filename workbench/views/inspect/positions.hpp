// Turns places into lines and columns, in constant time however long the line.
#pragma once

#include "workbench/views/inspect/inspection.hpp"

namespace triglot::workbench::inspect {

struct Position {
    std::uint32_t line = 1;
    std::uint32_t column = 1;      // In characters, as in a Range.
    std::uint32_t characters = 0;  // Before it in the text.
    std::uint32_t code_units = 0;  // The same in UTF-16, which is how a browser counts.
};

// One for each byte of the text, and one for its end.
std::vector<Position> positions_in(std::string_view text, std::uint32_t first_line = 1);

class Positions {
public:
    explicit Positions(const std::vector<SourceText>& texts) {
        for (const SourceText& text : texts) positions_.push_back(positions_in(text.text, text.first_line));
    }

    const Position& begin_of(Place place) const { return positions_[place.text][place.begin]; }
    const Position& end_of(Place place) const { return positions_[place.text][place.end]; }

private:
    std::vector<std::vector<Position>> positions_;
};

}  // namespace triglot::workbench::inspect
