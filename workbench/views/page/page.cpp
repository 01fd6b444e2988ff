#include "workbench/views/page/page.hpp"

#include <utility>

#include "common/text/counts.hpp"
#include "common/text/markup.hpp"
#include "workbench/views/page/recording_json.hpp"
#include "workbench/views/page/template.hpp"

namespace triglot::workbench::page {
namespace {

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
    if (gap == "repair") return html_of(page.repair);
    return html_of(page.explanation) +
           (has_cut_drawing(page) ? html_of({{"note", "The " + cut_drawing_note() + "."}}) : "");
}

std::string to_html(const Page& page, std::string recordings) {
    return fill_template("page.html", [&](std::string_view gap) {
        return gap == "recordings" ? std::exchange(recordings, {}) : filling(page, gap);
    });
}

}  // namespace

ViewReport report_of(const Page& page) {
    auto [recordings, cut_after] = recordings_json(page);
    ViewReport report{to_html(page, std::move(recordings))};
    for (std::size_t index = 0; index < page.recordings.size(); ++index) {
        const Recording& recording = page.recordings[index];
        if (!cut_after[index]) continue;
        const bool is_alone = page.recordings.size() == 1;
        report.notes.push_back("note: the " + (is_alone ? "" : recording.scope + " ") +
                               "run is too long to record whole, so the page has steps " +
                               with_commas(recording.moments.front().step) + " to " +
                               with_commas(*cut_after[index]) + " of " +
                               with_commas(recording.moments.back().step) +
                               (is_alone ? "; --from" : "; triglot diagram --from") + " starts it elsewhere");
    }
    if (has_cut_drawing(page)) report.notes.push_back("note: the page's " + cut_drawing_note());
    return report;
}

}  // namespace triglot::workbench::page
