// Colours: as a program names them (Colour), as a drawing records them (Paint), and as they are shown (Rgb).
//
// The three differ because two things are known only when the drawing is finished: whether its lists of
// red, green and blue run to 100 or to 255, and the colour of the paper that an eraser uncovers.
#pragma once

#include <array>
#include <cstdint>
#include <map>
#include <string>
#include <string_view>

namespace triglot::turtle {

struct Rgb {
    std::uint8_t red = 0;
    std::uint8_t green = 0;
    std::uint8_t blue = 0;

    bool operator==(const Rgb&) const = default;
    std::string hex() const;  // As #rrggbb.
};

// Whether the eye would miss one colour on the other.
bool look_alike(Rgb a, Rgb b);

inline constexpr Rgb black = {0, 0, 0};
inline constexpr Rgb white = {255, 255, 255};

// The top of the range in a list of red, green and blue. Automatic is 100, unless some list goes above that.
enum class RgbScale : std::uint8_t { Automatic, To100, To255 };

struct Paint {
    enum class Kind : std::uint8_t {
        DefaultInk,  // The program never chose.
        Paper,       // Whatever the background turns out to be.
        Exact,       // The components run to 255.
        List,        // The components run to the drawing's scale.
    };

    Kind kind = Kind::DefaultInk;
    std::array<float, 3> components = {};

    static Paint exactly(Rgb rgb);
    bool operator==(const Paint&) const = default;
};

// Remembers how it was given, because Logo's `pencolor` answers in the same form.
// Each way of making one throws an Error that says what was expected.
class Colour {
public:
    enum class Form : std::uint8_t { Number, Name, List };

    Colour() = default;  // Number 0, black.
    static Colour from_number(double number);
    static Colour from_name(std::string_view name);  // A CSS or Berkeley name, #rgb or #rrggbb.
    static Colour from_list(double red, double green, double blue);       // Each from 0 to 100, or to 255.
    static Colour from_fractions(double red, double green, double blue);  // Each from 0 to 1; named #rrggbb.

    Form form() const { return form_; }
    int number() const { return number_; }
    const std::string& name() const { return name_; }
    const std::array<double, 3>& list() const { return list_; }

private:
    Form form_ = Form::Number;
    int number_ = 0;
    std::string name_;
    std::array<double, 3> list_ = {};  // For a name, its components up to 255.
};

// What the colour numbers mean. 0 to 15 start as Berkeley Logo's, and higher numbers repeat those until set.
class Palette {
public:
    void set(double number, const Colour& colour);  // Numbers below 8 are fixed.
    // The list that was set, or else the colour's components from 0 to 100.
    std::array<double, 3> list(double number) const;
    Paint paint(const Colour& colour) const;
    std::size_t size() const { return entries_.size(); }  // How many numbers have been set.

private:
    std::map<int, Paint> entries_;
};

}  // namespace triglot::turtle
