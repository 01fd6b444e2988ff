#include "workbench/cli/request_checks.hpp"

#include "common/host/exit_status.hpp"
#include "common/text/lines.hpp"
#include "workbench/cli/subcommands.hpp"
#include "workbench/cli/view_commands.hpp"
#include "workbench/session/dialect_choice.hpp"

namespace triglot::workbench {
namespace {

using Files = Subcommand::Files;

std::string format_for(const Subcommand& subcommand, const Request& request) {
    std::string_view formats = subcommand.formats;
    const std::string usual(take_word(formats));
    const std::string extension = extension_of(request.output_path);
    std::string format = request.view.format;
    if (format.empty() && request.json) format = "json";
    if (format.empty()) check_report_extension(subcommand, request.output_path, *request.run.languages);
    if (format.empty() && is_among(extension, "json svg png pdf html")) format = extension;
    if (format.empty()) format = extension == "htm" ? "html" : usual;
    if (is_among(format, subcommand.formats)) return format;
    std::string list = usual;
    while (!formats.empty()) list += ", " + std::string(take_word(formats));
    throw UsageError(std::string(subcommand.name) + " has no format " + format + ": it writes " + list);
}

void check_drawing_flags(const Request& request) {
    if (request.json && request.output_path == "-")
        throw UsageError("--json and -o - both need standard output");
    if (!request.view.format.empty() && request.output_path.empty())
        throw UsageError("--format is the format of the drawing's file, so name that with -o");
    const turtle::PageSetup& page = request.run.turtle.page;
    if (page.margin && !page.paper)
        throw UsageError("--margin is the edge of the paper, so give --paper too");
    if (page.margin && 2 * *page.margin >= std::min(page.paper->width, page.paper->height))
        throw UsageError("that --margin leaves no room on the paper");
    if (page.is_for_plotter && request.animate)
        throw UsageError("a plotter's file cannot be animated, so give --plotter or --animate");
}

}  // namespace

void check_request(Request& request) {
    const RunOptions& run = request.run;
    if (!run.dialect.name.empty()) check_dialect(*run.languages, run.language, run.dialect.name);
    const Subcommand* subcommand = request.subcommand;
    if (subcommand == nullptr) return check_drawing_flags(request);
    const std::string name(subcommand->name);
    if (subcommand->files == Files::None && !request.files.empty()) throw UsageError(name + " takes no file");
    if (subcommand->files == Files::One && request.files.size() > 1)
        throw UsageError(name + " takes one file");
    if (subcommand->files != Files::None && request.files.empty() && request.texts.empty()) {
        throw UsageError(name + " needs a file");
    }
    request.view.format = format_for(*subcommand, request);
}

}  // namespace triglot::workbench
