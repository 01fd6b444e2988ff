#include "workbench/views/inspect/describer.hpp"

#include "common/eval/primitive.hpp"
#include "workbench/views/watched_run.hpp"

namespace triglot::workbench::inspect {

Place Describer::place_of(Span span, Place around) const {
    const Span end = {span.end, span.end};
    if (!source_.contains(span) || !source_.contains(end) || span.end < span.begin) return around;
    return {index_, static_cast<std::uint32_t>(source_.offset(span)),
            static_cast<std::uint32_t>(source_.offset(end))};
}

std::string Describer::text_of(Span span) const {
    const Place place = place_of(span);
    return std::string(source_.text().substr(place.begin, place.end - place.begin));
}

std::string Describer::constant(Value value) const {
    if (value.is_unspecified()) return "<no value>";
    if (value.is_marker()) return "<unassigned>";
    if (value == Value::absent()) return "<not given>";
    if (value.is(Type::Primitive)) return "<primitive " + std::string(primitive_of(value).name()) + ">";
    return escape_newlines(language_.print(value, WatchedRun::longest_value));
}

}  // namespace triglot::workbench::inspect
