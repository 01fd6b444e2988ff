#include "workbench/views/compare/access_describer.hpp"

#include "common/eval/procedure.hpp"
#include "common/text/fitting.hpp"
#include "workbench/views/snapshot/excerpt.hpp"

namespace triglot::workbench {
namespace {

constexpr std::size_t frames_before_fold = 3;
constexpr std::size_t frames_after_fold = 3;
constexpr std::size_t most_bindings_shown = 5;
constexpr std::size_t longest_value_in_path = 36;
constexpr std::size_t longest_parameter_list = 16;

}  // namespace

Frame nearest_call(Frame frame) {
    while (!frame.is_global() && frame.kind() != Frame::Kind::Call) frame = frame.parent();
    return frame;
}

std::string frame_name(Frame frame) {
    if (frame.is_global()) return "global";
    if (frame.procedure_name()) return std::string(frame.procedure_name().name());
    return nearest_call(frame).is_global() ? "top level" : "lambda";
}

SourcePlace AccessDescriber::place_of(Span span) const {
    if (!run_.sources().is_users(span)) return {};
    const Location location = run_.sources().locate(span);
    const Source& source = *location.source;
    SourcePlace place{source.name(), location.line, location.column, source.offset(span),
                      span.end - span.begin};
    const std::vector<SourceText>& programs = run_.experiment().programs;
    for (std::size_t index = 0; index < programs.size(); ++index) {
        if (programs[index].name == source.name() && programs[index].text == source.text()) {
            place.program = index;
        }
    }
    return place;
}

// Procedures without names all print alike, so such a one is told by its parameters and its line.
std::string AccessDescriber::value_text(Value value, std::size_t limit) const {
    if (!value.is_closure()) return run_.print(value, limit);
    const ProcedureInfo& procedure = procedure_info(value);
    if (procedure.name || !run_.sources().is_users(procedure.span)) return run_.print(value, limit);
    return "λ (" + clipped(diagram::parameter_list(procedure, notation_), longest_parameter_list) +
           "), line " + std::to_string(run_.sources().locate(procedure.span).line);
}

std::string AccessDescriber::shown(std::string_view name, Value value) const {
    return std::string(name) + (value.is_marker() ? "" : " = " + value_text(value, longest_value_in_path));
}

SearchedFrame AccessDescriber::describe(Frame frame, const Access& access) const {
    SearchedFrame searched{frame_name(frame), frame.number(), false, {}};
    if (frame.is_global()) {
        searched.has_name = access.value != Value::unbound();
        if (searched.has_name) searched.bindings = shown(access.name.name.name(), access.value);
        return searched;
    }
    searched.is_block = frame.kind() == Frame::Kind::Block;
    searched.block_word = notation_.block_word;
    searched.has_name = access.binding && access.binding->frame() == frame.object();
    std::size_t count = 0;
    bool is_cut = false;
    for (const Binding& binding : frame.bindings()) {
        if (binding.name().visibility == Visibility::Hidden) continue;
        if (count >= most_bindings_shown && &binding.name() != &access.name) {
            is_cut = true;
            continue;
        }
        searched.bindings += (count++ == 0 ? "" : ", ") + shown(binding.name().name.name(), binding.value());
    }
    if (is_cut) searched.bindings += ", ...";
    return searched;
}

std::vector<SearchedFrame> AccessDescriber::path_of(const Access& access) const {
    const Frame last = access.binding ? Frame(access.binding->frame()) : Frame();
    std::vector<Frame> frames{access.from};
    while (frames.back() != last && !frames.back().is_global()) frames.push_back(frames.back().parent());

    std::vector<SearchedFrame> path;
    const bool folds = frames.size() > frames_before_fold + frames_after_fold + 1;
    for (std::size_t index = 0; index < frames.size(); ++index) {
        if (folds && index == frames_before_fold) {
            path.back().left_out = frames.size() - frames_after_fold - index;
            index += path.back().left_out;
        }
        path.push_back(describe(frames[index], access));
    }
    return path;
}

std::optional<FoundBinding> AccessDescriber::binding_of(const Access& access) const {
    if (access.value == Value::unbound() && !access.binding) return std::nullopt;
    const std::string value =
        access.value.is_marker() ? "" : value_text(access.value, WatchedRun::longest_value);
    if (!access.binding) return FoundBinding{"global", 0, false, place_of(access.name.defined_at), value};
    const Frame frame(access.binding->frame());
    return FoundBinding{frame_name(frame), frame.number(), frame.kind() == Frame::Kind::Block,
                        place_of(access.binding->span()), value};
}

}  // namespace triglot::workbench
