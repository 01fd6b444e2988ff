// Lays out the samples and the programs in diagram_programs/ and lectures/ under both policies, and checks
// the geometry. The programs of further case files are checked too, if LAYOUT_CASES lists them, parted by
// spaces.
#include <cstdlib>

#include "common/text/lines.hpp"
#include "common/text/utf8.hpp"
#include "tests/workbench/support.hpp"
#include "workbench/session/run_options.hpp"
#include "workbench/views/layout/score.hpp"
#include "workbench/views/moment/observer.hpp"
#include "workbench/views/page/recorder.hpp"
#include "workbench/views/picture/pieces.hpp"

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
    for (const char* folder : {"samples", "tests/workbench/diagram_programs", "tests/workbench/lectures"}) {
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
    double size = 14;
    for (std::size_t offset = 0; offset < element.size();) {
        if (element[offset] == '<') {
            const std::string_view tag = element.substr(offset, element.find('>', offset) + 1 - offset);
            if (tag.find("small") != std::string_view::npos) size = 13;
            offset += tag.size();
            continue;
        }
        if (element[offset] == '&') offset = element.find(';', offset);
        width += 0.603 * size * static_cast<double>(utf8::width(utf8::decode(element, offset)));
    }
    const std::string_view tag = element.substr(0, element.find('>'));
    const double before = tag.ends_with("\"end\"") ? width : tag.ends_with("\"middle\"") ? width / 2 : 0;
    return {number_after(tag, " x=\"") - static_cast<int>(before), number_after(tag, " y=\"") - 10,
            static_cast<int>(width), 12};
}

bool contains(const Rectangle& outer, const Rectangle& inner) { return outer.joined(inner) == outer; }

void check_text(const std::string& svg, Size box, Faults& faults) {
    std::vector<Rectangle> earlier;
    for (std::size_t start = svg.find("<text"); start != std::string::npos;
         start = svg.find("<text", start + 1)) {
        const std::string element = svg.substr(start, svg.find("</text>", start) - start);
        const Rectangle extent = extent_of(element);
        if (extent.width == 0) continue;
        if (!contains({0, 0, box.width, box.height}, extent))
            faults.push_back("text leaves its box: " + element);
        for (const Rectangle& other : earlier) {
            if (other.overlaps(extent)) faults.push_back("text covers other text: " + element);
        }
        earlier.push_back(extent);
    }
}

void check_arrow(const Figure& figure, const Layout& layout, std::size_t index, Faults& faults) {
    const Arrow& arrow = figure.arrows[index];
    const Route& route = layout.routes[index];
    const Rectangle& from = layout.shapes[arrow.from].box;
    const Rectangle& to = layout.shapes[arrow.to].box;
    const std::string name =
        "the arrow from " + figure.boxes[arrow.from].id() + " to " + figure.boxes[arrow.to].id();
    if (!from.contains(route.front()) || !to.contains(route.back())) faults.push_back(name + " is loose");
    if (arrow.kind == Arrow::Kind::Parent && from.y < to.bottom()) faults.push_back(name + " does not go up");
    for (std::size_t corner = 1; corner < route.size(); ++corner) {
        const Rectangle stretch = Rectangle::between(route[corner - 1], route[corner]);
        for (const Shape& shape : layout.shapes) {
            if (shape.box.overlaps(stretch)) faults.push_back(name + " is hidden");
        }
    }
}

Faults faults_of(const Figure& figure, const Layout& layout) {
    Faults faults;
    for (std::size_t arrow = 0; arrow < figure.arrows.size(); ++arrow)
        check_arrow(figure, layout, arrow, faults);
    for (BoxIndex box = 0; box < figure.boxes.size(); ++box) {
        const Rectangle& place = layout.shapes[box].box;
        const std::string id = figure.boxes[box].id();
        check_text(box_svg(figure, box, layout.shapes[box]), place.size(), faults);
        if (place.width == 0 || !contains(layout.bounds, place)) faults.push_back(id + " is off the page");
        for (BoxIndex other = 0; other < box; ++other) {
            if (layout.shapes[other].box.grown(1).overlaps(place))
                faults.push_back(id + " overlaps " + figure.boxes[other].id());
        }
    }
    return faults;
}

const EnvironmentNotation& notation_of(const Experiment& experiment) {
    return *experiment.options.language->capabilities.environments;
}

Faults faults_at(const Experiment& experiment, const Breakpoint& moment, bool blank = false) {
    const Snapshot snapshot = diagram_at(experiment, notation_of(experiment), moment).snapshot;
    const Figure figure = figure_of(snapshot, blank);
    return faults_of(figure, lay_out(figure, slide));
}

// Calls `look` with each moment of the run that differs from the one before.
void step_through(const Experiment& experiment,
                  const std::function<void(const Figure&, const Layout&)>& look) {
    const SnapshotSeries series = page::record(experiment, notation_of(experiment), {}).series;
    RunLayout layouts(slide);
    for (std::size_t moment = 0; moment < series.snapshots.size(); ++moment) {
        if (moment > 0 && series.snapshots[moment] == series.snapshots[moment - 1]) continue;
        std::vector<const Node*> nodes;
        for (const std::uint32_t state : series.snapshots[moment]) nodes.push_back(&series.states[state]);
        const Figure figure = figure_of(nodes, false);
        look(figure, layouts.next(figure));
    }
}

