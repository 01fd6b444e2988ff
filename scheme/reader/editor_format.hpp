// Gets the program's text out of a file in DrRacket's editor format, WXME.
//
// DrRacket saves in that format, instead of as text, when a program holds a comment box, a picture
// or a fraction. Versions 8 to 11 are understood; older ones are binary.
#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <string_view>

namespace triglot::scheme {

// The lines are those that DrRacket shows. A comment box or a picture has become one space.
struct EditorText {
    std::string text;
    std::size_t comment_boxes = 0;
    std::size_t pictures = 0;
};

// Both take the file's bytes unchanged: it may hold a picture's raw data, which is not UTF-8.
bool is_in_editor_format(std::string_view text);

// Nothing if the file is cut short or damaged, or holds code in another kind of box, such as XML.
std::optional<EditorText> text_of_editor_file(std::string_view file);

}  // namespace triglot::scheme
