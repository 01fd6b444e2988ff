// The page with the source and the stages side by side. Each part is an element whose data-place is its
// text's index, its start and its end. The script needs nothing else to mark the parts that belong together.

#include "common/text/markup.hpp"
#include "workbench/views/inspect/margins.hpp"
#include "workbench/views/inspect/reports.hpp"
#include "workbench/views/page/page.hpp"
#include "workbench/views/page/template.hpp"

namespace triglot::workbench::inspect {
namespace {

std::string element(std::string_view tag, std::string_view style, std::string_view text) {
    if (text.empty()) return {};
    std::string html = "<";
    html.append(tag).append(" class=\"").append(style).append("\">");
    append_escaped_markup(html, text);
    return html.append("</").append(tag).append(">");
}

std::string pane(std::string_view name, const std::string& contents) {
    const std::string id(name);
    return "<section id=\"" + id + "\"><h2>" + id +
           R"(</h2><div class="pane" tabindex="0" role="group" aria-label=")" + id + "\">" + contents +
           "</div></section>\n";
}

class PageWriter {
public:
    explicit PageWriter(const Inspection& inspection)
        : inspection_(inspection), positions_(inspection.texts) {}

    std::string source() const {
        std::string html;
        for (const Section& tokens : inspection_[Stage::Tokens].sections) {
            const SourceText& text = inspection_.texts[tokens.place.text];
            Listing listing{text.text};
            std::size_t end = 0;
            for (const Part& token : tokens.parts) {
                // The blanks between two tokens are marked along with them.
                const Place gap = {token.place.text, static_cast<std::uint32_t>(end), token.place.begin};
                if (gap.begin < gap.end) listing.pieces.push_back({gap.begin, gap.end, gap});
                listing.pieces.push_back({token.place.begin, token.place.end, token.place});
                end = token.place.end;
            }
            html += "<pre data-file=\"" + escape_markup(text.name) + "\">" + stretches_of(listing) + "</pre>";
        }
        return html;
    }

    std::string stage(Stage stage) const {
        const StageResult& result = inspection_[stage];
        std::string html;
        for (const std::string& remark : result.remarks) html += element("p", "remark", remark);
        if (!result.listing.text.empty()) html += "<pre>" + stretches_of(result.listing) + "</pre>";
        for (const Section& section : result.sections) html += rows_of(section, stage);
        return html.empty() && inspection_.ending.error
                   ? element("p", "remark", "The error came before this stage.")
                   : html;
    }

private:
    std::string place_attribute(Place place) const {
        return " data-place=\"" + std::to_string(place.text) + " " +
               std::to_string(positions_.begin_of(place).code_units) + " " +
               std::to_string(positions_.end_of(place).code_units) + "\"";
    }

    // A browser limits how deeply elements nest. So the text is cut into stretches, each with the place of
    // the innermost piece around it.
    std::string stretches_of(const Listing& listing) const {
        std::string html = "\n";  // A browser drops the first newline of a <pre>.
        std::vector<const Listing::Piece*> open;
        std::size_t written = 0;
        const auto write_to = [&](std::size_t end) {
            if (end <= written) return;
            if (!open.empty()) html += "<span" + place_attribute(open.back()->place) + ">";
            append_escaped_markup(html, std::string_view(listing.text).substr(written, end - written));
            if (!open.empty()) html += "</span>";
            written = end;
        };
        const auto advance_to = [&](std::size_t offset) {
            for (; !open.empty() && open.back()->end <= offset; open.pop_back()) write_to(open.back()->end);
            write_to(offset);
        };
        for (const Listing::Piece& piece : listing.pieces) {
            advance_to(piece.begin);
            open.push_back(&piece);
        }
        advance_to(listing.text.size());
        return html;
    }

    std::string rows_of(const Section& section, Stage stage) const {
        std::string html = "<div class=\"rows\">";
        if (!section.heading.empty())
            html += "<div class=\"heading\"" + place_attribute(section.place) + ">" +
                    escape_markup(section.heading) + "</div>";
        const std::vector<std::string> margins = margins_of(section, stage, positions_);
        for (std::size_t index = 0; index < margins.size(); ++index) {
            const Part& part = section.parts[index];
            html += "<div" + place_attribute(part.place) + ">" +
                    element("span", "margin", margins[index] + (part.role.empty() ? "" : part.role + ": ")) +
                    element("span", "kind", part.kind) + " " + element("span", "label", part.label) + " " +
                    element("span", "note", part.note) + "</div>";
        }
        return html + "</div>\n";
    }

    const Inspection& inspection_;
    Positions positions_;
};

}  // namespace

std::string page_report(const Inspection& inspection, std::span<const Stage> stages) {
    return page::fill_template("inspect.html", [&](std::string_view gap) {
        if (gap == "title")
            return escape_markup(
                inspection.texts.empty() ? "" : page::file_name_of(inspection.texts.front().name));
        if (gap == "scope") return escape_markup(inspection.scope);
        std::string html;
        if (gap == "messages") {
            for (const std::string& note : inspection.notes) html += element("p", "remark", note);
            return html + element("pre", "error", inspection.ending.report);
        }
        const PageWriter writer(inspection);
        html = pane("source", writer.source());
        for (const Stage stage : stages) html += pane(name_of(stage), writer.stage(stage));
        return html;
    });
}

}  // namespace triglot::workbench::inspect