Experiment experiment_with(const std::string& file) {
    const std::string path = TRIGLOT_SOURCE_DIR "/" + file;
    return {{.language = built_in_languages().of_path(path)}, {{path, contents_of(path)}}};
}

TEST_CASE("no box overlaps another, no text leaves its box, and no arrow is hidden", "[layout]") {
    const Faults none;  // Compared with, so that a failure lists the faults.
    const std::vector<SourceText> programs = programs_to_lay_out();
    REQUIRE(programs.size() > 40);
    for (const SourceText& program : programs) {
        for (const char* scope : {"lexical", "dynamic"}) {
            INFO(program.name << " under " << scope << " scope");
            Experiment experiment{
                {.language = built_in_languages().of_path(program.name), .policy = &policy_named(scope)},
                {program}};
            experiment.max_steps = 3000;
            CHECK(faults_at(experiment, {}) == none);
            CHECK(faults_at(experiment, {}, /*blank=*/true) == none);
            experiment.max_steps = 80;
            step_through(experiment, [&](const Figure& figure, const Layout& layout) {
                REQUIRE(faults_of(figure, layout) == none);
            });
        }
    }
}

TEST_CASE("each moment of a run is about as compact as its still picture", "[layout]") {
    Experiment experiment = experiment_with(GENERATE(
        "samples/scheme/memoise.scm", "samples/scheme/streams.scm", "samples/scheme/metacircular.scm"));
    experiment.max_steps = 400;
    int count = 0;
    step_through(experiment, [&](const Figure& figure, const Layout& layout) {
        if (++count % 25 != 0) return;
        const int still = std::max(shrinkage(lay_out(figure, slide).bounds.size(), slide), 1000);
        CHECK(shrinkage(layout.bounds.size(), slide) <= still * 5 / 4);
    });
    CHECK(count > 100);
}

TEST_CASE("while a recursion grows and shrinks, the frames that wait stay where they are", "[layout]") {
    const std::string program = "(define (f n) (if (= n 0) 0 (+ 1 (f (- n 1)))))\n(f 2)";
    std::map<std::string, Point> places;
    step_through({{.language = &built_in_languages().named("scheme")}, {{"a.scm", program}}},
                 [&](const Figure& figure, const Layout& layout) {
                     for (BoxIndex box = 0; box < figure.boxes.size(); ++box) {
                         const Point place = layout.shapes[box].box.corner();
                         CHECK(places.try_emplace(figure.boxes[box].id(), place).first->second == place);
                     }
                 });
    CHECK(places.size() == 6);
}

// A still picture of the end of a run, in which boxes can be found by their ids.
struct Still {
    explicit Still(const std::string& file)
        : experiment(experiment_with("tests/workbench/" + file)),
          snapshot(
              diagram_at(experiment, notation_of(experiment), {}, {.with_abridgements = true}).abridged(1)),
          figure(figure_of(snapshot, false)),
          layout(lay_out(figure, slide)) {}

    const Rectangle& operator[](const std::string& id) const {
        const auto box = std::ranges::find(figure.boxes, id, &Box::id);
        REQUIRE(box != figure.boxes.end());
        return layout.shapes[static_cast<std::size_t>(box - figure.boxes.begin())].box;
    }

    Experiment experiment;
    Snapshot snapshot;
    Figure figure;
    Layout layout;
};

TEST_CASE("a queue's items lie in one row, under its two pointers", "[layout]") {
    const Still queue("lectures/queue.scm");
    std::vector<Rectangle> items;
    for (const char* id : {"pair2", "pair3", "pair4"}) items.push_back(queue[id]);
    std::ranges::sort(items, {}, &Rectangle::x);
    CHECK((items[0].y == items[1].y && items[1].y == items[2].y));
    CHECK(items[0].x == queue["pair1"].x);
    CHECK(items[0].y > queue["pair1"].bottom());
}

TEST_CASE("the closures of one lambda share its code, and each is by its frame", "[layout]") {
    const Still counters("lectures/counters.scm");
    CHECK(std::ranges::count(counters.figure.boxes, Node::Kind::Procedure, &Box::kind) == 5);
    CHECK(std::ranges::count(counters.figure.boxes, Node::Kind::Code, &Box::kind) == 2);
    for (std::size_t index = 0; index < counters.figure.arrows.size(); ++index) {
        if (counters.figure.arrows[index].kind != Arrow::Kind::Environment) continue;
        const Route& route = counters.layout.routes[index];
        CHECK(route.back() == route.front() + upwards * (3 * grid));
    }
}

TEST_CASE("two names for one procedure have an arrowhead each", "[layout]") {
    const Still account("diagram_programs/account.scm");
    std::vector<Point> heads;
    for (std::size_t index = 0; index < account.figure.arrows.size(); ++index) {
        if (account.figure.arrows[index].kind != Arrow::Kind::Value) continue;
        CHECK(std::ranges::count(heads, account.layout.routes[index].back()) == 0);
        heads.push_back(account.layout.routes[index].back());
    }
    CHECK(heads.size() == 9);
}

}  // namespace
}  // namespace triglot::testing
