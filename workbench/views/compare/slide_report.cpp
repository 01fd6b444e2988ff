// A comparison as one slide: each side's diagram at the divergence, its search for the name, and its result.

#include "common/text/lines.hpp"
#include "turtle/render/svg.hpp"
#include "workbench/views/compare/reports.hpp"
#include "workbench/views/layout/score.hpp"
#include "workbench/views/moment/observer.hpp"
#include "workbench/views/picture/elements.hpp"
#include "workbench/views/picture/slide.hpp"

namespace triglot::workbench {
namespace {

using namespace diagram;

// A side's words stand over and under its diagram, or beside it if the sides are stacked.
constexpr Size room_side_by_side{1208, 540};  // For both.
constexpr Size room_stacked{950, 310};
constexpr int width_of_words = 360;
constexpr int width_of_words_beside = 300;
constexpr int gap = 2 * grid;
constexpr Size drawing_size{168, 120};
constexpr std::size_t most_marks = 20'000;
constexpr std::size_t most_output_lines = 3;

struct Half {
    std::string title;
    const Side& result;
    Diagram moment;
    std::string search;
    Picture thumbnail;
};

// Such as "x: f2 → global, found 1".
std::string search_text(const std::string& name, const Search& search) {
    std::string path;
    for (const SearchedFrame& frame : search.path) {
        path += (path.empty() ? "" : " → ") +
                (frame.number == 0 ? frame.name : "f" + std::to_string(frame.number));
        if (frame.left_out > 0) path += " → …";
    }
    return name + ": " + path + (search.found ? ", found " + search.found->value : ", not found");
}

// As an image, the drawing is out of reach of the diagram's style sheet.
Picture thumbnail_of(const turtle::Drawing& drawing) {
    if (drawing.empty()) return {};
    std::string address = "data:image/svg+xml,";
    for (const char byte : turtle::to_svg(drawing, {.marks = std::min(drawing.size(), most_marks)})) {
        constexpr std::string_view digits = "0123456789ABCDEF";
        const auto code = static_cast<unsigned char>(byte);
        const bool is_plain =
            code > ' ' && code < 0x7F && std::string_view("%#\"<>&'").find(byte) == std::string_view::npos;
        address += is_plain ? std::string{byte} : std::string{'%', digits[code / 16], digits[code % 16]};
    }
    return {"<image" + svg::attribute("width", drawing_size.width) +
                svg::attribute("height", drawing_size.height) + svg::attribute("href", address) + "/>\n",
            drawing_size};
}

Half half_of(const Comparison& comparison, const Column& column, double seconds) {
    const std::optional<Divergence>& divergence = comparison.divergence;
    const Experiment experiment = comparison.to_run_again(column);
    const TimeLimit limit(*experiment.options.stop, seconds);
    const Breakpoint breakpoint = divergence ? breakpoint_at(*divergence.*column.search) : Breakpoint();
    return {scope_title(column.policy), column.side,
            diagram_at(experiment, comparison.notation, breakpoint, {.with_abridgements = true}),
            divergence ? search_text(divergence->name, *divergence.*column.search) : "",
            thumbnail_of(column.side.drawing)};
}

// Of a long output, the lines from the first that differs.
Picture result_of(const Half& half, const Side& other, int width) {
    const Side& side = half.result;
    std::string_view output = trim_end(side.output);
    bool skips = false;
    if (static_cast<std::size_t>(std::ranges::count(output, '\n')) >= most_output_lines &&
        side.output != other.output) {
        const auto same =
            static_cast<std::size_t>(std::ranges::mismatch(output, other.output).in1 - output.begin());
        const std::size_t start = output.substr(0, same).rfind('\n') + 1;
        output.remove_prefix(start);
        skips = start != 0;
    }
    Picture picture;
    if (!output.empty())
        picture = paragraph_of(skips ? "Prints, after the same lines:" : "Prints:", "remark", width, 1);
    for (std::size_t count = 1; !output.empty() && count <= most_output_lines; ++count) {
        std::string line(trim_end(take_line(output)));
        if (count == most_output_lines && !output.empty()) line += " …";
        picture.add_below(paragraph_of(line.empty() ? " " : line, "value", width, 1), 0);
    }
    if (side.value != other.value && !side.value.empty())
        picture.add_below(paragraph_of("Gives " + side.value, "value", width, 1), 0);
    if (side.error) picture.add_below(paragraph_of("Error: " + side.error->message, "trouble", width, 3), 0);
    picture.add_below(half.thumbnail, grid / 2);
    return picture;
}

Picture heading_of(const Half& half, int width) {
    Picture picture{svg::text("title", {0, 18}, half.title) + "\n", {text_width(half.title, 20), 28}};
    picture.add_below(paragraph_of(half.search, "path", width, 2), 0);
    return picture;
}

// The left side has this many hundredths of the width.
Picture side_by_side(const std::array<Half, 2>& halves, int share, std::size_t level,
                     const MustHurry& must_hurry) {
    std::array<Picture, 2> columns;
    for (std::size_t index = 0; index < 2; ++index) {
        const Size room{room_side_by_side.width * (index == 0 ? share : 100 - share) / 100,
                        room_side_by_side.height};
        const Picture figure = picture_of(halves[index].moment.abridged(level), room, false, must_hurry);
        columns[index] = heading_of(halves[index], std::max(figure.size.width, width_of_words));
        columns[index].add_below(figure, grid);
    }
    const int top_of_results = std::max(columns[0].size.height, columns[1].size.height) + gap;
    for (std::size_t index = 0; index < 2; ++index) {
        const int width = std::max(columns[index].size.width, width_of_words);
        columns[index].add(result_of(halves[index], halves[1 - index].result, width), {0, top_of_results});
    }
    Picture picture = columns[0];
    const int middle = picture.size.width + gap;
    picture.add(columns[1], {middle + gap, 0});
    picture.elements += svg::line("rule", {middle, 0}, {middle, picture.size.height}) + "\n";
    return picture;
}

Picture stacked(const std::array<Half, 2>& halves, std::size_t level, const MustHurry& must_hurry) {
    std::array<Picture, 2> rows;
    for (std::size_t index = 0; index < 2; ++index) {
        rows[index] = heading_of(halves[index], width_of_words_beside);
        rows[index].add_below(result_of(halves[index], halves[1 - index].result, width_of_words_beside),
                              grid);
        rows[index].add(picture_of(halves[index].moment.abridged(level), room_stacked, false, must_hurry),
                        {width_of_words_beside + gap, 0});
    }
    Picture picture = rows[0];
    const int middle = picture.size.height + grid;
    picture.add(rows[1], {0, middle + grid});
    picture.elements += svg::line("rule", {0, middle}, {picture.size.width, middle}) + "\n";
    return picture;
}

std::string summary_of(const Comparison& comparison) {
    if (!comparison.divergence) return comparison.verdict + " Both runs are drawn at their end.";
    const Divergence& divergence = *comparison.divergence;
    const std::string line =
        divergence.place.line == 0 ? "" : ", on line " + std::to_string(divergence.place.line);
    return "The scopes part at " + divergence.name + line + ". " + comparison.verdict;
}

}  // namespace

ViewReport comparison_slide(const Comparison& comparison, double seconds_each) {
    const auto [left, right] = comparison.columns();
    const std::array halves = {half_of(comparison, left, seconds_each),
                               half_of(comparison, right, seconds_each)};
    const std::string summary = summary_of(comparison);
    const MustHurry must_hurry = [&] { return comparison.experiment.options.stop->is_due(); };
    const auto with_summary = [&](Picture picture) {
        picture.add_below(
            paragraph_of(summary, "remark", std::max(picture.size.width, 3 * width_of_words_beside), 2), gap);
        return picture;
    };
    const auto draw = [&](std::size_t level) {
        Picture best = with_summary(side_by_side(halves, 50, level, must_hurry));
        // Two sides are easier to compare when they are side by side, so they are stacked only if they must
        // be.
        const auto rank = [](const Picture& picture) {
            return std::pair(is_readable(picture.size, slide) ? 0 : shrinkage(picture.size, slide),
                             picture.cost);
        };
        const auto consider = [&](Picture other) {
            if (rank(other) < rank(best)) best = std::move(other);
        };
        for (const int share : {66, 34})
            consider(with_summary(side_by_side(halves, share, level, must_hurry)));
        if (!is_readable(best.size, slide)) consider(with_summary(stacked(halves, level, must_hurry)));
        return best;
    };
    const std::string& title = halves[0].title;
    return report_of(best_slide({&halves[0].moment, &halves[1].moment}, draw),
                     title.substr(0, title.find(' ')) + " and " + scope_name(right.policy) + ". " + summary);
}

}  // namespace triglot::workbench
