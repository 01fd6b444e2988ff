// common/posix/svg_converter.hpp, in WebAssembly, which cannot start another program.

#include "common/posix/svg_converter.hpp"

#include "common/source/error.hpp"

namespace triglot {

std::string convert_svg(std::string_view /*svg*/, PictureFormat /*format*/, double /*zoom*/) {
    throw Error(ErrorKind::File, "the npm package cannot make PNG or PDF, so end the name in .svg")
        .with_note(
            "a browser, Inkscape or rsvg-convert can convert that; the native triglot writes all three");
}

}  // namespace triglot
