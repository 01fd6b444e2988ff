// The record of what a turtle drew: a list of marks that only grows, until it is cleared.
//
// A mark is one thing drawn, such as a line or a label, or a jump of the lifted pen. A line takes only 24
// bytes, because it starts where the last mark ended and names its pen by number. Renderers do not read
// the marks. Each is a Painter, and replay() shows it the drawing from the bottom up.
#pragma once

#include <array>
#include <cstdint>
#include <deque>
#include <functional>
#include <limits>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "turtle/drawing/colour.hpp"
#include "turtle/drawing/geometry.hpp"
#include "turtle/drawing/page_setup.hpp"

namespace triglot::turtle {

// As a count of marks: all of them.
inline constexpr std::size_t whole_drawing = std::numeric_limits<std::size_t>::max();

struct Pen {
    Paint paint;
    float width = 1;
    bool reverses = false;                    // Inverts what is under it, so drawing twice undoes it.
    std::array<std::uint8_t, 8> dashes = {};  // Steps on, off, on..., up to the first zero.

    bool operator==(const Pen&) const = default;
};

struct Corner {
    Point point;
    std::optional<Arc> curve = {};  // Leads here from the corner before. Without one, that side is straight.

    bool operator==(const Corner&) const = default;
};
using Ring = std::vector<Corner>;  // A closed outline.

// A filled shape: the points inside an odd number of its rings.
struct Area {
    std::vector<Ring> rings;
    Paint paint;
    // It lies over this many marks and under the rest, so it can go beneath an outline drawn before it.
    std::size_t layer = 0;
    // Of the areas in its layer, it lies over those among the drawing's first so many. By default, over all.
    std::size_t areas_beneath = whole_drawing;
    bool unbounded = false;  // It covers the whole paper, and the rings are holes.

    bool operator==(const Area&) const = default;
    Box bounds() const;  // Of the rings.
};

struct Label {
    static constexpr double character_width = 0.6;  // Of the height, in a monospaced font.

    std::string text;
    Point start;  // Of the baseline.
    double heading = 90;
    double height = 0;
    Paint paint;

    bool operator==(const Label&) const = default;
    Box bounds() const;
};

struct Character {
    std::string_view bytes;
    int columns = 1;  // In a monospaced font.
};

// Splits text into characters. What cannot be printed becomes a question mark.
std::vector<Character> characters_of(std::string_view text);

class Painter {
public:
    virtual ~Painter() = default;

    // `mark` counts the marks made before this one. Only areas come out of that order.
    virtual void line(Point from, Point to, const Pen& pen, std::size_t mark) = 0;
    virtual void arc(const Arc& arc, const Pen& pen, std::size_t mark) = 0;
    virtual void pixel(Point centre, const Pen& pen, std::size_t mark) = 0;  // A square as wide as the pen.
    virtual void area(const Area& area, std::size_t mark) = 0;
    virtual void label(const Label& label, std::size_t mark) = 0;
};

// Shows some marks to a painter, as often as it is called.
using Replay = std::function<void(Painter&)>;

class Drawing {
public:
    explicit Drawing(RgbScale rgb_scale = RgbScale::Automatic, std::optional<double> pixels_per_step = {},
                     PageSetup page_setup = {});

    bool empty() const { return marks_.empty(); }  // A background alone is not a drawing.
    // The number of marks. Note it at some moment, and a renderer given it shows the drawing of that moment,
    // on today's background, so long as clearings() has not changed since.
    std::size_t size() const { return marks_.size(); }
    std::size_t area_count() const { return areas_.size(); }
    std::uint64_t clearings() const { return clearings_; }
    std::uint64_t revision() const { return revision_; }  // Grows whenever the picture changes.
    std::size_t bytes_used() const { return bytes_used_; }

    // The same marks in the same order, on the same background.
    bool operator==(const Drawing& other) const;
    bool starts_alike(const Drawing& other) const;  // As far as the one with fewer marks goes.

    // What a user should be told along with the picture, such as that its ink is invisible.
    std::vector<std::string> notes() const;

