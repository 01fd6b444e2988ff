#include "workbench/views/page/page.hpp"

#include <array>
#include <nlohmann/json.hpp>

#include "common/text/counts.hpp"
#include "common/text/markup.hpp"
#include "turtle/render/svg.hpp"
#include "workbench/session/json.hpp"
#include "workbench/views/assets.hpp"
#include "workbench/views/picture/svg.hpp"

namespace triglot::workbench::page {
namespace {

constexpr int pane_width = 72 * diagram::grid;
constexpr int half_pane_width = 56 * diagram::grid;
constexpr std::array<std::string_view, 5> kind_names = {"step", "return", "divergence", "end", "error"};

// A page is for handing out, so it does not tell which folder the program was in.
std::string file_name_of(const std::string& path) { return path.substr(path.rfind('/') + 1); }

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

Json recording_json(const Recording& recording, const Page& page) {
    const bool blank = page.blank;
    const diagram::Layout layout =
        diagram::lay_out(recording.series, page.recordings.size() == 1 ? pane_width : half_pane_width, blank,
                         [&] { return page.stop != nullptr && page.stop->is_due(); });
    Json pieces = Json::array();
    for (const diagram::Arrow& arrow : layout.arrows) pieces.push_back(diagram::arrow_svg(arrow, layout));
    // A box often comes back to a state that it has been in.
    std::unordered_map<std::string, std::uint32_t> known;
    std::vector<std::uint32_t> piece_of_state;
    for (const diagram::Node& node : recording.series.states) {
        const auto [piece, is_new] =
            known.try_emplace(diagram::node_svg(node, layout.shape_of(node), blank), pieces.size());
        if (is_new) pieces.push_back(piece->first);
        piece_of_state.push_back(piece->second);
    }

    Drawings drawings(recording);
    Json moments = Json::array();
    std::vector<std::uint32_t> before;
    for (std::size_t index = 0; index < recording.moments.size(); ++index) {
        const Moment& moment = recording.moments[index];
        std::vector<std::uint32_t> shown = layout.snapshot_arrows[index];
        for (const std::uint32_t state : recording.series.snapshots[index])
            shown.push_back(piece_of_state[state]);
        std::sort(shown.begin(), shown.end());
        std::vector<std::uint32_t> toggled;
        std::set_symmetric_difference(before.begin(), before.end(), shown.begin(), shown.end(),
                                      std::back_inserter(toggled));
        before = std::move(shown);
        const bool is_answer = blank && moment.kind == Moment::Kind::Return;
        moments.push_back(
            {{"kind", kind_names[static_cast<std::size_t>(moment.kind)]},
             {"step", moment.step},
             {"detail", is_answer ? "" : moment.detail},
             {"place", moment.end == 0 ? Json() : Json{moment.listing, moment.begin, moment.end}},
             {"output", moment.output},
             {"drawing", drawings.index_for(moment)},
             {"toggled", toggled}});
    }

    Json listings = Json::array();
    for (const Listing& listing : recording.listings)
        listings.push_back(listing_json(listing, page.tokenise));
    const diagram::Rectangle& bounds = layout.bounds;
    return {{"scope", recording.scope},
            {"listings", std::move(listings)},
            {"bounds", {bounds.x, bounds.y, bounds.width, bounds.height}},
            {"opening", recording.opening_moment},
            {"cutAfter", recording.is_cut_short ? Json(recording.last_step) : Json()},
            {"pieces", std::move(pieces)},
            {"drawings", std::move(drawings).changes()},
            {"moments", std::move(moments)}};
}

// With no < in it, the JSON cannot end its <script> element.
std::string recordings_json(const Page& page) {
    Json recordings = Json::array();
    for (const Recording& recording : page.recordings) recordings.push_back(recording_json(recording, page));
    std::string safe;
    for (const char byte : json_text(recordings))
        safe += byte == '<' ? std::string_view("\\u003c") : std::string_view(&byte, 1);
    return safe;
}

std::string html_of(const std::vector<Paragraph>& paragraphs) {
    std::string html;
    for (const auto& [style, text] : paragraphs)
        html += "<p class=\"" + style + "\">" + escape_markup(text) + "</p>\n";
    return html;
}

bool has_cut_drawing(const Page& page) {
    return std::ranges::any_of(page.recordings, [](const Recording& run) { return run.drawing_is_cut; });
}

std::string cut_drawing_note() { return "drawings show only their first " + counted(most_marks, "mark"); }

// What stands for {{gap}} in page.html.
std::string filling(const Page& page, std::string_view gap) {
    if (gap == "title") return escape_markup(file_name_of(page.title));
    if (gap == "recordings") return recordings_json(page);
    if (gap == "repair") return html_of(page.repair);
    if (gap != "explanation") return std::string(asset(gap));
    return html_of(page.explanation) +
           (has_cut_drawing(page) ? html_of({{"note", "The " + cut_drawing_note() + "."}}) : "");
}

std::string to_html(const Page& page) {
    std::string html;
    std::string_view rest = asset("page.html");
    for (std::size_t open = rest.find("{{"); open != std::string_view::npos; open = rest.find("{{")) {
        const std::size_t close = rest.find("}}", open);
        html.append(rest.substr(0, open)).append(filling(page, rest.substr(open + 2, close - open - 2)));
        rest.remove_prefix(close + 2);
    }
    return html.append(rest);
}

}  // namespace

ViewReport report_of(const Page& page) {
    ViewReport report{to_html(page)};
    for (const Recording& recording : page.recordings) {
        if (!recording.is_cut_short) continue;
        const bool is_alone = page.recordings.size() == 1;
        report.notes.push_back("note: the " + (is_alone ? "" : recording.scope + " ") +
                               "run is too long to record whole, so the page has steps " +
                               with_commas(recording.moments.front().step) + " to " +
                               with_commas(recording.last_step) + " of " +
                               with_commas(recording.moments.back().step) +
                               (is_alone ? "; --from" : "; triglot diagram --from") + " starts it elsewhere");
    }
    if (has_cut_drawing(page)) report.notes.push_back("note: the page's " + cut_drawing_note());
    return report;
}

}  // namespace triglot::workbench::page
