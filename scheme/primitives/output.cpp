// Writing to ports.

#include "common/eval/procedure.hpp"
#include "common/text/utf8.hpp"
#include "scheme/data/port.hpp"
#include "scheme/data/printer.hpp"
#include "scheme/primitives/context.hpp"
#include "scheme/primitives/current_ports.hpp"
#include "scheme/primitives/formatting.hpp"
#include "scheme/primitives/sequences.hpp"
#include "scheme/primitives/tables.hpp"

namespace triglot::scheme {
namespace {

using GivenPort = std::optional<Value>;

void print(Call& call, OutputPort& port, Value value, Style style) {
    const auto sink = [&](std::string_view text) { port.write(text); };
    context_of(call).print_to(sink, value, style, [&] { return folds_case(call); });
}

void write_character(OutputPort& port, char32_t character) {
    const char byte = static_cast<char>(character);
    if (character < 0x80) return port.write({&byte, 1});
    port.write(utf8::encode(character));
}

template <Style How>
constexpr auto print_one =
    [](Call& call, Value object, GivenPort port) { print(call, output_port(call, port), object, How); };

// CS61A's way: any number of values, with spaces between them. A port may come last.
template <Style How, bool EndsLine>
constexpr auto print_each = [](Call& call, Rest objects) {
    const bool has_port = objects.size() > 1 && is_port(objects.back());
    OutputPort& port = output_port(call, has_port ? GivenPort(objects.back()) : std::nullopt);
    for (std::size_t index = 0; index < objects.size() - (has_port ? 1 : 0); ++index) {
        if (index > 0) port.write(" ");
        print(call, port, objects[index], How);
    }
    if (EndsLine) port.write("\n");
};

// MIT Scheme and Guile put a destination first, and Racket does not.
Value format(Call& call, Value first, Rest rest) {
    if (is_string(first)) return make_string(call.heap(), format_text(call, String{first}.utf8(), rest));
    if (!first.is_boolean() && !is_port(first)) call.wrong_type(first, "a string, a port, #t or #f");
    if (rest.empty()) call.fail(ErrorKind::Other, "a string must follow the destination");
    const std::string text = format_text(call, expect<String>(call, rest.front()).utf8(), rest.subspan(1));
    if (first.is_false()) return make_string(call.heap(), text);
    output_port(call, first.is_boolean() ? std::nullopt : GivenPort(first)).write(text);
    return Value::unspecified();
}

// A procedure of the program's own is shown as it was written.
std::string pretty_form(Call& call, Value object) {
    if (object.is_closure()) {
        const Sources& sources = call.interpreter().sources();
        const Span span = procedure_info(object).span;
        if (sources.is_users(span)) return std::string(sources.text(span));
    }
    return pretty_text(call, object);
}

constexpr Primitive output_declarations[] = {
    primitive("display objects", "Shows objects for people: strings without quotes. A port may come last.",
              print_each<Style::Display, false>),
    primitive("displayln objects", "Like display, then ends the line.", print_each<Style::Display, true>),
    primitive("print|println|write-line objects",
              "Like write, for any number of objects, then ends the line.", print_each<Style::Write, true>),
    primitive("write object port", "Shows object so that read could take it back. Cycles get labels.",
              print_one<Style::Write>),
    primitive("%print object port", "Shows object as the prompt would.", print_one<Style::Print>),
    primitive("write-shared object port", "Like write, but labels everything that appears twice.",
              print_one<Style::WriteShared>),
    primitive("write-simple object port", "Like write, but with no labels, so a cycle is an error.",
              print_one<Style::WriteSimple>),
    primitive("newline port", "Ends the line.",
              [](Call& call, GivenPort port) { output_port(call, port).write("\n"); }),
    primitive("fresh-line port", "Ends the line, unless nothing is on it.",
              [](Call& call, GivenPort given) {
                  OutputPort& port = output_port(call, given);
                  if (!port.at_line_start()) port.write("\n");
              }),
    primitive("write-char char port", "Writes one character.",
              [](Call& call, Character character, GivenPort port) {
                  write_character(output_port(call, port), character);
              }),
    primitive("write-string string port start end", "Writes the characters of string, or of a part of it.",
              [](Call& call, String string, GivenPort port, Bound start, Bound end) {
                  const Range range = range_to_visit(call, string.size(), start, end);
                  std::string text;
                  string.append_utf8_to(text, range.begin, range.end);
                  output_port(call, port).write(text);
              }),
    primitive(
        "write-u8 byte port", "Writes one byte.",
        [](Call& call, Byte byte, GivenPort port) {
            output_port(call, port, Port::Content::Bytes).write(std::string(1, static_cast<char>(byte)));
        }),
    primitive("write-bytevector bytevector port start end",
              "Writes the bytes of bytevector, or of a part of it.",
              [](Call& call, Bytevector bytevector, GivenPort port, Bound start, Bound end) {
                  const Range range = range_to_visit(call, bytevector.size(), start, end);
                  output_port(call, port, Port::Content::Bytes)
                      .write(bytevector.bytes().substr(range.begin, range.size()));
              }),
    primitive("flush-output-port|flush-output port", "Sends on whatever is waiting to be written.",
              [](Call& call, GivenPort port) {
                  const bool binary = port && is_port(*port) && !port_of(*port).is_textual();
                  output_port(call, port, binary ? Port::Content::Bytes : Port::Content::Text).flush();
              }),
    primitive("write-to-string object", "What write would show, as a string.",
              [](Call& call, Value object) {
                  std::string text;
                  append_printed(call, text, object, Style::Write);
                  return make_string(call.heap(), text);
              }),
    primitive(
        "format destination-or-text arguments",
        "Fills in directives such as ~a, ~s and ~%. It gives a string, unless #t or a port comes first.",
        [](Call& call, Value first, Rest rest) { return format(call, first, rest); }),
    primitive("printf text arguments", "Like format, to the current output.",
              [](Call& call, String text, Rest arguments) {
                  output_port(call, std::nullopt).write(format_text(call, text.utf8(), arguments));
              }),
    primitive("pp|pretty-print object port", "Writes object on indented lines; for a procedure, its source.",
              [](Call& call, Value object, GivenPort port) {
                  output_port(call, port).write(pretty_form(call, object) + "\n");
              }),
};

}  // namespace

Primitives output_primitives() { return output_declarations; }

}  // namespace triglot::scheme
