#include "turtle/render/svg_marks.hpp"

#include <cmath>
#include <map>
#include <tuple>
#include <vector>

#include "common/text/markup.hpp"

namespace triglot::turtle {
namespace {

// The limits below keep one promise: an SVG of a million segments opens in rsvg-convert and in a browser.

// Viewers slow down sharply on longer paths.
constexpr std::size_t most_commands_in_path = 20'000;
// A viewer may work out every place where a path crosses itself, and a long path in a small space does so
// very often. So a path is cut once it is this many times as long as its bounding box is wide.
constexpr double most_spans_in_path = 100;

// rsvg-convert reads with libxml2, which fails once its input buffer holds 10 MB. It empties that buffer only
// when one of its 4000-byte reads ends between two elements, which among long paths is a matter of luck.
// A longer run of spaces makes it certain. Without this padding, rsvg-convert 2.54 refuses the drawing of
// `repeat 1000000 [fd 47.3 rt 0.0423]`. A file of less than 2 MB has none.
constexpr std::size_t bytes_between_gaps = 2'000'000;
constexpr std::size_t bytes_in_gap = 8192;
constexpr std::size_t most_bytes_in_area = 7'000'000;  // One element must fit in that buffer too.

// Each change of pen starts a new element. If that would make too many, strokes are taken in batches, and
// those of one batch that share a pen share a path. Beyond so many colours in a batch, new ones are rounded.
constexpr std::size_t strokes_in_batch = 65'536;
constexpr std::size_t exact_colours_in_batch = 1024;

std::string outline_of(const Box& box) {
    return "M" + decimal(box.low.x) + " " + decimal(box.low.y) + "H" + decimal(box.high.x) + "V" +
           decimal(box.high.y) + "H" + decimal(box.low.x) + "z";
}

Rgb coarse(Rgb rgb) {
    const auto level = [](int part) { return static_cast<std::uint8_t>((part + 8) / 17 * 17); };
    return {level(rgb.red), level(rgb.green), level(rgb.blue)};
}

class MarkWriter final : private Painter {
public:
    MarkWriter(SvgText& svg, const Drawing& drawing, const Page& page, Inking inking, Animation* animation)
        : drawing_(drawing),
          page_(page),
          inking_(inking),
          animation_(animation),
          svg_(svg.text),
          last_gap_(svg.last_gap) {}

    void write(const Replay& replay) {
        replay(*this);
        flush();
    }

private:
    struct Style {
        std::string colour;
        std::string other_attributes;
        bool reverses = false;

        bool operator<(const Style& other) const {
            return std::tie(colour, other_attributes, reverses) <
                   std::tie(other.colour, other.other_attributes, other.reverses);
        }
    };

    // Strokes of one pen that will be one <path>.
    struct Run {
        Style style;
        PathData path;
        std::size_t first_mark;
        std::size_t last_mark;
        bool can_grow;  // In an animation, by being drawn from end to end.
        Box bounds{};
        double distance = 0;

        bool is_full() const {
            return path.commands() >= most_commands_in_path ||
                   distance > most_spans_in_path * std::max(bounds.longer_side(), 0.0);
        }
    };

    bool leaves_no_mark(const Paint& paint) const {
        return inking_ == Inking::OnNothing && paint.kind == Paint::Kind::Paper;
    }

    Rgb colour_of(const Paint& paint) const {
        if (inking_ != Inking::AsMask) return drawing_.shown(paint);
        return paint.kind == Paint::Kind::Paper ? black : white;
    }

    void line(Point from, Point to, const Pen& pen, std::size_t mark) override {
        if (leaves_no_mark(pen.paint)) return;
        // The reversing pen must undo its own line, but a path is blended only once where it overlaps itself.
        // So turning back starts a new path.
        if (pen.reverses && dot(to - from, last_step_) < -0.999 * length(to - from) * length(last_step_))
            flush();
        last_step_ = to - from;
        path_from(from, pen, false, mark).line_to(to);
        measure(from, to, length(last_step_));
    }

    void arc(const Arc& arc, const Pen& pen, std::size_t mark) override {
        if (leaves_no_mark(pen.paint)) return;
        if (pen.reverses) flush();
        path_from(arc.at(0), pen, false, mark).follow(arc);
        const Point start = arc.at(0);
        const Point middle = arc.at(arc.sweep / 2);
        measure(start, middle, 2 * length(middle - start));
    }