    void replay(Painter& painter, std::size_t marks = whole_drawing) const;
    // For a painter that has been shown the marks before `first`. An area may have been put under some of
    // those since, so it starts at first_affected(first), and paints over them.
    void replay_from(std::size_t first, Painter& painter) const;
    std::size_t first_affected(std::size_t first) const;
    // While this stays the same, no mark that has been made changes its colour or its direction.
    struct Look {
        Rgb background;
        bool lists_run_to_255;
        bool labels_turn;

        bool operator==(const Look&) const = default;
    };
    Look look() const { return {background(), lists_run_to_255(), has_turned_label_}; }
    bool has_reversing_pen() const { return has_reversing_pen_; }
    Box bounds(std::size_t marks = whole_drawing) const;  // Allows for pen widths and labels.
    // The part of the paper that a program has asked the picture to show. If there is one, it is the bounds.
    const std::optional<Box>& frame() const { return frame_; }
    Rgb background() const;
    Rgb shown(const Paint& paint) const;  // The colour that it has in this drawing, as that now is.
    // Whether the pen changes so often that SVG viewers could not load an element for each change.
    bool has_too_many_pens() const { return pens_.size() > 500'000; }
    RgbScale rgb_scale() const { return rgb_scale_; }
    // The size to show it at. Without one, a renderer picks a size that suits the drawing.
    std::optional<double> pixels_per_step() const { return pixels_per_step_; }
    const PageSetup& page_setup() const { return page_setup_; }

    void add_line(Point from, Point to, const Pen& pen);
    void add_arc(const Arc& arc, const Pen& pen);
    void add_pixel(Point centre, const Pen& pen);
    void add_area(Area area);
    void add_label(Label label);
    void set_background(const Paint& paint);
    void set_rgb_scale(RgbScale rgb_scale);
    void set_frame(const std::optional<Box>& frame);
    void clear();  // Keeps the background and the frame.
    void clear_before_next_mark() { is_due_to_clear_ = !empty(); }
    void clear_if_due() {
        if (is_due_to_clear_) clear();
    }
    // It is called after each change, for a client that shows the picture as it grows.
    void set_listener(std::function<void()> listener) { listener_ = std::move(listener); }

private:
    enum class MarkKind : std::uint8_t { Move, Line, Pixel, Arc, Area, Label };

    struct Mark {
        Point point;
        std::uint32_t index = 0;  // In the table for its kind; lines and pixels have only a pen.
        MarkKind kind = MarkKind::Move;

        bool operator==(const Mark&) const = default;
    };

    struct DrawnArc {
        Arc arc;
        std::uint32_t pen = 0;

        bool operator==(const DrawnArc&) const = default;
    };

    void note_change();
    void add_mark(MarkKind kind, Point point, std::size_t index);
    std::uint32_t pen_number(const Pen& pen);
    void note_components(const Paint& paint);  // One above 100 changes the scale: see RgbScale.
    bool lists_run_to_255() const;
    std::vector<bool> undone_lines(std::size_t first, std::size_t end) const;
    std::size_t areas_before(std::size_t mark) const;
    void replay_range(std::size_t first, std::size_t end, Painter& painter) const;

    // Deques, so that growing never holds two copies.
    std::deque<Mark> marks_;
    std::deque<Pen> pens_;
    std::deque<DrawnArc> arcs_;
    std::deque<Area> areas_;
    std::deque<Label> labels_;
    std::vector<std::size_t> area_marks_;  // Where in marks_ each area was added.
    Paint background_ = Paint::exactly(white);
    RgbScale rgb_scale_;
    std::optional<double> pixels_per_step_;
    PageSetup page_setup_;
    std::optional<Box> frame_;
    bool is_due_to_clear_ = false;
    bool has_large_component_ = false;
    bool has_reversing_pen_ = false;
    bool has_turned_label_ = false;
    std::uint64_t revision_ = 0;
    std::uint64_t clearings_ = 0;
    std::size_t bytes_used_ = 0;
    std::function<void()> listener_;
};

}  // namespace triglot::turtle
