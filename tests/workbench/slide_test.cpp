// The programs in lectures/ as slides. Each is scored from its SVG alone, and must do no worse than the
// table. A program whose first line ends in "Drawn at MOMENT" is drawn there.
#include <set>

#include "common/text/lines.hpp"
#include "tests/workbench/support.hpp"
#include "workbench/views/layout/geometry.hpp"

namespace triglot::testing {
namespace {

using workbench::diagram::Point;
using workbench::diagram::Rectangle;

struct Marks {
    int crossings = 0;
    int length = 0;  // Of all the arrows, in pixels.
    int area = 0;    // In thousands of square pixels.
};

struct Segment {
    Rectangle line;
    std::string target;
};

std::string after(std::string_view text, std::string_view start) {
    REQUIRE(text.find(start) != text.npos);
    text.remove_prefix(text.find(start) + start.size());
    return std::string(text.substr(0, text.find_first_of("\");")));
}

Point point_at(const char* digits) {
    char* end = nullptr;
    const auto x = static_cast<int>(std::strtol(digits, &end, 10));
    return {x, std::atoi(end)};
}

// A shaft starts at M, has a corner at each Q, and ends at its last L.
std::vector<Segment> segments_in(std::string_view svg) {
    std::vector<Segment> segments;
    while (!svg.empty()) {
        const std::string_view line = take_line(svg);
        if (line.find("<g class=\"arrow") == line.npos) continue;
        const Point origin = point_at(after(line, "translate(").c_str());
        const std::string shaft = after(line, "class=\"shaft\" d=\"");
        Point from = origin + point_at(&shaft[1]);
        for (std::size_t at = 1; at < shaft.size(); ++at) {
            if (shaft[at] != 'Q' && at != shaft.rfind('L')) continue;
            const Point to = origin + point_at(&shaft[at + 1]);
            segments.push_back({Rectangle::between(std::exchange(from, to), to), after(line, "data-to=\"")});
        }
    }
    return segments;
}

// When it is made to fit 1280 by 720.
double smallest_text(const std::string& svg) {
    const double scale =
        std::min(1280 / std::stod(after(svg, " width=\"")), 720 / std::stod(after(svg, " height=\"")));
    return scale * std::stod(after(svg, ".small { font-size: "));
}

Marks marks_for(const std::string& svg) {
    Marks marks{.area = std::stoi(after(svg, " width=\"")) * std::stoi(after(svg, " height=\"")) / 1000};
    const std::vector<Segment> segments = segments_in(svg);
    std::set<std::pair<int, int>> crossings;
    for (const auto& [line, target] : segments) {
        marks.length += line.width + line.height;
        for (const Segment& other : segments) {
            if (line.width == 0 && line.overlaps(other.line)) crossings.emplace(line.x, other.line.y);
            const bool is_parallel = (line.width == 0) == (other.line.width == 0);
            if (is_parallel && line.grown(1).overlaps(other.line)) CHECK(target == other.target);
        }
    }
    marks.crossings = static_cast<int>(crossings.size());
    return marks;
}

Result picture_of(const std::string& command, const std::string& name, Arguments flags = {}) {
    const std::string text = contents_of(TRIGLOT_SOURCE_DIR "/" + name);
    const std::string first_line = text.substr(0, text.find('\n'));
    flags.insert(flags.begin(), {command, name, "--format", "svg"});
    if (command == "diagram" && first_line.find("Drawn at ") != std::string::npos)
        flags.insert(flags.end(), {"--at", after(first_line, "Drawn at ")});
    return run(flags, {{name, text}});
}

TEST_CASE("each lecture's diagram can be read on a slide, and keeps its scores", "[slide]") {
    const std::map<std::string, Marks> worst_allowed = {
        {"accounts.scm", {3, 2700, 590}},    {"append.scm", {2, 3450, 480}},
        {"circles.scm", {0, 850, 270}},      {"counters.scm", {0, 2150, 670}},
        {"factorial.scm", {0, 500, 360}},    {"higher-order.scm", {3, 4500, 710}},
        {"house.logo", {0, 100, 260}},       {"memo.scm", {6, 4650, 1020}},
        {"queue.scm", {0, 600, 380}},        {"sharing.scm", {0, 1050, 260}},
        {"square-root.scm", {1, 1850, 830}}, {"stream.scm", {3, 2200, 670}},
        {"table.scm", {0, 550, 340}},        {"tree.logo", {0, 150, 270}},
    };
    const std::vector<std::string> paths = project_files("tests/workbench/lectures", "");
    REQUIRE(paths.size() == worst_allowed.size());
    for (const std::string& path : paths) {
        const std::string name = path.substr(path.rfind('/') + 1);
        INFO(name);
        const Result result = picture_of("diagram", "tests/workbench/lectures/" + name);
        REQUIRE(result.status == 0);
        const Marks marks = marks_for(result.out);
        CHECK(smallest_text(result.out) >= 11);
        CHECK(marks.length > 0);
        CHECK(marks.crossings <= worst_allowed.at(name).crossings);
        CHECK(marks.length <= worst_allowed.at(name).length);
        CHECK(marks.area <= worst_allowed.at(name).area);
    }
}

TEST_CASE("a comparison's slide has both searches and both results", "[slide]") {
    const Result result = picture_of("compare", "tests/workbench/diagram_programs/scopes.logo");
    CHECK(result.status == 1);
    CHECK(smallest_text(result.out) >= 11);
    for (const char* part :
         {">Lexical scope<", ">rate: f2 → global, found 2<", ">21<", ">Dynamic scope<",
          ">rate: f2 → f1, found 5<", ">51<", "binding searched", "The scopes part at rate, on line 5."})
        CHECK_THAT(result.out, has(part));
}

TEST_CASE("the scope samples each fit one slide", "[slide]") {
    const std::string name =
        GENERATE("scheme/scope-adder.scm", "scheme/scope-capture.scm", "scheme/scope-puzzle.scm",
                 "logo/scope-puzzles.logo", "scheme/bank-accounts.scm");
    INFO(name);
    CHECK(smallest_text(picture_of("compare", "samples/" + name).out) >= 11);
}

TEST_CASE("a program that the scopes agree on is compared at its end, and its text stays text", "[slide]") {
    const Result result = run({"compare", "-e", "(display \"<b>&\")", "--format", "svg"});
    CHECK(result.status == 0);
    CHECK_THAT(result.out, has("drawn at their end") && has(">&lt;b&gt;&amp;<") && !has("<b>"));
}

TEST_CASE("a picture says what it leaves out, and when it is too large for a slide", "[slide]") {
    const Result queue = picture_of("diagram", "tests/workbench/lectures/queue.scm");
    CHECK_THAT(queue.out, has(">Not shown: 10 frames that ended.<") && !has("frame returned"));
    CHECK(queue.err.empty());
    CHECK_THAT(picture_of("diagram", "tests/workbench/lectures/memo.scm").err, has("leaves out the code"));
    const Result large = picture_of("diagram", "samples/scheme/metacircular.scm", {"--at", "1400"});
    CHECK(smallest_text(large.out) < 11);
    CHECK_THAT(large.err, has("the smallest text would be " +
                              std::to_string(static_cast<int>(smallest_text(large.out)))));
}

TEST_CASE("a top-level procedure whose code is left out keeps its arrow if it is drawn anyway", "[slide]") {
    const std::string program =
        "(define (f g) (list (h))) (define (h) x) (define (k x) (list (f k))) (define x 1) (k 2)";
    const std::string page = run({"compare", "-e", program, "--format", "html"}).out;
    CHECK_THAT(page, has(R"(data-from=\"global\" data-to=\"procedure1\")") && !has("procedure2"));
}

TEST_CASE("frames that have ended are drawn if they are all there is to see", "[slide]") {
    const std::string program = "(define (f n) (if (= n 0) 1 (* n (f (- n 1))))) (f 5)";
    CHECK_THAT(run({"diagram", "-e", program, "--format", "svg"}).out, has(">f6: f<") && has(">120<"));
}

}  // namespace
}  // namespace triglot::testing
