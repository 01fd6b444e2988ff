#include "workbench/cli/drawing_output.hpp"

#include <array>
#include <set>

#include "common/host/exit_status.hpp"
#include "common/posix/system_files.hpp"
#include "common/text/counts.hpp"
#include "common/text/fitting.hpp"
#include "common/text/lines.hpp"
#include "common/text/utf8.hpp"
#include "turtle/render/svg.hpp"
#include "workbench/cli/output_path.hpp"
#include "workbench/session/drawing_picture.hpp"
#include "workbench/session/run_options.hpp"

namespace triglot::workbench {
namespace {

// A program that draws for ever should not fill the disk on its way out.
constexpr std::size_t most_marks_of_a_runaway = 1'000'000;
constexpr std::size_t most_converted_marks_of_a_runaway =
    20'000;  // There is little time left to convert them.
constexpr std::size_t most_procedures_named = 40;

bool is_someone_elses(Host& host, const std::string& path) {
    if (!host.file_exists(path)) return false;
    if (is_stream(path)) return true;  // To look into a FIFO would be to wait for its writer.
    std::array<char, turtle::svg_signature_bytes> start{};
    try {
        const std::size_t count = host.open(path, FileMode::Read)->read(start.data(), start.size());
        return !turtle::is_triglot_svg({start.data(), count});
    } catch (const Error& error) {
        if (!error.catchable()) throw;
        return true;
    }
}

// The names that a fresh session lacks, less the variables.
std::vector<std::string> procedures_defined(Session& session) {
    const Session fresh(session.options(), session.host());
    const std::vector<std::string> built_in = fresh.language().names();
    std::set<std::string, std::less<>> left_out(built_in.begin(), built_in.end());
    // The program may have chosen a dialect that has more.
    if (session.language().dialect() != fresh.language().dialect()) {
        for (HelpEntry& entry : session.language().reference()) {
            entry.other_names.push_back(entry.name);
            for (const std::string& name : entry.other_names)
                left_out.insert({name, utf8::without_accents(name)});
        }
    }
    for (Cell* cell : session.interpreter().defined_globals()) {
        if (!session.interpreter().global_value(*cell).is_procedure()) left_out.emplace(cell->name.name());
    }
    std::vector<std::string> names = session.language().names();
    std::erase_if(names, [&](const std::string& name) { return !left_out.insert(name).second; });
    return names;
}

Error nothing_drawn(Session& session, const std::string& path) {
    Error error(ErrorKind::Other,
                "nothing was drawn, so " + (path == "-" ? "there is no picture" : path + " was not written"));
    std::vector<std::string> names = procedures_defined(session);
    if (names.empty()) return error;
    const auto plain_call = session.options().language->plain_call;
    const std::string call = plain_call != nullptr ? plain_call(names.back()) : names.back();
    if (names.size() > most_procedures_named) {
        names.erase(names.begin(), names.end() - most_procedures_named);
        names.insert(names.begin(), "...");
    }
    names.insert(names.begin(), "the program defines:");
    return std::move(error)
        .with_note(std::string(trim(wrap_words(names, 0))))
        .with_note("call one with -e, giving any inputs that it needs: -e '" + call + "'");
}

}  // namespace

DrawingOutput::DrawingOutput(const Invocation& invocation) : invocation_(invocation) {
    const std::string& path = invocation.request.output_path;
    can_be_refreshed_ = !path.empty() && path != "-" && !is_stream(path);
}

void DrawingOutput::write(Session& session, const std::string& path, std::size_t marks) {
    const Request& request = invocation_.request;
    const turtle::Drawing& drawing = session.turtle().drawing();
    // A file that cannot be written is reported once for each change.
    written_ = &drawing;
    revision_ = drawing.revision();
    const PictureFormat format = drawing_format(request);
    turtle::SvgOptions options{.animate = request.animate && format == PictureFormat::SVG, .marks = marks};
    if (!request.files.empty() && request.files[0] != "-") options.title = stem_of(request.files[0]);
    PictureFile file;
    try {
        file = on_named_file([&] {
            return picture_file(invocation_.host, turtle::to_svg(drawing, options), format,
                                resolution_for(drawing));
        });
    } catch (Error& error) {
        if (error.kind != ErrorKind::Interrupted && error.kind != ErrorKind::TimeLimit) throw;
        revision_.reset();  // It was only stopped, so it is worth another try.
        if (path != "-") error.notes.push_back({"the drawing was not written to " + path});
        throw;
    }
    if (file.bytes.size() > request.run.output_limit) refuse_output(request.run.output_limit);
    notes_ = std::move(file.notes);
    if (request.animate && !options.animate) notes_.emplace_back(still_picture_remark);
    if (path == "-") return invocation_.host.write(file.bytes);
    on_named_file([&] { invocation_.host.write_file(path, file.bytes); });
}

bool DrawingOutput::refresh(Session& session, bool is_watched) {
    const std::string& path = invocation_.request.output_path;
    if (!can_be_refreshed_) return false;
    const turtle::Drawing& drawing = session.turtle().drawing();
    const bool changed = written_ == &drawing ? revision_ != drawing.revision() : !drawing.empty();
    const auto start = std::chrono::steady_clock::now();
    if (!changed || (!is_watched && start < next_refresh_)) return true;
    try {
        write(session, path, turtle::whole_drawing);
    } catch (const Error& error) {
        if (is_watched || error.kind != ErrorKind::OutputLimit) throw;
        revision_.reset();  // A later entry may clear it. If none does, `finish` says that it is too large.
    }
    // Lines can come down a pipe faster than files are written; this keeps writing to a tenth of the time.
    next_refresh_ = start + 10 * (std::chrono::steady_clock::now() - start);
    return true;
}

std::string DrawingOutput::default_path() const {
    const std::string& file = invocation_.request.files[0];
    const std::string stem = file == "-" ? "drawing" : stem_of(file);
    std::string path = stem + ".svg";
    for (int number = 2; is_someone_elses(invocation_.host, path); ++number) {
        path = stem + "-" + std::to_string(number) + ".svg";
    }
    if (path != stem + ".svg")
        invocation_.tell(stem + ".svg was not written by triglot, so it is left alone");
    return path;
}

void DrawingOutput::finish(Session& session, bool expected, bool was_cut_short) {
    const Request& request = invocation_.request;
    const turtle::Drawing& drawing = session.turtle().drawing();
    if (drawing.empty() && written_ != &drawing) {
        if (expected && written_ == nullptr && !request.output_path.empty())
            throw nothing_drawn(session, request.output_path);
        return;
    }
    if (request.output_path.empty() && request.files.empty()) {
        if (expected && !request.texts.empty())
            invocation_.tell("the turtle has drawn; add -o FILE.svg to keep the picture");
        return;
    }
    const std::size_t most_marks = drawing_format(request) == PictureFormat::SVG
                                       ? most_marks_of_a_runaway
                                       : most_converted_marks_of_a_runaway;
    const bool is_runaway = was_cut_short && drawing.size() > most_marks;
    const std::string path = request.output_path.empty() ? default_path() : request.output_path;
    if (written_ != &drawing || revision_ != drawing.revision()) {
        write(session, path, is_runaway ? most_marks : turtle::whole_drawing);
    }
    if (request.output_path.empty()) invocation_.tell("wrote the drawing to " + path);
    if (is_runaway) invocation_.tell("note: the picture has only the first " + counted(most_marks, "mark"));
    for (const std::string& note : notes_) invocation_.tell(note);
    for (const std::string& remark : drawing_remarks(session)) invocation_.tell(remark);
}

}  // namespace triglot::workbench