    void measure(Point from, Point to, double distance) {
        Run& run = runs_[current_];
        run.bounds.include(from);
        run.bounds.include(to);
        run.distance += distance;
    }

    // A pixel is a short stroke with square ends, so that a row of them joins into one path.
    void pixel(Point centre, const Pen& pen, std::size_t mark) override {
        if (leaves_no_mark(pen.paint)) return;
        const Point half = {pen.width / 2, 0};
        path_from(centre - half, pen, true, mark).line_to(centre + half);
    }

    void area(const Area& area, std::size_t mark) override {
        if (leaves_no_mark(area.paint)) return;
        flush();
        begin_element(mark, mark);
        PathData path = edge_of(area, 0);
        // An area cannot be cut into several paths, so one with too many corners loses its finest detail.
        for (double pixels = 0.125; path.text().size() > most_bytes_in_area && pixels <= 512; pixels *= 2)
            path = edge_of(area, pixels * page_.pixel_size() / page_.scale());
        svg_ += "<path" + attribute("fill", colour_of(area.paint).hex()) +
                attribute("d", area.unbounded ? outline_of(page_.paper()) + path.text() : path.text()) +
                "/>\n";
    }

    PathData edge_of(const Area& area, double shortest_side) const {
        PathData path(page_);
        for (const Ring& ring : area.rings) {
            Point last = ring.front().point;
            path.begin_ring(last);
            for (const Corner& corner : ring) {
                if (!corner.curve && length(corner.point - last) < shortest_side) continue;
                if (corner.curve) path.follow(*corner.curve);
                if (!path.ends_at(corner.point)) path.line_to(corner.point);
                last = corner.point;
            }
            path.close();
        }
        return path;
    }

    void label(const Label& label, std::size_t mark) override {
        if (leaves_no_mark(label.paint)) return;
        flush();
        begin_element(mark, mark);
        const Point start = page_.place(label.start);
        svg_ += "<text" + attribute("x", decimal(start.x)) + attribute("y", decimal(start.y));
        if (label.heading != 90) {
            svg_ += attribute("transform", "rotate(" + decimal(label.heading - 90) + " " +
                                               page_.place_text(label.start) + ")");
        }
        svg_ += attribute("font-size", decimal(label.height * page_.scale())) +
                attribute("fill", colour_of(label.paint).hex()) + " xml:space=\"preserve\">";
        append_escaped_markup(svg_, label.text);
        svg_ += "</text>\n";
    }

    Style style_of(const Pen& pen, bool is_pixel, bool coarsely) const {
        Rgb colour = colour_of(pen.paint);
        if (coarsely && pen.paint.kind != Paint::Kind::Paper) colour = coarse(colour);
        std::string style;
        if (is_pixel) style += " shape-rendering=\"crispEdges\"";
        if (is_pixel || pen.dashes[0] != 0) style += " stroke-linecap=\"butt\"";
        std::string dashes;
        for (const int dash : pen.dashes) {
            if (dash != 0) dashes += (dashes.empty() ? "" : " ") + decimal(dash * page_.scale());
        }
        if (!dashes.empty()) style += attribute("stroke-dasharray", dashes);

        // No line may fade away on a page that is scaled down. An eraser must take the line's soft edge too.
        double width = pen.width * page_.scale();
        if (!is_pixel)
            width = std::max(width, page_.pixel_size() * (pen.width > 0 && pen.width < 1 ? 0.1 : 0.5));
        if (pen.paint.kind == Paint::Kind::Paper) width += page_.pixel_size() * 1.5;
        return {colour.hex(), attribute("stroke-width", decimal(std::min(width, 1e6))) + style, pen.reverses};
    }

    // The path that the next stroke belongs in, brought to the stroke's start.
    PathData& path_from(Point start, const Pen& pen, bool is_pixel, std::size_t mark) {
        if (!runs_.empty() && must_break(start, pen)) flush();
        if (runs_.empty() || pen != pen_ || is_pixel != is_pixel_) choose_run(pen, is_pixel, mark);
        if (runs_[current_].is_full()) replace_run(mark);
        ++strokes_;
        Run& run = runs_[current_];
        run.last_mark = mark;
        run.path.move_to(start);
        return run.path;
    }

