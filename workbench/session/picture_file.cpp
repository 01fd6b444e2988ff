#include "workbench/session/picture_file.hpp"

#include <algorithm>
#include <cmath>
#include <cstdlib>

#include "common/text/counts.hpp"
#include "turtle/drawing/page_setup.hpp"
#include "workbench/session/language_table.hpp"
#include "workbench/session/png_resolution.hpp"

namespace triglot::workbench {
namespace {

// The converter needs four bytes for each. This is enough for A2 at the resolution for print.
constexpr double most_pixels_in_png = 40e6;
constexpr double longest_side_of_png = 16'000;
constexpr double longest_side_of_pdf = 200 * screen_resolution;  // Some readers refuse over 200 inches.

// The width or the height that the <svg> tag gives, in pixels.
double side_of(std::string_view svg, const std::string& name) {
    svg.remove_prefix(std::min(svg.find("<svg"), svg.size()));
    const std::string tag(svg.substr(0, svg.find('>')));
    const std::string start = " " + name + "=\"";
    const std::size_t place = tag.find(start);
    if (place == std::string::npos) throw Error(ErrorKind::Other, "the picture does not give its " + name);
    char* unit = nullptr;
    const double number = std::strtod(tag.c_str() + place + start.size(), &unit);
    return std::string_view(unit).starts_with("mm") ? number / turtle::millimetres_per_pixel : number;
}

PictureFile png_file(Host& host, std::string_view svg, double resolution) {
    const double width = side_of(svg, "width");
    const double height = side_of(svg, "height");
    const double wanted = resolution / screen_resolution;
    const double zoom = std::min({wanted, longest_side_of_png / std::max(width, height),
                                  std::sqrt(most_pixels_in_png / (width * height))});
    PictureFile file{host.convert_picture(svg, PictureFormat::PNG, zoom)};
    record_resolution(file.bytes, zoom * screen_resolution);
    if (zoom < wanted) {
        const auto pixels = [&](double side) {
            return with_commas(static_cast<std::uint64_t>(std::ceil(side * zoom)));
        };
        file.notes.push_back("note: the picture is very large, so the PNG is held to about " + pixels(width) +
                             " by " + pixels(height) + " pixels; SVG and PDF keep all its detail");
    }
    return file;
}

PictureFile pdf_file(Host& host, std::string_view svg) {
    const double zoom =
        std::min(1.0, longest_side_of_pdf / std::max(side_of(svg, "width"), side_of(svg, "height")));
    PictureFile file{host.convert_picture(svg, PictureFormat::PDF, zoom)};
    if (zoom < 1)
        file.notes.emplace_back(
            "note: a PDF's page is at most 200 inches long, so the picture is scaled down");
    return file;
}

}  // namespace

std::optional<PictureFormat> picture_format_named(std::string_view name) {
    if (name == "svg") return PictureFormat::SVG;
    if (name == "png") return PictureFormat::PNG;
    return name == "pdf" ? std::optional(PictureFormat::PDF) : std::nullopt;
}

UsageError wrong_picture_name(const std::string& path) {
    const std::string stem = stem_of(path);
    return UsageError("pictures are SVG, PNG or PDF, so name the file " + stem + ".svg, " + stem +
                      ".png or " + stem + ".pdf");
}

void check_picture_format(Host& host, PictureFormat format) {
    picture_file(host, R"(<svg xmlns="http://www.w3.org/2000/svg" width="1" height="1"/>)", format);
}

PictureFile picture_file(Host& host, std::string svg, PictureFormat format, double resolution) {
    if (format == PictureFormat::SVG) return {std::move(svg)};
    return format == PictureFormat::PNG ? png_file(host, svg, resolution) : pdf_file(host, svg);
}

std::vector<std::string> save_picture(Host& host, const std::string& path, std::string svg,
                                      double resolution) {
    const std::optional<PictureFormat> format = picture_format_named(extension_of(path));
    if (!format) throw wrong_picture_name(path);
    PictureFile file = picture_file(host, std::move(svg), *format, resolution);
    host.write_file(path, file.bytes);
    return std::move(file.notes);
}

}  // namespace triglot::workbench
