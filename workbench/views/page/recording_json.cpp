#include "workbench/views/page/recording_json.hpp"

#include <array>
#include <deque>
#include <utility>

#include "turtle/render/svg.hpp"
#include "workbench/views/page/diagram_store.hpp"

namespace triglot::workbench::page {
namespace {

// About what a laptop has for a diagram, alone or beside another.
constexpr diagram::Size pane{860, 500};
constexpr diagram::Size half_pane{480, 400};
constexpr std::array<std::string_view, 5> kind_names = {"step", "return", "divergence", "end", "error"};

// Each drawing differs little from the one before, so it is stored as how much of that to keep, and the rest.
class Drawings {
public:
    explicit Drawings(const Recording& recording) : recording_(recording) {}

    // Null if the moment's drawing is empty from first to last.
    Json index_for(const Moment& moment) {
        const turtle::Drawing& drawing = recording_.drawings[moment.drawing];
        if (drawing.empty()) return nullptr;
        if (last_ == nullptr || last_->drawing != moment.drawing || last_->marks != moment.marks) {
            std::string svg = turtle::to_svg(drawing, {.marks = moment.marks});
            // A script counts text in UTF-16, which agrees with bytes only as far as the text is ASCII.
            const auto same = [](char left, char right) { return left == right && (left & 0x80) == 0; };
            const auto kept = std::mismatch(svg.begin(), svg.end(), svg_.begin(), svg_.end(), same).first;
            changes_.push_back({kept - svg.begin(), std::string(kept, svg.end())});
            svg_ = std::move(svg);
            last_ = &moment;
        }
        return changes_.size() - 1;
    }

    Json changes() && { return std::move(changes_); }

private:
    const Recording& recording_;
    const Moment* last_ = nullptr;
    std::string svg_;
    Json changes_ = Json::array();
};

Json listing_json(const Listing& listing, Tokenise tokenise) {
    Json names = Json::array();
    Json comments = Json::array();
    for (const CodeToken& token : tokenise != nullptr ? tokenise(listing.text) : std::vector<CodeToken>()) {
        if (!token.name.empty()) names.push_back({token.begin, token.end, token.name});
        if (token.kind == CodeToken::Kind::Comment) comments.push_back({token.begin, token.end});
    }
    return {{"name", file_name_of(listing.name)},
            {"text", listing.text},
            {"names", names},
            {"comments", comments}};
}

class RecordingWriter {
public:
    RecordingWriter(const Recording& recording, const Page& page)
        : recording_(recording),
          page_(page),
          diagrams_(recording.series, page.recordings.size() == 1 ? pane : half_pane, page.blank),
          drawings_(recording) {
        if (recording.is_cut_short) cut_after_ = recording.last_step;
    }

    bool is_full() const { return diagrams_.is_full(); }
    std::optional<std::uint64_t> cut_after() const { return cut_after_; }

    void add(std::size_t index, bool is_out_of_room) {
        if (index >= recording_.moments.size()) return;
        const Moment& moment = recording_.moments[index];
        output_ += moment.output;
        if (index == recording_.opening_moment) {
            opening_ = moments_.size();
        } else if (is_out_of_room && index + 1 < recording_.moments.size()) {
            if (!std::exchange(has_skipped_, true)) cut_after_ = std::min(moment.step, recording_.last_step);
            return;
        }
        const bool is_answer = page_.blank && moment.kind == Moment::Kind::Return;
        moments_.push_back(
            {{"kind", kind_names[static_cast<std::size_t>(moment.kind)]},
             {"step", moment.step},
             {"detail", is_answer ? "" : moment.detail},
             {"place", moment.end == 0 ? Json() : Json{moment.listing, moment.begin, moment.end}},
             {"output", std::exchange(output_, {})},
             {"drawing", drawings_.index_for(moment)}});
        diagrams_.show(index, moments_.back());
    }

    Json json() && {
        Json listings = Json::array();
        for (const Listing& listing : recording_.listings)
            listings.push_back(listing_json(listing, page_.tokenise));
        Json json = {{"scope", recording_.scope},
                     {"listings", std::move(listings)},
                     {"opening", opening_},
                     {"cutAfter", cut_after_ ? Json(*cut_after_) : Json()},
                     {"drawings", std::move(drawings_).changes()},
                     {"moments", std::move(moments_)}};
        std::move(diagrams_).write_to(json);
        return json;
    }

private:
    const Recording& recording_;
    const Page& page_;
    DiagramStore diagrams_;
    Drawings drawings_;
    Json moments_ = Json::array();
    std::string output_;  // Since the last moment that was written.
    std::size_t opening_ = 0;
    bool has_skipped_ = false;
    std::optional<std::uint64_t> cut_after_;
};

}  // namespace

// Two runs that step together must be cut at the same moment, so they are written together.
RecordingsJson recordings_json(const Page& page) {
    std::deque<RecordingWriter> writers;
    std::size_t count = 0;
    for (const Recording& recording : page.recordings) {
        writers.emplace_back(recording, page);
        count = std::max(count, recording.moments.size());
    }
    bool is_out_of_room = false;
    for (std::size_t index = 0; index < count; ++index) {
        for (RecordingWriter& writer : writers) writer.add(index, is_out_of_room);
        is_out_of_room = is_out_of_room || (page.stop != nullptr && page.stop->is_due()) ||
                         std::ranges::any_of(writers, &RecordingWriter::is_full);
    }
    RecordingsJson result;
    Json recordings = Json::array();
    for (RecordingWriter& writer : writers) {
        result.cut_after.push_back(writer.cut_after());
        recordings.push_back(std::move(writer).json());
    }
    // With no < in it, the JSON cannot end its <script> element.
    for (const char byte : json_text(recordings))
        result.text += byte == '<' ? std::string_view("\\u003c") : std::string_view(&byte, 1);
    return result;
}

}  // namespace triglot::workbench::page
