#include "workbench/cli/output_path.hpp"

#include <algorithm>
#include <filesystem>

#include "common/host/exit_status.hpp"
#include "common/posix/system_files.hpp"
#include "common/text/lines.hpp"

namespace triglot::workbench {
namespace {

void refuse_program(const Request& request, const std::string& product) {
    const std::string& path = request.output_path;
    if (path.empty() || path == "-") return;
    const auto is_target = [&](const std::string& file) {
        if (file == "-") return is_standard_input(path);
        return is_same_file(file, path) || std::filesystem::path(file).lexically_normal() ==
                                               std::filesystem::path(path).lexically_normal();
    };
    const bool is_piped_to_repl = request.subcommand == nullptr && request.wants_repl() && is_target("-");
    if (request.run.languages->of_path(path) != nullptr || is_piped_to_repl ||
        std::ranges::any_of(request.files, is_target)) {
        throw UsageError("-o names the " + product + "'s file, and " + path + " is a program's name");
    }
}

}  // namespace

bool names_a_format(std::string_view extension) {
    constexpr std::size_t longest = 6;
    return extension.size() <= longest && extension.find_first_not_of("0123456789") != extension.npos &&
           !is_among(extension, "tmp temp out new part");
}

void check_drawing_path(const Request& request) {
    refuse_program(request, "drawing");
    const std::string& path = request.output_path;
    const std::string extension = extension_of(path);
    if (is_among(extension, "svg xml") || !names_a_format(extension) || is_stream(path)) return;
    throw UsageError(
        "drawings are SVG, so name the file " + stem_of(path) + ".svg" +
        (is_among(extension, "png jpg jpeg gif pdf ps eps") ? "; rsvg-convert can convert it" : ""));
}

void check_report_path(const Request& request) { refuse_program(request, "report"); }

}  // namespace triglot::workbench