    bool must_break(Point start, const Pen& pen) const {
        const Run& run = runs_[current_];
        if (drawing_.has_too_many_pens()) return strokes_ >= strokes_in_batch;
        if (run.is_full()) return true;
        // An animated path grows from the start of each of its parts at once, so it must have only one.
        const bool alone = pen.reverses || (animation_ && animation_->is_slow(run.first_mark, run.last_mark));
        return alone && !run.path.ends_at(start);
    }

    void choose_run(const Pen& pen, bool is_pixel, std::size_t mark) {
        pen_ = pen;
        is_pixel_ = is_pixel;
        Style style = style_of(pen, is_pixel, false);
        if (!run_by_style_.contains(style)) {
            if (!drawing_.has_too_many_pens()) flush();
            if (run_by_style_.size() >= exact_colours_in_batch) style = style_of(pen, is_pixel, true);
        }
        const auto [entry, is_new] = run_by_style_.try_emplace(style, runs_.size());
        if (is_new) runs_.push_back({style, PathData(page_), mark, mark, !is_pixel && pen.dashes[0] == 0});
        current_ = entry->second;
    }

    // Goes on in a new path, without ending the batch.
    void replace_run(std::size_t mark) {
        const Run& full = runs_[current_];
        runs_.push_back({full.style, PathData(page_), mark, mark, full.can_grow});
        current_ = run_by_style_[runs_.back().style] = runs_.size() - 1;
    }

    void flush() {
        for (const Run& run : runs_) {
            const std::size_t last_mark = runs_.size() == 1 ? run.last_mark : run.first_mark;
            // On bare paper, reversing is the same as painting.
            const bool blends = run.style.reverses && !is_paper_bare_ && inking_ == Inking::OnBackground;
            begin_element(run.first_mark, last_mark);
            if (blends) {
                write_reversal(run, last_mark);
            } else {
                write_path(run, last_mark, attribute("stroke", run.style.colour));
            }
        }
        runs_.clear();
        run_by_style_.clear();
        strokes_ = 0;
    }

    void write_path(const Run& run, std::size_t last_mark, const std::string& paint) {
        svg_.append("<path")
            .append(paint)
            .append(run.style.other_attributes)
            .append(" d=\"")
            .append(run.path.text());
        const bool grows = animation_ && run.can_grow && animation_->is_slow(run.first_mark, last_mark);
        svg_ += grows ? "\">" + animation_->growth(run.first_mark, last_mark) + "</path>\n" : "\"/>\n";
    }

    // Blending by the difference between ink and paper turns each into the other. For black ink that
    // difference is white, which a viewer that cannot blend would show as nothing. So the viewer is left to
    // work it out, from a stroke of paper and a stroke of ink. One that cannot blend shows the ink, which is
    // on top.
    void write_reversal(const Run& run, std::size_t last_mark) {
        const std::string blending = attribute("style", "mix-blend-mode:difference");
        svg_ += "<g" + blending + ">\n";
        write_path(run, last_mark, attribute("stroke", drawing_.background().hex()));
        write_path(run, last_mark, attribute("stroke", run.style.colour) + blending);
        svg_ += "</g>\n";
    }

    void begin_element(std::size_t first_mark, std::size_t last_mark) {
        is_paper_bare_ = false;
        if (svg_.size() - last_gap_ >= bytes_between_gaps) {
            svg_.append(bytes_in_gap, ' ') += '\n';
            last_gap_ = svg_.size();
        }
        if (animation_) animation_->before_element(svg_, first_mark, last_mark);
    }

    const Drawing& drawing_;
    const Page& page_;
    Inking inking_;
    Animation* animation_;
    std::string& svg_;
    std::size_t& last_gap_;
    bool is_paper_bare_ = true;

    std::vector<Run> runs_;  // Not yet written. There is at most one, unless there are too many pens.
    std::map<Style, std::size_t> run_by_style_;
    std::size_t current_ = 0;
    std::size_t strokes_ = 0;
    Pen pen_;
    bool is_pixel_ = false;
    Point last_step_;
};

}  // namespace

void write_marks(SvgText& svg, const Drawing& drawing, const Replay& replay, const Page& page, Inking inking,
                 Animation* animation) {
    MarkWriter(svg, drawing, page, inking, animation).write(replay);
}

}  // namespace triglot::turtle
