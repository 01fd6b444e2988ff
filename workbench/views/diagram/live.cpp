#include "workbench/views/diagram/live.hpp"

#include <algorithm>

#include "common/host/exit_status.hpp"
#include "common/text/lines.hpp"
#include "common/text/suggest.hpp"
#include "common/text/utf8.hpp"
#include "workbench/views/diagram/reports.hpp"
#include "workbench/views/picture/characters.hpp"
#include "workbench/views/picture/svg.hpp"
#include "workbench/views/requirements.hpp"
#include "workbench/views/snapshot/builder.hpp"

namespace triglot::workbench {
namespace {

using namespace diagram;

constexpr std::size_t shortest_whole_list = 6;

Snapshot snapshot_of(Session& session, const SnapshotOptions& options) {
    const Descriptor& language = *session.options().language;
    if (!language.has_variables) throw UsageError(std::string(language.title) + " has no variables");
    const CallStack none(session.interpreter().heap());
    Snapshot snapshot =
        SnapshotBuilder(session, environment_notation_for(",env", language)).build(none, options);
    if (snapshot.unknown_names.empty()) return snapshot;
    const std::string& name = snapshot.unknown_names.front();
    Suggester suggester(name);
    for (const Cell* cell : session.interpreter().defined_globals()) suggester.consider(cell->name.name());
    UsageError error("no variable called " + name + " has been defined");
    if (const auto advice = suggester.advice()) error.notes.push_back({*advice});
    throw error;
}

bool fits(std::string_view text, int columns) {
    while (!text.empty()) {
        if (static_cast<int>(utf8::width(take_line(text))) > columns) return false;
    }
    return true;
}

std::string remark_on_frames(Session& session, const Snapshot& snapshot) {
    const auto lacks_frame = [](const Node& node) {
        return node.kind == Node::Kind::Procedure && node.parent_name.empty();
    };
    const bool has_dropped_frames = session.interpreter().policy().fast_form() == FastForm::Closures &&
                                    !session.options().frames &&
                                    std::ranges::any_of(snapshot.nodes, lacks_frame);
    return has_dropped_frames
               ? "\nProcedures from a file keep no frames, unless triglot is started with --frames.\n"
               : "";
}

}  // namespace

std::string environment_text(Session& session, const std::vector<std::string>& names, int columns) {
    const Descriptor& language = *session.options().language;
    if (!language.has_variables) return std::string(language.title) + " has no variables.\n";
    // A line that wraps would ruin the drawing, so lists are folded sooner until it fits.
    for (SnapshotOptions options{.only = names};
         !names.empty() && options.longest_list >= shortest_whole_list; options.longest_list -= 2) {
        const Snapshot snapshot = snapshot_of(session, options);
        const std::string drawing = to_characters(snapshot, columns);
        if (fits(drawing, columns)) return drawing + remark_on_frames(session, snapshot);
    }
    const Snapshot snapshot = snapshot_of(session, {.only = names});
    return to_text(snapshot, false) + remark_on_frames(session, snapshot) +
           (names.empty() ? "" : "\nThis is too wide to draw here. Add -o FILE.svg for the picture.\n");
}

ViewReport environment_picture(Session& session, const std::vector<std::string>& names) {
    const Snapshot snapshot = snapshot_of(session, {.only = names});
    ViewReport report{svg_file(picture_of(snapshot, slide), "Environment diagram")};
    if (const std::string remark = remark_on_frames(session, snapshot); !remark.empty())
        report.notes.emplace_back(trim(remark));
    return report;
}

}  // namespace triglot::workbench
