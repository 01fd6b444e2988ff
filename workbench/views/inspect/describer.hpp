// What is needed to turn a session's spans and values into the plain data of an Inspection.
#pragma once

#include "common/language/language.hpp"
#include "workbench/views/inspect/inspection.hpp"

namespace triglot::workbench::inspect {

class Describer {
public:
    // The source is the text of that index in the Inspection.
    Describer(const Language& language, const Source& source, std::size_t index)
        : language_(language), source_(source), index_(static_cast<std::uint32_t>(index)) {}

    // Code that the lowering made up, or took from another source, belongs to the part around it.
    Place place_of(Span span, Place around) const;
    Place place_of(Span span) const { return place_of(span, {index_, 0, 0}); }

    std::string text_of(Span span) const;
    std::string constant(Value value) const;

private:
    const Language& language_;
    const Source& source_;
    std::uint32_t index_;
};

}  // namespace triglot::workbench::inspect
