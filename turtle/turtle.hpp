// The turtle that Logo and Scheme share. It walks, and records what its pen does in a Drawing.
//
// Heading 0 is up and turns are clockwise, in degrees. A call that is given infinity, NaN or another value it
// cannot use throws an Error and changes nothing. The one exception is the fence, which lets the turtle walk
// up to it first. Errors name no procedure and no place: see bridge.hpp.
#pragma once

#include <cstdint>
#include <map>
#include <optional>
#include <span>
#include <string>
#include <utility>
#include <vector>

#include "turtle/drawing/colour.hpp"
#include "turtle/drawing/colour_probe.hpp"
#include "turtle/drawing/drawing.hpp"
#include "turtle/drawing/geometry.hpp"
#include "turtle/state/canvas.hpp"
#include "turtle/state/pen_settings.hpp"
#include "turtle/state/trail.hpp"

namespace triglot::turtle {

struct Settings {
    Size canvas = {1000, 1000};  // Centred on [0 0]. It matters only to Wrap and Fence.
    RgbScale rgb_scale = RgbScale::Automatic;
    std::optional<double> pixels_per_step = {};  // See Drawing::pixels_per_step.
    PageSetup page = {};
};

class Turtle {
public:
    explicit Turtle(Settings settings = {});

    const Drawing& drawing() const { return drawing_; }
    void set_listener(std::function<void()> listener) { drawing_.set_listener(std::move(listener)); }
    // For a client that shows the turtle move. Bridge calls report_command after each of a program's
    // commands.
    void set_command_listener(std::function<void()> listener) { command_listener_ = std::move(listener); }
    void report_command() const {
        if (command_listener_) command_listener_();
    }
    std::size_t bytes_used() const;  // The drawing's, and what the turtles hold besides.

    // Moving and turning. For back and left, negate.
    void forward(double distance);
    void right(double degrees);
    void set_position(Point target);
    void set_x(double x);
    void set_y(double y);
    void set_heading(double degrees);
    void home();
    Point position() const;  // To six decimal places, so a closed figure ends on [0 0].
    double heading() const;
    double towards(Point target) const;
    double distance_to(Point target) const;

    // Curves around the turtle, which stays where it is. An arc starts straight ahead and runs clockwise.
    void arc(double degrees, double radius);
    void circle(double radius);
    void ellipse(double radius_across, double radius_ahead);
    // Curves that the turtle walks. The first is FMSLogo's arc2: its centre is `radius` to the right. The
    // second is Python's and CS61A's circle: its centre is to the left, or to the right if `radius` < 0.
    void walk_arc(double degrees, double radius);
    void walk_circle(double radius, double degrees = 360);

    PenSettings& pen() { return state_.pen; }
    const PenSettings& pen() const { return state_.pen; }

    // Colours.
    void set_background(const Colour& colour);
    void set_flood_colour(const Colour& colour);
    void set_palette(double number, const Colour& colour);
    const Colour& background() const { return background_; }
    Rgb pen_rgb() const { return drawing_.shown(paint_of(state_.pen.colour())); }
    Rgb colour_at(Point point);
    std::array<double, 3> palette(double number) const { return palette_.list(number); }

    // Floods the region of one colour around the turtle with the flood colour: the pen's, until one is set.
    void fill();
    void fill_to_own_colour();  // Floods over everything, as far as ink of the pen's colour.
    // Fills the shape that the turtle walks from begin_fill() to its end, with the pen up or down. The fill
    // goes under all that is drawn meanwhile. `depth` counts the shapes around it: any others are forgotten.
    void begin_fill(std::size_t depth = 0);
    void end_fill();  // CS61A's, in the flood colour.
    // Logo's. The pen then draws any sides that it has not, so that the shape has a whole outline.
    void end_filled(const Colour& colour, std::size_t depth = 0);
    bool filling() const { return trail_.is_open(); }

    // Text starts at the turtle and runs along its heading, or along another; 90 is level.
    void label(std::string text) { label(std::move(text), state_.heading); }
    // The shift moves its start along the text, and towards the top of its letters.
    void label(std::string text, double text_heading, Point shift = {});
    void set_label_height(double height);
    Size label_size() const;  // Of one character.

