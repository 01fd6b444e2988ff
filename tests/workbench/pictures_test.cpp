// Pictures as PNG and PDF, on paper and for plotters, and the seed that draws one again. The tests that
// convert need rsvg-convert and poppler's tools: see scripts/packages.txt.
#include <csignal>

#include "tests/workbench/support.hpp"

namespace triglot::testing {
namespace {

const std::string square = "triglot --lang logo -e 'repeat 4 [fd 300 rt 90]' ";
const std::string counter = "(define (count n) (if (= n 0) 0 (count (- n 1)))) (count 2)";
using Names = std::vector<std::string>;
using Size = std::pair<long, long>;

long number_at(const std::string& bytes, std::size_t place) {
    long number = 0;
    for (const char byte : bytes.substr(place, 4)) number = number * 256 + static_cast<unsigned char>(byte);
    return number;
}

Size size_of_png(const std::string& png) {
    REQUIRE(png.starts_with("\x89PNG"));
    return {number_at(png, 16), number_at(png, 20)};
}

long number_after(const std::string& text, const std::string& start) {
    REQUIRE_THAT(text, has(start));
    return std::stol(text.substr(text.find(start) + start.size()));
}

// Returns the start of a command that finds this script in the place of rsvg-convert, once the trial before
// the run has passed.
std::string with_converter(const Folder& folder, const std::string& script) {
    folder.write("rsvg-convert",
                 "#!/bin/sh\n[ -e tried ] || { touch tried; echo %PDF; exit; }\n" + script + "\n");
    return "chmod +x rsvg-convert; PATH=$PWD:$PATH exec ";
}

Result draw(const std::string& program, Arguments flags) {
    flags.insert(flags.end(), {"--lang", "logo", "-e", program, "-o", "-"});
    return run(flags);
}

}  // namespace

TEST_CASE("a PNG is twice the size of its SVG, unless a scale or paper says otherwise") {
    const Folder folder;
    const auto size_with = [&](const std::string& flags) {
        CHECK(shell(folder, square + "-o a.PNG " + flags).out.empty());
        return size_of_png(folder.read("a.PNG"));
    };
    const long side = number_after(shell(folder, square + "-o -").out, "width=\"");
    CHECK(size_with("") == Size(2 * side, 2 * side));
    CHECK(size_with("--scale 3") == Size(3 * side, 3 * side));
    CHECK(size_with("--paper 2x1in") == Size(600, 300));
    const std::string png = folder.read("a.PNG");
    CHECK(number_at(png, png.find("pHYs") + 4) == 11'811);  // 300 dots to the inch, by the metre.
}

TEST_CASE("a huge picture gets a bounded file") {
    const Folder folder;
    const std::string line = "triglot --lang logo -e 'fd 5000' --scale 1000 ";
    CHECK_THAT(shell(folder, line + "--paper 10x5000mm -o a.png").out, has("very large"));
    CHECK(size_of_png(folder.read("a.png")).second == Approx(16'000).margin(1));
    CHECK_THAT(shell(folder, line + "-o a.pdf").out, has("scaled down"));
}

TEST_CASE("a PDF has its paper's size, and the same bytes each time") {
    const Folder folder;
    const auto info = [&](const std::string& paper) {
        return shell(folder, square + "--paper " + paper + " -o a.pdf && pdfinfo -isodates a.pdf").out;
    };
    CHECK_THAT(info("A4"), has("595.276 x 841.89 pts"));
    CHECK_THAT(info("Letter-landscape"), has("792 x 612 pts"));
    CHECK_THAT(info("10x15cm"), has("283.465 x 425.197 pts"));
    CHECK(shell(folder, "sleep 1; " + square + "--paper 10x15cm --format pdf -o - | cmp - a.pdf").status ==
          0);
}

TEST_CASE("a view's picture can be PNG, or PDF with its text as text") {
    const Folder folder;
    folder.write("a.scm", counter);
    const std::string view = GENERATE("diagram", "growth --call '(count N)' --sizes 1..4");
    const std::string command = "triglot " + view + " a.scm ";
    const long width = number_after(shell(folder, command + "--format svg").out, " width=\"");
    CHECK(shell(folder, command + "--format png >a.png").status == 0);
    CHECK(size_of_png(folder.read("a.png")).first == 2 * width);
    CHECK_THAT(shell(folder, command + "-o a.pdf && pdftotext a.pdf -").out, has("count"));
    CHECK(shell(folder, command + "-o big.png --output-limit 0.001").status == 3);
    CHECK(folder.names() == Names{"a.pdf", "a.png", "a.scm"});
}

TEST_CASE(",save and the REPL's own file take any of the formats") {
    const Folder folder;
    folder.write("in", "fd 10\n,save b.pdf\n,save c.gif\nrt 90 fd 500\n");
    const Result result = shell(folder, "triglot --lang logo --animate -o a.png <in");
    CHECK_THAT(result.out, has("name the file c.svg, c.png or c.pdf"));
    CHECK_THAT(result.out, has("this is the finished picture"));
    CHECK(size_of_png(folder.read("a.png")).first > 1000);
    CHECK(folder.read("b.pdf").starts_with("%PDF"));

    CHECK_THAT(shell(folder, "rm a.png b.pdf; triglot --lang logo --sandbox -o a.png <in").out,
               has("sandbox"));
    CHECK(folder.names() == Names{"a.png", "in"});
}

TEST_CASE("without the converter, nothing runs and the message says what to install") {
    const Folder folder;
    const std::string command = GENERATE("", "diagram");
    const Result result = shell(folder, "program=$(command -v triglot); PATH=$PWD $program " + command +
                                            " -e '(let loop () (loop))' -o a.png");
    CHECK_THAT(result.out, has("apt install librsvg2-bin"));
    CHECK(result.status == 2);
    CHECK(folder.names().empty());
}

TEST_CASE("a converter that fails leaves the old file") {
    const Folder folder;
    folder.write("a.pdf", "old");
    const Result result =
        shell(folder, with_converter(folder, "echo half; echo no fonts >&2; exit 1") + square + "-o a.pdf");
    CHECK(result.out == "rsvg-convert could not convert the picture: no fonts\n");
    CHECK(result.status == 2);
    CHECK(folder.read("a.pdf") == "old");
}

TEST_CASE("a slow converter is ended by the time limit or a signal") {
    const Folder folder;
    folder.write("a.pdf", "old");
    const auto [signal, status] = GENERATE(std::pair(0, 3), std::pair(SIGINT, 130), std::pair(SIGTERM, 143));
    // The FIFO reaches its end when the converter does.
    REQUIRE(shell(folder, "mkfifo alive").status == 0);
    Process watcher(folder, "cat alive");
    Process program(folder, with_converter(folder, "exec 3>alive; echo started >&3; exec sleep 600") +
                                square + (signal == 0 ? "-o a.pdf --time-limit 1" : "-o a.pdf"));
    watcher.expect("started");
    if (signal != 0) program.signal(signal);
    CHECK(program.wait().status == status);
    CHECK(watcher.wait().status == 0);
    CHECK(folder.read("a.pdf") == "old");
}

TEST_CASE("a terminal is not sent a PNG") {
    const Folder folder;
    const Result result =
        Process(folder, "triglot diagram -e 1 --format png", Process::Link::Terminal).wait();
    CHECK_THAT(result.out, has("name a file with -o"));
    CHECK(result.status == 2);
}

TEST_CASE("a run that used random numbers says the seed that draws it again") {
    const Folder folder;
    const std::string program =
        GENERATE("--lang logo -e 'repeat 30 [fd random 99 rt random 360]'",
                 "--lang logo -e 'repeat 30 [fd 9 rt pick [10 50 99]]'",
                 "-e '(do ((i 0 (+ i 1))) ((= i 30)) (forward (random 9.5)) (right 50))'");
    const std::string command = "triglot " + program + " -o ";
    const long seed = number_after(shell(folder, command + "a.svg").out, "--seed ");
    CHECK(shell(folder, command + "b.svg --seed " + std::to_string(seed)).out.empty());
    CHECK(folder.read("a.svg") == folder.read("b.svg"));
    shell(folder, command + "c.svg --seed " + std::to_string(seed + 1));
    CHECK(folder.read("a.svg") != folder.read("c.svg"));
}

TEST_CASE("no seed is said if it would make no difference to a picture") {
    CHECK(draw("fd 10", {}).err.empty());
    CHECK(draw("rerandom fd random 10", {}).err.empty());
    CHECK(run({"-e", "(random 10)"}).err.empty());
    CHECK(run({"--lang", "logo", "-o", "a.svg"}, {}, "fd 10\n,env\nfd 10\n").err.empty());
}

TEST_CASE("lengths and papers are read in any of their units") {
    CHECK_THAT(draw("fd 1", {"--paper", "4x6in"}).out, has(R"(width="101.6mm" height="152.4mm")"));
    CHECK_THAT(draw("fd 1", {"--paper", "a3-LANDSCAPE"}).out, has(R"(width="420mm" height="297mm")"));
    CHECK_THAT(draw("fd 10", {"--paper", "A4", "--scale", "0.5cm"}).out, has("M105 173.5v-50"));
    CHECK_THAT(draw("fd 96", {"--paper", "A4", "--scale", "1"}).out, has("v-25.4"));
    CHECK_THAT(draw("fd 1", {"--paper", "A4", "--margin", "0", "--plotter"}).out, has("M105 297v-297"));
    const std::string svg = draw("fd 100", {"--scale", "2mm"}).out;
    CHECK_THAT(svg, has(R"(width="46mm" height="246mm" viewBox="-11.5 -111.5 23 123")"));
}

TEST_CASE("a page that makes no sense is refused") {
    const std::vector<std::pair<Arguments, std::string>> refusals = {
        {{"--paper", "A44"}, "--paper takes A0 to A6"},
        {{"--paper", "100x150"}, "such as 100x150mm"},
        {{"--paper", "0x150mm"}, "from 1mm"},
        {{"--paper", "nanx1in"}, "--paper takes"},
        {{"--paper", "A4", "--margin", "5"}, "--margin takes a length"},
        {{"--paper", "A4", "--margin", "10.5cm"}, "no room"},
        {{"--margin", "5mm"}, "give --paper too"},
        {{"--scale", "0mm"}, "--scale takes"},
        {{"--plotter", "--animate"}, "cannot be animated"},
    };
    for (const auto& [flags, message] : refusals) {
        const Result result = draw("fd 10", flags);
        CHECK_THAT(result.err, has(message));
        CHECK(result.status == 2);
    }
    CHECK_THAT(run({"--paper", "A4", "diagram", "-e", "1"}).err, has("unknown flag --paper"));
}

TEST_CASE("a plotter's file has a layer for each pen, and says what it leaves out") {
    const Result result =
        draw(R"(setbg 1 filled "red [repeat 4 [fd 50 rt 90]] label "hi setpc "red bk 20)", {"--plotter"});
    CHECK_THAT(result.out, has(R"(inkscape:groupmode="layer" inkscape:label="1 #000000 size 1")"));
    CHECK_THAT(result.out, has(R"(inkscape:label="2 #ff0000 size 1")"));
    for (const char* part : {"<rect", "<text", "fill=\"#"}) CHECK_THAT(result.out, !has(part));
    CHECK_THAT(result.err, has("1 fill is left out"));
    CHECK_THAT(result.err, has("1 label is left out"));
}

}  // namespace triglot::testing
