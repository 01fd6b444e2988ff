// Reading from ports. Each of these makes its result before it consumes the input, so that it can be
// tried again if memory runs short.
#include <algorithm>

#include "common/text/utf8.hpp"
#include "scheme/data/port.hpp"
#include "scheme/primitives/context.hpp"
#include "scheme/primitives/read_errors.hpp"
#include "scheme/primitives/sequences.hpp"
#include "scheme/primitives/tables.hpp"
#include "scheme/reader/reader.hpp"

namespace triglot::scheme {
namespace {

using GivenPort = std::optional<Value>;

InputPort& byte_port(Call& call, GivenPort port) { return input_port(call, port, Port::Content::Bytes); }

class PortSupply final : public TextSupply {
public:
    PortSupply(Call& call, InputPort& port) : call_(call), port_(port) {}

    std::string_view pending() override { return port_.available(); }
    bool read_more() override {
        poll_limits();
        return port_.fetch();
    }
    void consume(std::size_t bytes) override { port_.consume(bytes); }
    void locate(Error& error) override { locate_read_error(call_, port_, error); }

private:
    Call& call_;
    InputPort& port_;
};

// The book's driver loops never test for the end of the input, and would prompt for ever.
void count_end_of_input(Call& call) {
    constexpr int most_unchecked_ends = 100;
    int& ends = context_of(call).ports().unchecked_ends;
    if (++ends <= most_unchecked_ends) return;
    ends = 0;
    throw Error(ErrorKind::Other, "read: the input has ended, but the program keeps reading", call.span())
        .with_note("test what read gives with eof-object?");
}

Value read(Call& call, InputPort& port) {
    PortSupply supply(call, port);
    const bool before = port.fold_case ? *port.fold_case : folds_case(call);
    bool fold_case = before;
    const Value datum = read_datum(call.heap(), supply, fold_case);
    if (fold_case != before) port.fold_case = fold_case;
    if (port.is_console() && datum == Value::end_of_file()) count_end_of_input(call);
    // The Enter that ends a typed datum is not an empty line for the next read-line.
    if (port.is_console() && port.available().find_first_not_of(" \t\n") == std::string_view::npos) {
        port.consume(port.available().size());
    }
    return datum;
}

// The console gives whole lines, so a line never needs a second fetch.
Value read_line(Call& call, InputPort& port) {
    if (!port.peek_character().is_character()) return Value::end_of_file();
    const std::string_view text = port.available();
    const auto length = static_cast<std::size_t>(
        std::ranges::find_if(text, [](char byte) { return byte == '\n' || byte == '\r'; }) - text.begin());
    const Value line = make_string(call.heap(), text.substr(0, length));
    port.consume(std::min(text.size(), length + (text.substr(length).starts_with("\r\n") ? 2 : 1)));
    return line;
}

Value read_string(Call& call, InputPort& port, std::size_t count) {
    std::size_t length = 0;
    for (std::size_t taken = 0; taken < count; ++taken) {
        if (length == port.available().size()) {
            poll_limits();
            call.heap().check_room(length);
            if (!port.fetch()) break;
        }
        utf8::decode(port.available(), length);
    }
    if (length == 0 && count > 0) return Value::end_of_file();
    const Value string = make_string(call.heap(), port.available().substr(0, length));
    port.consume(length);
    return string;
}

Value next_byte(InputPort& port, bool advance) {
    if (port.available().empty()) return Value::end_of_file();
    const auto byte = static_cast<std::uint8_t>(port.available().front());
    if (advance) port.consume(1);
    return Value::small(byte);
}

constexpr Primitive input_declarations[] = {
    primitive("read port", "The next datum from port, or from the current input.",
              [](Call& call, GivenPort port) { return read(call, input_port(call, port)); }),
    primitive("read-char port", "The next character, or an end-of-file object.",
              [](Call& call, GivenPort port) { return input_port(call, port).read_character(); }),
    primitive("peek-char port", "The next character, which is left to be read.",
              [](Call& call, GivenPort port) { return input_port(call, port).peek_character(); }),
    primitive("read-line port", "The rest of the line, without its ending.",
              [](Call& call, GivenPort port) { return read_line(call, input_port(call, port)); }),
    primitive(
        "read-string k port", "A string of the next k characters, or of as many as are left.",
        [](Call& call, Index k, GivenPort port) { return read_string(call, input_port(call, port), k); }),
    primitive("char-ready? port", "Whether a character can be read without waiting.",
              [](Call& call, GivenPort port) { return !input_port(call, port).would_wait(); }),
    primitive("read-u8 port", "The next byte, or an end-of-file object.",
              [](Call& call, GivenPort port) { return next_byte(byte_port(call, port), true); }),
    primitive("peek-u8 port", "The next byte, which is left to be read.",
              [](Call& call, GivenPort port) { return next_byte(byte_port(call, port), false); }),
    primitive("u8-ready? port", "Whether a byte can be read without waiting.",
              [](Call& call, GivenPort port) { return !byte_port(call, port).would_wait(); }),
    primitive("read-bytevector k port", "A bytevector of the next k bytes, or of as many as are left.",
              [](Call& call, Index k, GivenPort given) {
                  InputPort& port = byte_port(call, given);
                  const std::string_view bytes = port.available().substr(0, k);
                  if (bytes.empty() && k > 0) return Value::end_of_file();
                  const Value result = make_bytevector(call.heap(), bytes);
                  port.consume(bytes.size());
                  return result;
              }),
    primitive("read-bytevector! bytevector port start end",
              "Reads bytes into bytevector, and gives their number.",
              [](Call& call, Bytevector bytevector, GivenPort given, Bound start, Bound end) {
                  InputPort& port = byte_port(call, given);
                  const Range range = range_of(call, bytevector.size(), start, end);
                  const std::string_view bytes = port.available().substr(0, range.size());
                  if (bytes.empty() && range.size() > 0) return Value::end_of_file();
                  std::ranges::copy(bytes, bytevector.data() + range.begin);
                  port.consume(bytes.size());
                  return from_size(bytes.size());
              }),
    primitive("eof-object", "The object that marks the end of input.",
              [](Call&) { return Value::end_of_file(); }),
    primitive("eof-object? object", "Whether object marks the end of input.",
              [](Call& call, Value object) {
                  if (object != Value::end_of_file()) return false;
                  context_of(call).ports().unchecked_ends = 0;
                  return true;
              }),
};

}  // namespace

Primitives input_primitives() { return input_declarations; }

}  // namespace triglot::scheme
