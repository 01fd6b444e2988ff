#include "workbench/views/compare/inspection.hpp"

#include "common/eval/procedure.hpp"
#include "workbench/views/compare/event_watcher.hpp"
#include "workbench/views/diagram/excerpt.hpp"
#include "workbench/views/plain_text.hpp"

namespace triglot::workbench {
namespace {

constexpr std::size_t frames_before_fold = 3;
constexpr std::size_t frames_after_fold = 3;
constexpr std::size_t most_bindings_shown = 5;
constexpr std::size_t longest_value_in_path = 36;
constexpr std::size_t longest_value = 60;
constexpr std::size_t longest_parameter_list = 16;

Frame nearest_call(Frame frame) {
    while (!frame.is_global() && frame.kind() != Frame::Kind::Call) frame = frame.parent();
    return frame;
}

std::string name_of(Frame frame) {
    if (frame.is_global()) return "global";
    if (frame.procedure_name()) return std::string(frame.procedure_name().name());
    return nearest_call(frame).is_global() ? "top level" : "lambda";
}

// What one side saw at one access.
struct Sighting {
    Divergence divergence;
    Search search;
    std::int64_t found_in_call = 0;  // The call around the binding, counted from the prelude's end.
    // What this chain has of the other side's find: its frame, its call, or another call of its procedure.
    bool passes_rival = false;
    bool passes_rivals_call = false;
    std::int64_t namesake_call = 0;
};

class Inspector final : public EventWatcher {
public:
    Inspector(const Experiment& experiment, std::span<const std::uint64_t> wanted,
              std::optional<std::uint64_t> event, std::span<const Sighting> rivals)
        : programs_(experiment.programs), wanted_(wanted), landmark_event_(event), rivals_(rivals) {
        if (!is_done()) WatchedRun(experiment, *this).run();
    }

    std::vector<Sighting> sightings;
    std::optional<SourcePlace> landmark;

private:
    bool is_done() const { return sightings.size() == wanted_.size() && (!landmark_event_ || landmark); }

    void note(Event /*event*/, Span span, const Access* access) override {
        if (access != nullptr && sightings.size() < wanted_.size() && wanted_[sightings.size()] == events()) {
            sightings.push_back(sight(*access));
        }
        if (events() == landmark_event_) landmark = place_of(users_span(span));
        if (is_done()) WatchedRun::stop();
    }

    Span users_span(Span span) const {
        return session().sources().is_users(span) ? span : session().interpreter().current_span();
    }

    SourcePlace place_of(Span span) const {
        if (!session().sources().is_users(span)) return {};
        const Location location = session().sources().locate(span);
        const Source& source = *location.source;
        SourcePlace place{source.name(), location.line, location.column, source.offset(span),
                          span.end - span.begin};
        for (std::size_t index = 0; index < programs_.size(); ++index) {
            if (programs_[index].name == source.name() && programs_[index].text == source.text()) {
                place.program = index;
            }
        }
        return place;
    }

    // Procedures without names all print alike.
    std::string value_text(Value value, std::size_t limit) const {
        if (!value.is_closure()) return print(value, limit);
        const ProcedureInfo& procedure = procedure_info(value);
        if (procedure.name || !session().sources().is_users(procedure.span)) return print(value, limit);
        return "λ (" + clipped(diagram::parameter_list(procedure), longest_parameter_list) + "), line " +
               std::to_string(session().sources().locate(procedure.span).line);
    }

    std::string shown(std::string_view name, Value value) const {
        return std::string(name) +
               (value.is_marker() ? "" : " = " + value_text(value, longest_value_in_path));
    }

