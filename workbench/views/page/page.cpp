#include "workbench/views/page/page.hpp"

#include <utility>

#include "common/text/counts.hpp"
#include "common/text/lines.hpp"
#include "common/text/markup.hpp"
#include "workbench/views/assets.hpp"
#include "workbench/views/page/recording_json.hpp"

namespace triglot::workbench::page {
namespace {

// The page has one script. Its modules follow one another in that, so they need not import each other.
std::string without_imports(std::string_view module) {
    std::string script;
    while (!module.empty()) {
        const std::string_view line = take_line(module);
        if (!line.starts_with("import ")) script += line;
    }
    return script;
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
    if (gap.ends_with(".js")) return without_imports(asset(gap));
    if (gap == "repair") return html_of(page.repair);
    if (gap != "explanation") return std::string(asset(gap));
    return html_of(page.explanation) +
           (has_cut_drawing(page) ? html_of({{"note", "The " + cut_drawing_note() + "."}}) : "");
}

std::string to_html(const Page& page, std::string recordings) {
    std::string html;
    std::string_view rest = asset("page.html");
    for (std::size_t open = rest.find("{{"); open != std::string_view::npos; open = rest.find("{{")) {
        const std::size_t close = rest.find("}}", open);
        const std::string_view gap = rest.substr(open + 2, close - open - 2);
        html.append(rest.substr(0, open))
            .append(gap == "recordings" ? std::exchange(recordings, {}) : filling(page, gap));
        rest.remove_prefix(close + 2);
    }
    return html.append(rest);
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
