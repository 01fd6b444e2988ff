// Primitives for the paper as a whole, and for writing on it.
#include "logo/data/printer.hpp"
#include "logo/primitives/graphics.hpp"
#include "logo/primitives/tables.hpp"

namespace triglot::logo {
namespace {

using turtle::EdgeMode;

std::string_view& screen_mode(const Call& call) { return context_of(call).screen().mode; }

constexpr Primitive screen_declarations[] = {
    turtle_primitive("clean", "Erases the drawing, and leaves the turtle where it is.",
                     [](Call& call) { turtle_of(call).clean(); }),
    turtle_primitive("clearscreen|cs", "Erases the drawing, and sends the turtle home.",
                     [](Call& call) { turtle_of(call).clear_screen(); }),
    turtle_primitive("reset", "Like clearscreen, but also restores the pen and the paper.",
                     [](Call& call) { turtle_of(call).reset(); }),
    turtle_primitive("label text", "Writes a word or a list on the paper, from the turtle along its heading.",
                     [](Call& call, Value thing) {
                         std::string text;
                         print_to(text, thing, print_style_of(call, false));
                         turtle_of(call).label(std::move(text));
                     }),
    turtle_primitive("setlabelheight height", "Sets the height of label's letters.",
                     [](Call& call, Real height) { turtle_of(call).set_label_height(height.value); }),
    turtle_primitive("labelsize", "The width and the height of one of label's letters.",
                     [](Call& call) -> Value {
                         const turtle::Size size = turtle_of(call).label_size();
                         return list_of_two(call.heap(), size.width, size.height);
                     }),
    turtle_primitive("window", "Lets the turtle go anywhere. This is how it starts.",
                     [](Call& call) { turtle_of(call).set_edge_mode(EdgeMode::Window); }),
    turtle_primitive("wrap", "Makes a turtle that leaves the canvas come in at the other side.",
                     [](Call& call) { turtle_of(call).set_edge_mode(EdgeMode::Wrap); }),
    turtle_primitive("fence", "Makes it an error for the turtle to leave the canvas.",
                     [](Call& call) { turtle_of(call).set_edge_mode(EdgeMode::Fence); }),
    turtle_primitive("turtlemode", "window, wrap or fence.",
                     [](Call& call) -> Value {
                         const EdgeMode mode = turtle_of(call).canvas().edge_mode();
                         return make_word(call.heap(), mode == EdgeMode::Window ? "window"
                                                       : mode == EdgeMode::Wrap ? "wrap"
                                                                                : "fence");
                     }),
    turtle_primitive("setscrunch x y", "Stretches all later moves by these factors, across and up.",
                     [](Call& call, Real x, Real y) { turtle_of(call).set_scrunch(x.value, y.value); }),
    turtle_primitive("scrunch", "The two factors that setscrunch set.",
                     [](Call& call) -> Value {
                         return list_of_two(call.heap(), turtle_of(call).canvas().scrunch().x,
                                            turtle_of(call).canvas().scrunch().y);
                     }),
    turtle_primitive("showturtle|st", "Makes shownp true. The turtle itself is never part of the picture.",
                     [](Call& call) { turtle_of(call).set_shown(true); }),
    turtle_primitive("hideturtle|ht", "Makes shownp false.",
                     [](Call& call) { turtle_of(call).set_shown(false); }),
    turtle_primitive("shownp|shown?", "Whether the turtle is shown.",
                     [](Call& call) { return turtle_of(call).shown(); }),
    primitive("textscreen|ts", "Sets what screenmode outputs. There are no windows to arrange.",
              [](Call& call) { screen_mode(call) = "textscreen"; }),
    primitive("fullscreen|fs", "Sets what screenmode outputs.",
              [](Call& call) { screen_mode(call) = "fullscreen"; }),
    primitive("splitscreen|ss", "Sets what screenmode outputs.",
              [](Call& call) { screen_mode(call) = "splitscreen"; }),
    primitive("screenmode", "textscreen, fullscreen or splitscreen.",
              [](Call& call) -> Value { return make_word(call.heap(), screen_mode(call)); }),
    primitive("refresh|norefresh", "Does nothing, because the drawing is always remembered.", [](Call&) {}),
    primitive("cleartext|ct|increasefont|decreasefont", "Does nothing, because there is no text window.",
              [](Call&) {}),
    primitive("setcursor|setmargins|settextsize|setfont|settextfont setting",
              "Does nothing, because there is no text window.", [](Call&, Value) {}),
    primitive("settextcolor|settc foreground background", "Does nothing, because there is no text window.",
              [](Call&, Value, Value) {}),
};

}  // namespace

Primitives screen_primitives() { return screen_declarations; }

}  // namespace triglot::logo
