// Primitives that print, and that read lines and characters.
#include "logo/data/errors.hpp"
#include "logo/data/printer.hpp"
#include "logo/primitives/context.hpp"
#include "logo/primitives/tables.hpp"
#include "logo/reader/lexer.hpp"

namespace triglot::logo {
namespace {

void write_all(const Call& call, Rest things, bool outer_brackets, bool as_line) {
    const PrintStyle style = print_style_of(call, outer_brackets);
    std::string text;
    for (const Value& thing : things) {
        if (as_line && &thing != &things.front()) text += ' ';
        print_to(text, thing, style);
    }
    if (as_line) text += '\n';
    streams_of(call).write(text);
}

// A line and those that continue it: after a tilde or a backslash, between bars, and if asked, inside
// brackets.
std::optional<std::string> read_continued_line(const Call& call, bool follows_brackets) {
    std::optional<std::string> line = streams_of(call).read_line();
    if (!line) return std::nullopt;
    LineContinuation continuation(TextKind::Data);
    std::string text;
    for (;;) {
        text += *line;
        continuation.add_line(*line);
        const bool goes_on =
            follows_brackets ? continuation.expected() : continuation.forced() || continuation.between_bars();
        if (!goes_on || !(line = streams_of(call).read_line())) return text;
        text += '\n';
        poll_limits();
        call.heap().check_room(text.size());
    }
}

// Bars and tildes stay. A backslash goes, and leaves its mark on the next character.
Value word_without_backslashes(Heap& heap, std::string_view line) {
    std::string text, marks;
    Lexer lexer(line, 0, TextKind::Data);
    for (Lexeme lexeme = lexer.next(); lexeme.kind != LexemeKind::End; lexeme = lexer.next()) {
        const bool is_escape = lexeme.kind == LexemeKind::Escape;
        text += lexeme.text.substr(is_escape ? 1 : 0);
        marks.resize(text.size(), is_escape && is_special(lexeme.text[1]) ? mark::backslashed : mark::none);
    }
    return make_cheapest_word(heap, text, {}, marks);
}

Value word_or_end(const Call& call, const std::optional<std::string>& text) {
    return text ? make_cheapest_word(call.heap(), *text) : Value::empty_list();
}

constexpr Primitive communication_declarations[] = {
    primitive("print|pr things", "Writes its inputs on one line, without the outer brackets of a list.",
              [](Call& call, Rest things) { write_all(call, things, false, true); })
        .usually(1),
    primitive("show things", "Like print, but keeps the outer brackets.",
              [](Call& call, Rest things) { write_all(call, things, true, true); })
        .usually(1),
    primitive("type things", "Like print, but adds no spaces and does not end the line.",
              [](Call& call, Rest things) { write_all(call, things, false, false); })
        .usually(1),
    primitive("readlist|rl", "Reads a line as a list. At the end of the input, outputs the empty word.",
              [](Call& call) -> Value {
                  const std::optional<std::string> line = read_continued_line(call, true);
                  const Value word = make_word(call.heap(), line.value_or(""));
                  return line ? parse(call.heap(), word, TextKind::Data) : word;
              }),
    primitive("readword|rw", "Reads a line as one word. At the end of the input, outputs the empty list.",
              [](Call& call) -> Value {
                  const std::optional<std::string> line = read_continued_line(call, false);
                  return line ? word_without_backslashes(call.heap(), *line) : Value::empty_list();
              }),
    primitive("readrawline", "Like readword, but backslashes, bars and tildes mean nothing special.",
              [](Call& call) -> Value { return word_or_end(call, streams_of(call).read_line()); }),
    primitive("readchar|rc", "Reads one character. At the end of the input, outputs the empty list.",
              [](Call& call) -> Value { return word_or_end(call, streams_of(call).read_character()); }),
    primitive("readchars|rcs count", "Reads that many characters as one word, or as many as are left.",
              [](Call& call, Whole count) -> Value {
                  if (count.value < 0) call.out_of_range(call[0], "a count that is not negative");
                  std::string text;
                  for (std::int64_t read = 1; read <= count.value; ++read) {
                      const std::optional<std::string> character = streams_of(call).read_character();
                      if (!character && text.empty()) return Value::empty_list();
                      if (!character) break;
                      text += *character;
                      if (read % 65536 != 0) continue;
                      poll_limits();
                      call.heap().check_room(text.size());
                  }
                  return make_cheapest_word(call.heap(), text);
              }),
    primitive("eofp|eof?", "Whether there is nothing left to read.",
              [](Call& call) { return streams_of(call).at_end(); }),
    primitive("keyp|key?",
              "Whether the file that is being read has more in it. The keyboard cannot be asked.",
              [](Call& call) {
                  if (streams_of(call).reader() == nullptr) throw unknown_call("keyp");
                  return !streams_of(call).at_end();
              }),
    primitive("wait sixtieths", "Pauses for so many sixtieths of a second, if a person is watching.",
              [](Call& call, Real sixtieths) {
                  call.host().flush();
                  // A little at a time, so that an interrupt is noticed.
                  constexpr double longest_pause = 6;
                  double left = call.host().is_interactive() ? sixtieths.value : 0;
                  while (left > 0) {
                      call.host().pause(std::min(left, longest_pause) / 60);
                      poll_limits();
                      left -= longest_pause;
                  }
              }),
};

}  // namespace

Primitives communication_primitives() { return communication_declarations; }

}  // namespace triglot::logo