    SearchedFrame describe(Frame frame, const Access& access) const {
        SearchedFrame searched{name_of(frame), frame.number(), false, {}};
        if (frame.is_global()) {
            searched.has_name = access.value != Value::unbound();
            if (searched.has_name) searched.bindings = shown(access.name.name.name(), access.value);
            return searched;
        }
        searched.is_block = frame.kind() == Frame::Kind::Block;
        searched.block_word = block_word(*session().options().language);
        searched.has_name = access.binding && access.binding->frame() == frame.object();
        std::size_t count = 0;
        bool is_cut = false;
        for (const Binding& binding : frame.bindings()) {
            if (binding.name().visibility == Visibility::Hidden) continue;
            if (count >= most_bindings_shown && &binding.name() != &access.name) {
                is_cut = true;
                continue;
            }
            searched.bindings +=
                (count++ == 0 ? "" : ", ") + shown(binding.name().name.name(), binding.value());
        }
        if (is_cut) searched.bindings += ", ...";
        return searched;
    }

    std::vector<SearchedFrame> path_of(const Access& access) const {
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

    std::optional<FoundBinding> binding_of(const Access& access) const {
        if (access.value == Value::unbound() && !access.binding) return std::nullopt;
        const std::string value = access.value.is_marker() ? "" : value_text(access.value, longest_value);
        if (!access.binding) return FoundBinding{"global", 0, false, place_of(access.name.defined_at), value};
        const Frame frame(access.binding->frame());
        return FoundBinding{name_of(frame), frame.number(), frame.kind() == Frame::Kind::Block,
                            place_of(access.binding->span()), value};
    }

    Sighting sight(const Access& access) const {
        const Span span = users_span(access.span);
        const Frame call = nearest_call(access.from);
        Sighting sighting;
        sighting.divergence.name = access.name.name.name();
        sighting.divergence.action = access.action;
        sighting.divergence.place = place_of(span);
        sighting.divergence.quotation = quote_source(span, session().sources());
        if (!call.is_global()) sighting.divergence.procedure = name_of(call);
        sighting.search = {steps(), accesses(), number_since_prelude(call), path_of(access),
                           binding_of(access)};
        if (access.binding) {
            const Frame found(access.binding->frame());
            sighting.search.found_in = number_since_prelude(found);
            sighting.found_in_call = number_since_prelude(nearest_call(found));
        }
        if (sightings.size() < rivals_.size())
            look_for_rival(rivals_[sightings.size()], access.from, sighting);
        return sighting;
    }

    void look_for_rival(const Sighting& rival, Frame from, Sighting& sighting) const {
        if (!rival.search.found) return;
        for (Frame frame = from; !frame.is_global(); frame = frame.parent()) {
            const std::int64_t number = number_since_prelude(frame);
            if (number == 0) continue;
            if (number == rival.search.found_in) sighting.passes_rival = true;
            if (number == rival.found_in_call) sighting.passes_rivals_call = true;
            if (sighting.namesake_call == 0 && frame.kind() == Frame::Kind::Call &&
                name_of(frame) == rival.search.found->frame)
                sighting.namesake_call = frame.number();
        }
    }

    const std::vector<Program>& programs_;
    std::span<const std::uint64_t> wanted_;
    std::optional<std::uint64_t> landmark_event_;
    std::span<const Sighting> rivals_;
};

}  // namespace

Inspection inspect(const Experiment& experiment, std::span<const std::uint64_t> accesses,
                   std::optional<std::uint64_t> landmark) {
    const Inspector lexical(experiment.under(lexical_scope), accesses, landmark, {});
    const Inspector dynamic(experiment.under(dynamic_scope), accesses, std::nullopt, lexical.sightings);
    Inspection inspection{{}, lexical.landmark};
    for (std::size_t index = 0; index < std::min(lexical.sightings.size(), dynamic.sightings.size());
         ++index) {
        Divergence& divergence = inspection.divergences.emplace_back(lexical.sightings[index].divergence);
        divergence.lexical = lexical.sightings[index].search;
        divergence.dynamic = dynamic.sightings[index].search;
        const auto& found = divergence.lexical.found;
        const Sighting& callers = dynamic.sightings[index];
        divergence.frame_is_gone = found && found->frame_number != 0 && !callers.passes_rival;
        divergence.its_call_is_running = callers.passes_rivals_call;
        divergence.namesake_call = callers.namesake_call;
    }
    return inspection;
}

}  // namespace triglot::workbench
