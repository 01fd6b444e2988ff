// Divides a source by dialect. Most have one section. A line such as `#lang french` starts another, which
// is how `save` writes procedures that were typed in different dialects.
#pragma once

#include "logo/workspace/workspace.hpp"

namespace triglot::logo {

// A dialect that the user has chosen holds for what the user runs. A file that a program loads may be
// anyone's, so there its own words come first.
enum class Opened : std::uint8_t { ByUser, ByProgram };

struct Section {
    std::size_t begin = 0;  // Offsets in the source's text.
    std::size_t end = 0;
    const Dialect* dialect = nullptr;
};

// There is at least one. The host gives any teacher's file that a #lang line names.
std::vector<Section> sections_of(Workspace& workspace, Host& host, const Source& source, Opened opened);

std::string section_heading(const Dialect& dialect);  // The lines that start a section in it.

}  // namespace triglot::logo