    // Marks that do not involve the turtle's place, and that ignore the edge and whether the pen is down.
    void draw_line(Point from, Point to);
    void draw_polygon(std::span<const Point> corners, const Colour& colour);
    void draw_pixel(Point centre, const Colour& colour, double size = 1);
    void set_pixel(const Colour& colour);        // Under the turtle.
    void draw_dot(Point centre, bool is_round);  // With the pen.

    // The paper.
    void clean();
    void clean_before_next_mark();      // Until then the drawing stays, as an animation's last frame does.
    void clear_screen();                // Also sends the turtle home, and dismisses all turtles but number 0.
    void reset();                       // Everything as at the start, apart from the Settings.
    void set_edge_mode(EdgeMode mode);  // A turtle beyond the new edge is brought onto the canvas.
    void set_scrunch(double x, double y) { canvas_.set_scrunch(x, y); }
    void set_canvas(Size size);
    void set_frame(const Box& frame);  // See Drawing::frame. A flood stops there too.
    void set_rgb_scale(RgbScale scale) { drawing_.set_rgb_scale(scale); }
    const Canvas& canvas() const { return canvas_; }

    // The turtle itself is not part of the picture, but programs ask about it.
    void set_shown(bool shown) { state_.shown = shown; }
    bool shown() const { return state_.shown; }

    // Makes another turtle the one that obeys. A new one starts at home, with a copy of the current pen.
    void select_turtle(double number);
    int selected_turtle() const { return selected_; }
    std::vector<int> turtle_numbers() const;                        // In order.
    void dismiss_turtle(int number) { unselected_.erase(number); }  // The one that obeys stays.

    // How a turtle would be seen on the paper.
    struct Pose {
        Point place;
        double heading = 0;
        double turned = 0;  // By right and left together. It tells a turn of 270 from one of -90.
        bool shown = true;

        bool operator==(const Pose&) const = default;
    };
    Pose pose() const { return state_.pose(); }
    std::vector<Pose> other_poses() const;  // Of the turtles that are not selected.

private:
    // What each turtle has of its own.
    struct State {
        Point place;  // On the paper: after scrunching.
        double heading = 0;
        double turned = 0;
        Point direction = {0, 1};
        bool shown = true;
        double label_height = 15;
        PenSettings pen;

        Pose pose() const { return {place, heading, turned, shown}; }
    };

    // While one lives, the turtle's moves draw but leave no trail. Afterwards the turtle is as it was.
    class Excursion {
    public:
        explicit Excursion(Turtle& turtle)
            : turtle_(turtle),
              state_(turtle.state_),
              canvas_(turtle.canvas_),
              trail_(std::exchange(turtle.trail_, {})) {}
        Excursion(const Excursion&) = delete;
        Excursion& operator=(const Excursion&) = delete;
        ~Excursion() {
            turtle_.state_ = std::move(state_);
            turtle_.canvas_ = canvas_;
            turtle_.trail_ = std::move(trail_);
        }

    private:
        Turtle& turtle_;
        State state_;
        Canvas canvas_;
        Trail trail_;
    };

    Point on_paper(Point point) const;  // Checked and scrunched.
    void move_to(Point target);
    void move_past_edge(Point target);
    void step_to(Point target);
    void come_onto_canvas() { state_.place = canvas_.brought_on(state_.place); }
    bool pen_paints() const { return state_.pen.is_down() && state_.pen.mode() == PenMode::Paint; }
    void walk_along(const Arc& curve);
    void draw_around(double degrees, double radius_across, double radius_ahead);
    void fill_shape(const Shape& shape, const Paint& paint);
    void finish_outline(const Shape& shape);
    Paint paint_of(const Colour& colour) const;
    Paint flood_paint();
    void flood(const Paint& paint, std::optional<Rgb> boundary);
    const Pen& recorded_pen() { return state_.pen.recorded(palette_); }

    Drawing drawing_;
    State state_;
    int selected_ = 0;
    std::map<int, State> unselected_;
    Palette palette_;
    Colour background_ = Colour::from_number(7);
    std::optional<Colour> flood_colour_;
    Trail trail_;
    Canvas canvas_;
    ColourProbe probe_;
    std::function<void()> command_listener_;
};

}  // namespace triglot::turtle
