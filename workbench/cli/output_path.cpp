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

PictureFormat drawing_format(const Request& request) {
    if (const auto given = picture_format_named(request.view.format)) return *given;
    const std::string& path = request.output_path;
    const std::string extension = extension_of(path);
    if (const auto named = picture_format_named(extension)) return *named;
    if (extension == "xml" || !names_a_format(extension) || is_stream(path)) return PictureFormat::SVG;
    throw wrong_picture_name(path);
}

void check_drawing_path(const Invocation& invocation) {
    refuse_program(invocation.request, "drawing");
    check_picture_output(invocation, drawing_format(invocation.request));
}

void check_picture_output(const Invocation& invocation, PictureFormat format) {
    const std::string& path = invocation.request.output_path;
    if (format != PictureFormat::SVG && (path.empty() || path == "-") && invocation.terminal.shows_output)
        throw UsageError("a terminal cannot show PNG or PDF, so name a file with -o");
    on_named_file([&] { check_picture_format(invocation.host, format); });
}

void check_report_path(const Request& request) { refuse_program(request, "report"); }

}  // namespace triglot::workbench
