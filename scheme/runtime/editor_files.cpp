#include "scheme/runtime/editor_files.hpp"

#include "common/source/decode.hpp"
#include "common/source/error.hpp"
#include "common/text/counts.hpp"
#include "common/text/fitting.hpp"
#include "scheme/reader/editor_format.hpp"

namespace triglot::scheme {

std::optional<std::string> unpack_editor_file(std::string_view bytes, const std::string& name, Host& host) {
    if (!is_in_editor_format(bytes)) return std::nullopt;
    const std::string start = name + " is in DrRacket's editor format";
    const std::optional<EditorText> program = text_of_editor_file(bytes);
    if (!program) {
        throw Error(ErrorKind::Syntax, start + ", and triglot cannot get the program out of it")
            .with_note("it may be cut short, or hold code in a box")
            .with_note("open it in DrRacket, and choose File, Save Other, Save Definitions As Text");
    }
    std::string left_out;
    if (const std::size_t count = program->comment_boxes; count > 0)
        left_out = with_commas(count) + (count == 1 ? " comment box" : " comment boxes");
    if (program->pictures > 0)
        left_out += (left_out.empty() ? "" : " and ") + counted(program->pictures, "picture");
    if (!left_out.empty())
        host.write_message(escape_controls("note: " + start + ", and triglot passes over its " + left_out) +
                           "\n");
    return decode_source(program->text, name, {}).text;
}

}  // namespace triglot::scheme
