#include "workbench/views/page/recorder.hpp"

#include "common/text/utf8.hpp"

namespace triglot::workbench::page {
namespace {

constexpr std::uint64_t lead_in = 500;  // Steps before the one that the page opens at.
constexpr std::size_t most_shots = 12'000;
constexpr std::size_t most_states = 20'000;
constexpr std::uint64_t most_work = 40'000'000;
constexpr std::uint64_t work_of_mark = 8;
constexpr std::size_t most_output_of_shot = 4000;

}  // namespace

Plan Plan::around(std::uint64_t step) { return {step > 2 * lead_in ? step - lead_in : 1, step}; }

Recorder::Recorder(const Experiment& experiment, Plan plan) : Photographer(experiment), plan_(plan) {
    recording_.language = experiment.options.language->name;
    recording_.scope = session().interpreter().policy().name();
    for (const Program& program : experiment.programs)
        recording_.listings.push_back({program.name, program.text});
}

Recording Recorder::record() {
    recording_.outcome = run();
    if (const std::optional<Error>& error = recording_.outcome.error) {
        shoot(Shot::Kind::Error, error->span, error->message);
    } else {
        shoot(Shot::Kind::End, {}, {});
    }
    return std::move(recording_);
}

void Recorder::at_step(Span span) {
    const bool opens_here = steps() == plan_.opening_step;
    if (is_recording()) {
        recording_.last_step = steps();
    } else if (!opens_here) {
        return;
    }
    if (opens_here) recording_.opening_shot = recording_.shots.size();
    shoot(Shot::Kind::Step, span, {});
}

void Recorder::at_access(const Access& access) {
    if (++accesses_ != plan_.explained_access) return;
    const std::string name(access.name.name.name());
    recording_.opening_shot = recording_.shots.size();
    shoot(Shot::Kind::Divergence, access.span, name,
          {.explained_name = name,
           .explained_frame = access.binding ? Frame(access.binding->frame()) : Frame()});
}

void Recorder::at_return(const diagram::Calls::Call& call, Value result) {
    if (is_recording()) shoot(Shot::Kind::Return, call.span, result.is_unspecified() ? "" : print(result));
}

bool Recorder::is_recording() {
    if (steps() < plan_.first_step || recording_.is_cut_short) return false;
    recording_.is_cut_short = recording_.shots.size() >= most_shots ||
                              recording_.film.states.size() >= most_states ||
                              work() + drawing_work_ >= most_work;
    return !recording_.is_cut_short;
}

void Recorder::shoot(Shot::Kind kind, Span span, std::string detail, diagram::Framing framing) {
    Shot shot{kind, steps(), std::move(detail)};
    note_place(shot, span);
    note_output(shot);
    note_drawing(shot);
    framing.steady = true;
    framing.folds_top_level_procedures = plan_.folds_top_level_procedures;
    recording_.film.add(snapshot(framing));
    recording_.shots.push_back(std::move(shot));
}

void Recorder::note_place(Shot& shot, Span span) {
    const Source* source = sources().is_users(span) ? sources().find(span) : nullptr;
    if (source == nullptr) return;
    std::vector<Listing>& listings = recording_.listings;
    while (shot.listing < listings.size() &&
           (listings[shot.listing].name != source->name() || listings[shot.listing].text != source->text())) {
        ++shot.listing;
    }
    if (shot.listing == listings.size()) listings.push_back({source->name(), std::string(source->text())});
    shot.begin = source->offset(span);
    shot.end = shot.begin + (span.end - span.begin);
}

void Recorder::note_output(Shot& shot) {
    std::string_view fresh = std::string_view(output()).substr(std::exchange(output_seen_, output().size()));
    if (fresh.size() > most_output_of_shot) {
        const std::size_t left_out = utf8::previous(fresh, fresh.size() - most_output_of_shot);
        shot.output = "[… " + counted(left_out, "byte") + " left out]\n";
        fresh.remove_prefix(left_out);
    }
    shot.output += fresh;
}

void Recorder::note_drawing(Shot& shot) {
    const turtle::Drawing& drawing = session().turtle().drawing();
    std::vector<turtle::Drawing>& sheets = recording_.sheets;
    if (std::exchange(revision_seen_, drawing.revision()) != drawing.revision()) {
        // A shot costs as much to draw as its whole sheet, so what comes after a cut has a sheet of its own.
        if (sheets.empty() || sheets.back().clearings() != drawing.clearings() || recording_.is_cut_short)
            sheets.emplace_back();
        sheets.back() = drawing;
        drawing_work_ += drawing.size() * work_of_mark;
    }
    shot.sheet = sheets.size() - 1;
    shot.marks = std::min(drawing.size(), most_marks);
    if (shot.marks < drawing.size()) recording_.drawing_is_cut = true;
}

}  // namespace triglot::workbench::page
