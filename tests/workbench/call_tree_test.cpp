// `triglot trace -o tree.svg`, and the flags that shorten a trace.

#include <algorithm>

#include "tests/workbench/support.hpp"

namespace triglot::testing {
namespace {

const Files programs = {
    {"a.scm", R"(
(define (fib n) (if (< n 2) n (+ (fib (- n 1)) (fib (- n 2)))))
(define (factorial n) (if (= n 1) 1 (* n (factorial (- n 1)))))
(define (loop n) (if (= n 0) 'done (loop (- n 1))))
(define (hanoi n) (when (> n 0) (hanoi (- n 1)) (display n) (hanoi (- n 1))))
(define (coin kind) (list-ref '(1 5 10 25 50) (- kind 1)))
(define (cc amount kinds)
  (cond ((= amount 0) 1) ((or (< amount 0) (= kinds 0)) 0)
        (else (+ (cc amount (- kinds 1)) (cc (- amount (coin kinds)) kinds)))))
(define (total l) (if (null? l) 0 (+ (car l) (total (cdr l)))))
(define (same x) x)
(define next (let ((n 0)) (lambda () (set! n (+ n 1)) n)))
(define (pick) (amb 1 2 3))
(define (pair-sum s)
  (let* ((a (an-element-of '(1 2))) (b (an-element-of '(10 20)))) (require (= (+ a b) s)) s))
)"},
    {"a.logo", "to tree :n\nif :n = 0 [stop]\nfd 9 tree :n-1 rt 40 tree :n-1 bk 9\nend\n"},
};

Result trace(const std::string& entry, Arguments flags) {
    flags.insert(flags.begin(), {"trace", "a.scm", "-e", entry});
    return run(flags, programs);
}

std::string tree(const std::string& entry, Arguments flags = {}) {
    flags.insert(flags.end(), {"--format", "svg"});
    return trace(entry, flags).out;
}

int attribute(const std::string& markup, const std::string& name) {
    return std::stoi(markup.substr(markup.find(" " + name + "=\"") + name.size() + 3));
}

struct Box {
    std::string style;
    std::string text;  // Each row ends in a bar.
    int x, y, width, height;

    bool is(const std::string& word) const { return style.find(word) != std::string::npos; }
};

std::vector<Box> boxes_in(const std::string& svg) {
    std::vector<Box> boxes;
    const std::string opening = "<g class=\"";
    for (std::size_t at = svg.find(opening); at < svg.find(opening + "key"); at = svg.find(opening, at + 1)) {
        const std::string group = svg.substr(at, svg.find("</g>", at) - at);
        if (group.find("<rect") == std::string::npos) continue;
        std::string text;
        for (std::size_t end = group.find('>'); end != std::string::npos; end = group.find('>', end + 1)) {
            if (group.compare(end - 6, 6, "</text") == 0) text += '|';
            text += group.substr(end + 1, group.find('<', end) - end - 1);
        }
        boxes.push_back({group.substr(0, group.find('>')), text, attribute(group, "x"), attribute(group, "y"),
                         attribute(group, "width"), attribute(group, "height")});
    }
    return boxes;
}

Box box(const std::string& svg, const std::string& start) {
    INFO(start);
    const std::vector<Box> boxes = boxes_in(svg);
    const auto found =
        std::ranges::find_if(boxes, [&](const Box& one) { return one.text.starts_with(start); });
    REQUIRE(found != boxes.end());
    return *found;
}

std::ptrdiff_t count_of(const std::string& style, const std::string& svg) {
    return std::ranges::count_if(boxes_in(svg), [&](const Box& one) { return one.is(style); });
}

int number_at(std::string text) {
    std::erase(text, ',');
    return std::stoi(text);
}

// The calls that a picture draws, counts in its boxes, or says that it has left out.
int calls_accounted_for(const std::string& svg) {
    int calls = 0;
    for (const Box& one : boxes_in(svg)) {
        if (one.is("more")) calls += number_at(one.text);
        if (!one.is("call")) continue;
        calls += 1 + (one.is("folded") ? number_at(one.text.substr(one.text.rfind("+ ") + 2)) : 0);
    }
    const std::string remark = "not drawn: ";
    const std::size_t at = svg.find(remark);
    return calls + (at == std::string::npos ? 0 : number_at(svg.substr(at + remark.size(), 20)));
}

void check_is_readable(const std::string& svg) {
    const int width = attribute(svg, "width");
    const int height = attribute(svg, "height");
    CHECK(14 * 1280 >= 11 * width);
    CHECK(14 * 720 >= 11 * height);
    const std::vector<Box> boxes = boxes_in(svg);
    REQUIRE(!boxes.empty());
    const auto is_misplaced = [&](const Box& a) {
        const auto overlaps = [&](const Box& b) {
            return &a != &b && a.x < b.x + b.width && b.x < a.x + a.width && a.y < b.y + b.height &&
                   b.y < a.y + a.height;
        };
        return a.x < 0 || a.y < 0 || a.x + a.width > width || a.y + a.height > height ||
               std::ranges::any_of(boxes, overlaps);
    };
    CHECK(std::ranges::count_if(boxes, is_misplaced) == 0);
}

}  // namespace

TEST_CASE("a call tree has each call under its caller, with its result", "[trace]") {
    const std::string svg = trace("(fib 5)", {"-o", "tree.svg"}).files.at("tree.svg");
    CHECK(boxes_in(svg).size() == 15);
    const Box top = box(svg, "(fib 5)|→ 5|");
    const Box left = box(svg, "(fib 4)|→ 3|");
    const Box right = box(svg, "(fib 3)|→ 2|");
    CHECK((top.y < left.y && left.y == right.y));
    CHECK((left.x < top.x && top.x < right.x));

    const std::string logo = run({"trace", "a.logo", "-e", "tree 2", "--format", "svg"}, programs).out;
    CHECK(box(logo, "tree 2|").y < box(logo, "tree 1|").y);
    const std::string sum =
        run({"trace", "--lang", "calc", "-e", "add(1, mul(2, 3))", "--format", "svg"}).out;
    CHECK(box(sum, "add(1, mul(2, 3))|→ 7|").y < box(sum, "mul(2, 3)|→ 6|").y);
}

TEST_CASE("a call tree marks a call only if it surely repeats another", "[trace]") {
    const std::string svg = tree("(fib 5)");
    CHECK(count_of("repeat", svg) == 15 - 6);
    CHECK(!box(svg, "(fib 4)").is("repeat"));
    CHECK(box(svg, "(fib 3)").is("repeat"));
    CHECK_THAT(svg, has("<rect class=\"inner\""));
    CHECK(count_of("repeat", tree("(next) (next)")) == 0);
    CHECK(count_of("repeat", tree("(same (iota 90)) (same (iota 91))")) == 0);
    CHECK(count_of("repeat", tree("(same 1001) (same 1002)", {"--clip", "2"})) == 0);
}

TEST_CASE("a chain of tail calls is flat, but tree recursion keeps its shape", "[trace]") {
    const std::string chain = tree("(loop 3)");
    CHECK(box(chain, "(loop 3)|").y == box(chain, "(loop 0)|→ done|").y);
    CHECK(box(chain, "(loop 3)|").x < box(chain, "(loop 0)|").x);
    const std::string towers = tree("(hanoi 2)");
    const auto is_second_level = [&](const Box& one) { return one.y == box(towers, "2|").y; };
    CHECK(std::ranges::count_if(boxes_in(towers), is_second_level) == 3);
}

TEST_CASE("any call tree can be read on a slide, and accounts for every call", "[trace]") {
    for (const std::string entry :
         {"(fib 6)", "(fib 8)", "(fib 18)", "(cc 11 5)", "(cc 60 5)", "(factorial 18)", "(factorial 200)",
          "(loop 30)", "(loop 3000)", "(hanoi 4)", "(hanoi 9)", "(total (iota 4500))",
          "(for-each fib (iota 14))", "(for-each same (iota 2000))", "(same (make-string 900 #\\x4e2d))",
          "(define (f . all) all) (apply f (make-list 20 (iota 40)))"}) {
        INFO(entry);
        const std::string svg = tree(entry);
        check_is_readable(svg);
        const std::string json = trace(entry, {"--json", "--max-calls", "1"}).out;
        CHECK(calls_accounted_for(svg) == std::stoi(json.substr(json.find("\"calls\":") + 8)));
    }
}

TEST_CASE("a folded tree keeps its top levels, and the two ends of a linear process", "[trace]") {
    CHECK(box(tree("(fib 18)"), "(fib 16)|→ 987|").y == box(tree("(fib 18)"), "(fib 17)").y);
    const std::string deep = tree("(factorial 200)");
    CHECK(box(deep, "(factorial 200)").y < box(deep, "(factorial 1)").y);
    CHECK(box(tree("(loop 500)"), "(loop 0)").text == "(loop 0)|→ done|");
    CHECK_THAT(boxes_in(tree("(loop 3000)")).back().text, has("more calls|→ done|"));
}

TEST_CASE("a call tree leaves out helpers before it folds, and says so", "[trace]") {
    const std::string change = tree("(cc 11 5)");
    CHECK(count_of("folded", change) == 0);
    CHECK_THAT(change, has("not drawn: 27 calls of coin"));
    const std::string maker = "(define (maker) fib) (define f (maker)) ";
    CHECK_THAT(tree(maker + "(f 2)"), has("not drawn: 1 call of maker"));
    CHECK(boxes_in(tree(maker + "(f 1)")).size() == 2);
}

TEST_CASE("a call tree heeds --only, --max-calls and the limits", "[trace]") {
    CHECK(boxes_in(tree("(cc 2 1)", {"--only", "coin"})).size() == 2);
    const std::string few = tree("(fib 6)", {"--max-calls", "4"});
    CHECK(count_of("call", few) == 4);
    CHECK(calls_accounted_for(few) == 25);
    for (const std::string limit : {"--time-limit=0.3", "--max-steps=5000"}) {
        const Result stopped = trace("(fib 60)", {limit, "--format", "svg"});
        CHECK(stopped.status == 3);
        check_is_readable(stopped.out);
        CHECK_THAT(box(stopped.out, "(fib 60)").text, has("× no result"));
    }
    CHECK_THAT(tree("1"), has("no calls"));
}

TEST_CASE("a call tree shows errors, escapes and searches", "[trace]") {
    const Result failed = trace("(total '(1 x))", {"--format", "svg"});
    CHECK(failed.status == 1);
    CHECK(box(failed.out, "(total &#39;(x))").text.ends_with("× no result|"));
    CHECK_THAT(failed.out, has("error: +: expected a number"));

    const std::string search = tree("(pair-sum 22)");
    CHECK(count_of("call", search) == 1);
    CHECK(count_of("choice", search) == 6);
    CHECK(box(search, "choose 2|").y < box(search, "choose 20|× fails|").y);
    CHECK(box(tree("(require (= (amb 7 (+ 4 4)) 8))"), "choose").text == "choose (+ 4 4)|");
    CHECK(box(tree("(require (= (pick) 3))"), "(pick)").text == "(pick)|→ 1, 2, 3|");
}

TEST_CASE("a trace keeps a choice that fails before the next step", "[trace]") {
    CHECK_THAT(trace("(require (= (amb 7 8) 8))", {}).out,
               has("choose alternative 1 of 2 from (amb 7 8)\nbacktrack\n"));
}

TEST_CASE("a program's text stays text in a call tree", "[trace]") {
    const std::string svg = tree("(same \"<b>&\\a\")");
    CHECK_THAT(svg, has("&lt;b&gt;&amp;"));
    CHECK_THAT(svg, !has("<b>"));
}

TEST_CASE("a trace can clip or hide arguments", "[trace]") {
    CHECK(trace("(same (iota 9))", {"--clip", "6"}).out == "(same '(0 1…) → (0 1 …\n");
    CHECK_THAT(trace("(same (iota 50))", {"--clip", "500"}).out, has("48 49)) → (0 1"));
    CHECK(trace("(factorial 2)", {"--no-arguments"}).out == "factorial\n│ factorial → 1\n→ 2\n");
    CHECK(box(tree("(same 123456)", {"--no-arguments", "--clip", "3"}), "same").text == "same|→ 12…|");
    CHECK(run({"trace", "--lang", "calc", "-e", "add(1, mul(2, 3))", "--no-arguments"}).out ==
          "add\n│ mul → 6\n→ 7\n");
}

TEST_CASE(",trace takes flags", "[trace]") {
    const auto at_prompt = [](const std::string& command) {
        return run({"--lang", "scheme"}, programs, "(load \"a.scm\")\n,trace " + command + "\n");
    };
    CHECK(at_prompt("--only coin (cc 1 1)").out == "(coin 1) → 1\n");
    CHECK_THAT(at_prompt("--clip=3 --only same (same 123456)").out, has("(same 12…) → 12…\n"));
    CHECK_THAT(at_prompt("--no-arguments --max-calls 1 (fib 2)").out, has("fib\n│ ... 2 more calls\n→ 1\n"));
    CHECK_THAT(at_prompt("--only fob (fib 2)").err, has("fob was never called"));
    CHECK_THAT(at_prompt("--only (fib 2)").err, has("--only needs the name of a procedure"));
    CHECK_THAT(at_prompt("--clip 0 (fib 2)").err, has("--clip needs a whole number above 0, not 0"));
    CHECK_THAT(at_prompt("--olny fib (fib 2)").err, has("no flag --olny"));
    CHECK_THAT(at_prompt("--only fib").err, has("needs something to run"));
}

}  // namespace triglot::testing
