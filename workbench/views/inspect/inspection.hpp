// The model of `inspect`: what each stage of the interpreter made of the programs, as plain data.
//
// Every part has the place in the source that it came from. That is all that ties one stage to another.
#pragma once

#include <array>
#include <string>
#include <vector>

#include "workbench/views/report.hpp"

namespace triglot::workbench::inspect {

enum class Stage : std::uint8_t { Tokens, Tree, Expansion, Core, Bytecode };

inline constexpr std::array all_stages = {Stage::Tokens, Stage::Tree, Stage::Expansion, Stage::Core,
                                          Stage::Bytecode};

std::string_view name_of(Stage stage);
Stage stage_named(std::string_view name);  // Throws a UsageError that lists the names.

// A stretch of one of Inspection::texts, in bytes.
struct Place {
    std::uint32_t text = 0;
    std::uint32_t begin = 0;
    std::uint32_t end = 0;
};

// A token, a node of a tree, or an instruction.
struct Part {
    std::string kind;
    std::string label = {};
    std::string note = {};
    std::string role = {};  // What it is to its parent, such as "then".
    Place place = {};
    std::size_t depth = 0;  // A node comes just before its children, which are one deeper.
};

// The tokens of a text, one tree, or the code of one procedure.
struct Section {
    Place place;
    std::string heading = {};
    std::vector<Part> parts = {};
};

// A text in which stretches stand for places in the source.
struct Listing {
    struct Piece {
        std::size_t begin;
        std::size_t end;
        Place place;
    };

    std::string text = {};
    std::vector<Piece> pieces = {};  // Each comes before those inside it and those after it.
};

struct StageResult {
    std::vector<std::string> remarks = {};
    std::vector<Section> sections = {};  // In the order of the source. The expansion has a listing instead.
    Listing listing = {};
};

struct Inspection {
    std::string language;
    std::string scope = {};
    std::vector<SourceText> texts = {};
    std::array<StageResult, all_stages.size()> stages = {};
    std::vector<std::string> notes = {};
    Ending ending = {};

    StageResult& operator[](Stage stage) { return stages[static_cast<std::size_t>(stage)]; }
    const StageResult& operator[](Stage stage) const { return stages[static_cast<std::size_t>(stage)]; }
};

}  // namespace triglot::workbench::inspect
