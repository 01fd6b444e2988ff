// Lays out the samples and the programs in diagram_programs/ under both policies, and checks the geometry.
// The programs of further case files are checked too, if LAYOUT_CASES lists them, parted by spaces.
#include <cstdlib>

#include "common/text/lines.hpp"
#include "common/text/utf8.hpp"
#include "tests/workbench/support.hpp"
#include "workbench/session/run_options.hpp"
#include "workbench/views/diagram/observer.hpp"
#include "workbench/views/page/recorder.hpp"
#include "workbench/views/picture/svg.hpp"

namespace triglot::testing {
namespace {

using namespace workbench;
using namespace workbench::diagram;

using Faults = std::vector<std::string>;

void add_programs_of_cases(const std::string& path, std::vector<SourceText>& programs) {
    const std::string text = contents_of(path);
    const std::string extension = "." + extension_of(stem_of(path));
    const std::size_t before = programs.size();
    bool in_program = false;
    for (std::string_view rest = text; !rest.empty();) {
        const std::string_view line = take_line(rest);
        if (line.starts_with("=== ")) {
            programs.push_back({std::string(trim(line.substr(4))) + extension, ""});
            in_program = true;
        } else if (line.starts_with("--- ")) {
            in_program = false;
        } else if (in_program && !line.starts_with("args: ") && !line.starts_with("mode: ")) {
            programs.back().text += line;
        }
    }
    INFO(path);
    REQUIRE(programs.size() > before);
}

std::vector<SourceText> programs_to_lay_out() {
    std::vector<SourceText> programs;
    for (const char* folder : {"samples", "tests/workbench/diagram_programs"}) {
        for (const char* ending : {".scm", ".logo"}) {
            for (const std::string& path : project_files(folder, ending))
                programs.push_back({path, contents_of(path)});
        }
    }
    const char* listed = std::getenv("LAYOUT_CASES");
    for (std::string_view paths = trim(listed != nullptr ? listed : ""); !paths.empty();) {
        add_programs_of_cases(std::string(take_word(paths)), programs);
    }
    // A case file may give one program once for each policy.
    const auto is_same = [](const SourceText& left, const SourceText& right) {
        return left.text == right.text;
    };
    programs.erase(std::unique(programs.begin(), programs.end(), is_same), programs.end());
    return programs;
}

int number_after(std::string_view tag, std::string_view name) {
    return std::atoi(tag.substr(tag.find(name) + name.size()).data());
}

// Measured from the SVG itself, for DejaVu Sans Mono, and without the code that sized the box.
Rectangle extent_of(std::string_view element) {
    double width = 0;
    double font_size = 14;
    for (std::size_t offset = 0; offset < element.size();) {
        if (element[offset] == '<') {
            const std::string_view tag = element.substr(offset, element.find('>', offset) + 1 - offset);
            if (tag.find("small") != std::string_view::npos) font_size = 12;
            offset += tag.size();
            continue;
        }
        if (element[offset] == '&') offset = element.find(';', offset);
        width += 0.603 * font_size * static_cast<double>(utf8::width(utf8::decode(element, offset)));
    }
    const std::string_view tag = element.substr(0, element.find('>'));
    const double before = tag.ends_with("\"end\"") ? width : tag.ends_with("\"middle\"") ? width / 2 : 0;
    return {number_after(tag, " x=\"") - static_cast<int>(before), number_after(tag, " y=\"") - 10,
            static_cast<int>(width), 12};
}

bool contains(const Rectangle& outer, const Rectangle& inner) {
    return inner.x >= outer.x && inner.y >= outer.y && inner.right() <= outer.right() &&
           inner.bottom() <= outer.bottom();
}

void check_text(const Node& node, const Shape& shape, Faults& faults) {
    const std::string svg = node_svg(node, shape, false);
    std::vector<Rectangle> earlier;
    for (std::size_t start = svg.find("<text"); start != std::string::npos;
         start = svg.find("<text", start + 1)) {
        const std::string element = svg.substr(start, svg.find("</text>", start) - start);
        const Rectangle extent = extent_of(element);
        if (!contains(shape.solids().back(), extent)) faults.push_back("text leaves its box: " + element);
        for (const Rectangle& other : earlier) {
            if (other.overlaps(extent)) faults.push_back("text covers other text: " + element);
        }
        earlier.push_back(extent);
    }
}

void check_arrow(const Arrow& arrow, const Layout& layout, bool is_still, Faults& faults) {
    const PlacedBox& from = layout.places[arrow.from];
    const PlacedBox& to = layout.places[arrow.to];
    const std::string name = "the arrow from " + from.id + " to " + to.id;
    const auto touches = [](const PlacedBox& place, Point end) {
        return contains(place.shape.box, {end.x, end.y, 0, 0});
    };
    if (!touches(from, arrow.route.front()) || !touches(to, arrow.route.back()))
        faults.push_back(name + " is loose");
    if (!is_still) return;
    if (arrow.kind == Arrow::Kind::Parent && from.shape.box.y < to.shape.box.bottom())
        faults.push_back(name + " does not go up");
    for (std::size_t corner = 1; corner < arrow.route.size(); ++corner) {
        const Point start = arrow.route[corner - 1];
        const Point end = arrow.route[corner];
        const Rectangle stretch = Rectangle{start.x, start.y, 0, 0}.joined({end.x, end.y, 0, 0});
        for (const PlacedBox& place : layout.places) {
            if (place.shape.solids().back().overlaps(stretch))
                faults.push_back(name + " is hidden by " + place.id);
        }
    }
}

Faults faults_of(const SnapshotSeries& series, bool blank = false) {
    const Layout layout = lay_out(series, slide_width, blank);
    Faults faults;
    for (const Node& state : series.states) check_text(state, layout.shape_of(state), faults);
    for (const Arrow& arrow : layout.arrows) check_arrow(arrow, layout, series.snapshots.size() == 1, faults);
    for (const SnapshotSeries::StateList& snapshot : series.snapshots) {
        std::vector<const PlacedBox*> earlier;
        for (const std::uint32_t state : snapshot) {
            const PlacedBox& place = layout.places[layout.place_of.at(series.states[state].id)];
            if (!contains(layout.bounds, place.shape.box)) faults.push_back(place.id + " is off the page");
            for (const PlacedBox* other : earlier) {
                if (other->shape.box.grown(1).overlaps(place.shape.box))
                    faults.push_back(place.id + " overlaps " + other->id);
            }
            earlier.push_back(&place);
        }
    }
    return faults;
}

const EnvironmentNotation& notation_of(const Experiment& experiment) {
    return *experiment.options.language->capabilities.environments;
}

Faults faults_at(const Experiment& experiment, Breakpoint moment, bool blank = false) {
    SnapshotSeries series;
    series.add(diagram_at(experiment, notation_of(experiment), moment).snapshot);
    return faults_of(series, blank);
}

TEST_CASE("no box overlaps another, and no text leaves its box", "[layout]") {
    const Faults none;  // Compared with, so that a failure lists the faults.
    const std::vector<SourceText> programs = programs_to_lay_out();
    REQUIRE(programs.size() > 20);
    for (const SourceText& program : programs) {
        for (const char* scope : {"lexical", "dynamic"}) {
            INFO(program.name << " under " << scope << " scope");
            Experiment experiment{
                {.language = built_in_languages().of_path(program.name), .policy = &policy_named(scope)},
                {program}};
            experiment.max_steps = 5000;
            CHECK(faults_at(experiment, {}) == none);
            CHECK(faults_at(experiment, {}, /*blank=*/true) == none);
            CHECK(faults_at(experiment, {Breakpoint::Kind::Step, 12}) == none);
            experiment.max_steps = 200;
            CHECK(faults_of(page::record(experiment, notation_of(experiment), {}).series) == none);
        }
    }
}

TEST_CASE("two names for one procedure have an arrowhead each", "[layout]") {
    const std::string path = TRIGLOT_SOURCE_DIR "/tests/workbench/diagram_programs/account.scm";
    const Experiment experiment{{.language = &built_in_languages().named("scheme")},
                                {{path, contents_of(path)}}};
    SnapshotSeries series;
    series.add(diagram_at(experiment, notation_of(experiment), {}).snapshot);
    std::vector<Point> heads;
    for (const Arrow& arrow : lay_out(series).arrows) {
        if (arrow.kind != Arrow::Kind::Value || arrow.is_faint) continue;
        CHECK(std::count(heads.begin(), heads.end(), arrow.route.back()) == 0);
        heads.push_back(arrow.route.back());
    }
    CHECK(heads.size() == 9);
}

}  // namespace
}  // namespace triglot::testing
