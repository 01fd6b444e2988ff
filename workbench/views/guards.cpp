#include "workbench/views/guards.hpp"

#include <filesystem>

#include "common/host/exit_status.hpp"
#include "common/text/lines.hpp"
#include "workbench/cli/json_result.hpp"
#include "workbench/session/languages.hpp"

namespace triglot::workbench {
namespace {

bool is_same_file(const std::filesystem::path& one, const std::filesystem::path& other) {
    std::error_code missing;
    return one.lexically_normal() == other.lexically_normal() ||
           std::filesystem::equivalent(one, other, missing);
}

bool expects_json_on_output(const Request& request) {
    return request.view.format == "json" &&
           (request.json || request.output_path.empty() || request.output_path == "-");
}

}  // namespace

void check_report_path(const Request& request) {
    const std::string& path = request.output_path;
    if (path.empty() || path == "-") return;
    const auto is_target = [&](const std::string& file) { return is_same_file(file, path); };
    if (request.run.languages->of_path(path) != nullptr || std::ranges::any_of(request.files, is_target)) {
        throw UsageError("-o names the report's file, and " + path + " is a program's name");
    }
}

void check_report_extension(const Subcommand& subcommand, const std::string& path,
                            const LanguageTable& languages) {
    const std::string extension = extension_of(path);
    // A program's name has a refusal of its own, which --format does not lift.
    if (subcommand.files != Subcommand::Files::One || extension.empty() ||
        is_among(extension, "txt text json svg html htm") || languages.of_path(path) != nullptr) {
        return;
    }
    std::string endings;
    for (std::string_view formats = subcommand.formats; !formats.empty();) {
        const std::string_view format = take_word(formats);
        endings += (endings.empty() ? "." : formats.empty() ? " or ." : ", .");
        endings += format == "text" ? "txt" : format;
    }
    throw UsageError(std::string(subcommand.name) + " writes no ." + extension + " files: end the name in " +
                     endings + ", or give --format");
}

int run_guarded(int (*view)(const Invocation&), const Invocation& invocation) {
    try {
        check_report_path(invocation.request);
        return view(invocation);
    } catch (const Error& error) {
        if (!expects_json_on_output(invocation.request) || is_broken_pipe(error)) throw;
        const Sources none;
        JsonResult result;
        result.messages = "triglot: " + report(error, none);
        result.failure = failure_of(error, none);
        invocation.host.write(result.text(status_of(error)));
        return status_of(error);
    }
}

}  // namespace triglot::workbench
