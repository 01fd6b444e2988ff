// Makes a file of any SVG picture: as it is, or as PNG or PDF. The host does the converting; this chooses
// the format and the size.
//
//     for (const std::string& note : save_picture(session.host(), "tree.png", svg)) console.tell(note);
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "common/host/exit_status.hpp"
#include "common/host/host.hpp"

namespace triglot::workbench {

// Dots to the inch, for a PNG. An SVG has 96 pixels to the inch, so a slide gets twice its size.
inline constexpr double screen_resolution = 96;
inline constexpr double slide_resolution = 192;
inline constexpr double print_resolution = 300;

struct PictureFile {
    std::string bytes;
    std::vector<std::string> notes = {};  // Sentences for the user, such as that the size was bounded.
};

std::optional<PictureFormat> picture_format_named(std::string_view name);  // svg, png or pdf.
UsageError wrong_picture_name(const std::string& path);  // For an extension that is none of those.

// Throws what the host would throw on making this format. It is for before a long run.
void check_picture_format(Host& host, PictureFormat format);

// The SVG must give its width and height, in pixels or in millimetres.
PictureFile picture_file(Host& host, std::string svg, PictureFormat format,
                         double resolution = slide_resolution);

// Writes the picture whole or not at all, in the format of the path's extension. Returns its notes, and
// throws a UsageError for any other extension.
std::vector<std::string> save_picture(Host& host, const std::string& path, std::string svg,
                                      double resolution = slide_resolution);

}  // namespace triglot::workbench
