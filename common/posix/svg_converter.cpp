#include "common/posix/svg_converter.hpp"

#include <array>
#include <charconv>

#include "common/posix/child_process.hpp"
#include "common/source/decode.hpp"
#include "common/source/error.hpp"
#include "common/text/lines.hpp"

namespace triglot {

std::string convert_svg(std::string_view svg, PictureFormat format, double zoom) {
    std::array<char, 32> digits{};
    const std::string factor(digits.data(),
                             std::to_chars(digits.data(), digits.data() + digits.size(), zoom).ptr);
    // With a fixed date in it, the same picture gives the same PDF.
    std::optional<FilterResult> result = run_filter(
        {"rsvg-convert", format == PictureFormat::PDF ? "--format=pdf" : "--format=png", "--zoom=" + factor},
        {"SOURCE_DATE_EPOCH=0"}, svg);
    if (!result) {
        throw Error(ErrorKind::File, "PNG and PDF need the program rsvg-convert, which is not installed")
            .with_note("on Debian or Ubuntu: sudo apt install librsvg2-bin")
            .with_note("the package is librsvg2-tools on Fedora, and librsvg on Arch and in Homebrew")
            .with_note("or end the name in .svg, which needs nothing");
    }
    if (result->succeeded && !result->output.empty()) return std::move(result->output);
    std::string_view lines = trim(result->complaint);
    const std::string reason = decode_text(trim(take_line(lines))).text;
    throw Error(ErrorKind::File,
                "rsvg-convert could not convert the picture" + (reason.empty() ? "" : ": " + reason));
}

}  // namespace triglot
