#include "workbench/views/page/recorder.hpp"

#include <chrono>

#include "common/text/counts.hpp"
#include "common/text/utf8.hpp"
#include "workbench/views/snapshot/observer.hpp"

namespace triglot::workbench::page {
namespace {

constexpr std::uint64_t lead_in = 500;  // Steps before the one that the page opens at.
constexpr std::size_t most_moments = 12'000;
constexpr std::size_t most_states = 20'000;
constexpr std::uint64_t most_work = 40'000'000;
constexpr std::uint64_t work_of_mark = 8;
constexpr std::size_t most_output_of_moment = 4000;

class Recorder final : public diagram::SnapshotObserver {
public:
    Recorder(const Experiment& experiment, const EnvironmentNotation& notation, Plan plan)
        : SnapshotObserver(experiment, notation), plan_(plan) {}

    Recording record() &&;

private:
    void at_step(Span span) override;
    void at_access(const Access& access) override;
    void at_return(const diagram::CallStack::Call& call, Value result) override;

    bool opens_here(std::uint64_t moment);
    bool is_recording();
    bool is_out_of_time();
    void add_moment(Moment::Kind kind, Span span, std::string detail, diagram::SnapshotOptions options = {});
    void note_place(Moment& moment, Span span);
    void note_output(Moment& moment);
    void note_drawing(Moment& moment);

    Plan plan_;
    Recording recording_;
    std::optional<std::chrono::steady_clock::time_point> start_;  // Of the first moment.
    std::uint64_t accesses_ = 0;
    std::size_t output_seen_ = 0;
    std::optional<std::uint64_t> revision_seen_;
    std::uint64_t drawing_work_ = 0;
};

Recording Recorder::record() && {
    recording_.scope = run().session().interpreter().policy().name();
    for (const SourceText& program : run().experiment().programs)
        recording_.listings.push_back({program.name, program.text});
    recording_.ending = run_to_end();
    opens_here(moments() + 1);
    if (const Ending& ending = recording_.ending; ending.error) {
        add_moment(Moment::Kind::Error, ending.span, ending.error->message);
    } else {
        add_moment(Moment::Kind::End, {}, {});
    }
    return std::move(recording_);
}

void Recorder::at_step(Span span) {
    const bool is_in_sequence = is_recording();
    if (is_in_sequence) recording_.last_step = run().steps();
    if (opens_here(moments()) || is_in_sequence) add_moment(Moment::Kind::Step, span, {});
}

void Recorder::at_access(const Access& access) {
    if (++accesses_ != plan_.explained_access) return;
    diagram::SnapshotOptions options;
    options.explain(access);
    recording_.opening_moment = recording_.moments.size();
    add_moment(Moment::Kind::Divergence, access.span, options.explained_name, options);
}

void Recorder::at_return(const diagram::CallStack::Call& call, Value result) {
    if (opens_here(moments()) || is_recording())
        add_moment(Moment::Kind::Return, call.span, result.is_unspecified() ? "" : run().print(result));
}

bool Recorder::opens_here(std::uint64_t moment) {
    if (moment == plan_.opening_moment) recording_.opening_moment = recording_.moments.size();
    return moment == plan_.opening_moment;
}

bool Recorder::is_recording() {
    if (run().steps() < plan_.first_step || recording_.is_cut_short) return false;
    recording_.is_cut_short = recording_.moments.size() >= most_moments ||
                              recording_.series.states.size() >= most_states ||
                              work() + drawing_work_ >= most_work || is_out_of_time();
    return !recording_.is_cut_short;
}

bool Recorder::is_out_of_time() {
    if (plan_.seconds <= 0) return false;
    const auto now = std::chrono::steady_clock::now();
    if (!start_) start_ = now;
    return !recording_.moments.empty() &&
           std::chrono::duration<double>(now - *start_).count() > plan_.seconds;
}

void Recorder::add_moment(Moment::Kind kind, Span span, std::string detail,
                          diagram::SnapshotOptions options) {
    Moment moment{kind, run().steps(), std::move(detail)};
    note_place(moment, span);
    note_output(moment);
    note_drawing(moment);
    options.keeps_ids = true;
    options.previews_lists = true;
    if (plan_.folds_top_level_procedures) options.top_level_code = diagram::TopLevelCode::Described;
    recording_.series.add(snapshot(options));
    recording_.moments.push_back(std::move(moment));
}

void Recorder::note_place(Moment& moment, Span span) {
    const Source* source = run().sources().is_users(span) ? run().sources().find(span) : nullptr;
    if (source == nullptr) return;
    std::vector<Listing>& listings = recording_.listings;
    while (moment.listing < listings.size() && (listings[moment.listing].name != source->name() ||
                                                listings[moment.listing].text != source->text())) {
        ++moment.listing;
    }
    if (moment.listing == listings.size()) listings.push_back({source->name(), std::string(source->text())});
    moment.begin = source->offset(span);
    moment.end = moment.begin + (span.end - span.begin);
}

void Recorder::note_output(Moment& moment) {
    std::string_view fresh = run().output().substr(std::exchange(output_seen_, run().output().size()));
    if (fresh.size() > most_output_of_moment) {
        const std::size_t left_out = utf8::previous(fresh, fresh.size() - most_output_of_moment);
        moment.output = "[… " + counted(left_out, "byte") + " left out]\n";
        fresh.remove_prefix(left_out);
    }
    moment.output += fresh;
}

void Recorder::note_drawing(Moment& moment) {
    const turtle::Drawing& drawing = run().session().turtle().drawing();
    std::vector<turtle::Drawing>& drawings = recording_.drawings;
    if (std::exchange(revision_seen_, drawing.revision()) != drawing.revision()) {
        // A moment costs as much to render as the whole drawing that it is a part of. So the end of a run
        // that was cut short, which may have drawn much more, does not share one with earlier moments.
        if (drawings.empty() || drawings.back().clearings() != drawing.clearings() || recording_.is_cut_short)
            drawings.emplace_back();
        drawings.back() = drawing;
        drawing_work_ += drawing.size() * work_of_mark;
    }
    moment.drawing = drawings.size() - 1;
    moment.marks = std::min(drawing.size(), most_marks);
    if (moment.marks < drawing.size()) recording_.drawing_is_cut = true;
}

}  // namespace

std::uint64_t start_for(std::uint64_t step) { return step > 2 * lead_in ? step - lead_in : 1; }

Recording record(const Experiment& experiment, const EnvironmentNotation& notation, Plan plan) {
    return Recorder(experiment, notation, plan).record();
}

}  // namespace triglot::workbench::page
