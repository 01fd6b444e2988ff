#include "workbench/views/picture/slide.hpp"

#include "common/text/counts.hpp"
#include "workbench/views/layout/score.hpp"

namespace triglot::workbench::diagram {
namespace {

// How much a layout's cost must fall to be worth the loss.
constexpr int worth_of_ended_frames = 1000;
constexpr int worth_of_the_only_frames = 10'000;
constexpr int worth_of_code = 3000;

// After (factorial 5), the frames that have ended are all there is to see.
bool shows_nothing_but_code(const Snapshot& snapshot) {
    return std::ranges::all_of(snapshot.nodes, [](const Node& node) {
        return node.id == global_id || node.kind == Node::Kind::Procedure;
    });
}

bool is_alike(const std::vector<const Diagram*>& moments, std::size_t one, std::size_t other) {
    return std::ranges::all_of(moments, [&](const Diagram* moment) {
        return moment->abridged(one).nodes == moment->abridged(other).nodes;
    });
}

}  // namespace

Slide best_slide(const std::vector<const Diagram*>& moments,
                 const std::function<Picture(std::size_t level)>& draw) {
    const auto rank = [](const Picture& picture, int loss) {
        return std::pair(!is_readable(picture.size, slide), picture.cost + loss);
    };
    Slide best{draw(0)};
    auto best_rank = rank(best.picture, 0);
    const auto is_abridged = [](const Diagram* moment) { return !moment->abridgements.empty(); };
    if (!std::ranges::all_of(moments, is_abridged)) return best;
    for (std::size_t level = 1; level <= moments.front()->abridgements.size(); ++level) {
        const auto& [snapshot, code, lacks_ended_frames] = moments.front()->abridgements[level - 1];
        bool is_new = true;
        for (std::size_t earlier = 0; earlier < level; ++earlier)
            is_new = is_new && !is_alike(moments, earlier, level);
        if (!is_new || (code == CodeLeftOut::AllButFirstLines && is_readable(best.picture.size, slide)))
            continue;
        const int frames =
            shows_nothing_but_code(snapshot) ? worth_of_the_only_frames : worth_of_ended_frames;
        Picture picture = draw(level);
        const auto next_rank =
            rank(picture, static_cast<int>(code) * worth_of_code + (lacks_ended_frames ? frames : 0));
        if (next_rank >= best_rank) continue;
        best_rank = next_rank;
        best = {std::move(picture), level, code};
    }
    return best;
}

ViewReport report_of(const Slide& chosen, std::string_view title) {
    ViewReport report{svg_file(chosen.picture, title)};
    if (chosen.code != CodeLeftOut::None) {
        report.notes.push_back(
            std::string("note: to save room, the picture leaves out the code of top-level procedures") +
            (chosen.code == CodeLeftOut::TopLevel ? "" : ", and shortens the rest"));
    }
    if (is_readable(chosen.picture.size, slide)) return report;
    const int pixels = 1000 * small_font_size / shrinkage(chosen.picture.size, slide);
    report.notes.push_back("note: on a slide of 1280 by 720, the smallest text would be " +
                           counted(pixels, "pixel") + " high; triglot diagram --only NAME draws a part");
    return report;
}

}  // namespace triglot::workbench::diagram
