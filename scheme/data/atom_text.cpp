#include "scheme/data/atom_text.hpp"

#include <charconv>

#include "common/data/numbers/number.hpp"
#include "common/eval/procedure.hpp"
#include "common/text/utf8.hpp"
#include "scheme/data/number_syntax.hpp"
#include "scheme/data/port.hpp"

namespace triglot::scheme {
namespace {

void append_integer(std::string& text, std::int64_t number, int radix = 10) {
    char digits[24];
    text.append(digits, std::to_chars(std::begin(digits), std::end(digits), number, radix).ptr);
}

// One character between quotes or bars.
void append_escaped(std::string& text, char32_t code, char32_t delimiter) {
    switch (code) {
        case '\a': text += "\\a"; return;
        case '\b': text += "\\b"; return;
        case '\t': text += "\\t"; return;
        case '\n': text += "\\n"; return;
        case '\r': text += "\\r"; return;
        default: break;
    }
    if (code == delimiter || code == '\\') text += '\\';
    if (code == ' ' || is_visible(code)) return utf8::append(text, code);
    text += "\\x";
    append_integer(text, code, 16);
    text += ';';
}

void append_character(std::string& text, char32_t code) {
    static constexpr std::pair<char32_t, std::string_view> names[] = {
        {0, "null"},    {7, "alarm"},   {8, "backspace"}, {9, "tab"},      {10, "newline"},
        {13, "return"}, {27, "escape"}, {32, "space"},    {127, "delete"},
    };
    text += "#\\";
    if (is_visible(code)) return utf8::append(text, code);
    for (const auto& [named, name] : names) {
        if (named != code) continue;
        text += name;
        return;
    }
    text += 'x';
    append_integer(text, code, 16);
}

// R7RS lets a reader take anything that starts with one of these for a number.
bool starts_like_infinity(std::string_view name) {
    if (name.size() < 6 || (name[0] != '+' && name[0] != '-')) return false;
    const std::string word = utf8::fold_case(name.substr(1, 5));
    return word == "inf.0" || word == "nan.0";
}

bool needs_bars(std::string_view name) {
    if (name.empty() || name == "." || name[0] == '#') return true;
    if (name.find_first_of("()[]\"';`,|\\") != std::string_view::npos) return true;
    for (std::size_t offset = 0; offset < name.size();) {
        if (!is_visible(utf8::decode(name, offset))) return true;
    }
    return name[0] <= '9' && (looks_like_number(name) || starts_like_infinity(name));
}

void append_symbol(std::string& text, std::string_view name, bool readable) {
    if (readable && needs_bars(name)) return append_between_bars(text, name);
    text += name;
}

void append_string(std::string& text, String string, bool readable, std::size_t limit) {
    const std::size_t size = std::min(string.size(), limit);
    if (!readable) return string.append_utf8_to(text, 0, size);
    text += '"';
    for (std::size_t index = 0; index < size; ++index) append_escaped(text, string[index], '"');
    text += '"';
}

void append_bytevector(std::string& text, Bytevector bytevector, std::size_t limit) {
    text += "#u8(";
    for (std::size_t index = 0; index < std::min(bytevector.size(), limit); ++index) {
        if (index > 0) text += ' ';
        append_integer(text, bytevector.data()[index]);
    }
    text += ')';
}

std::string opaque(std::string_view kind, std::string_view name = {}) {
    return "#[" + std::string(kind) + (name.empty() ? "" : " ") + std::string(name) + "]";
}

std::string describe(Value value) {
    if (value.is_boolean()) return value.is_false() ? "#f" : "#t";
    if (value.is_empty_list()) return "()";
    if (value.is_unspecified()) return "#!unspecific";
    if (value == Value::end_of_file()) return "#!eof";
    if (value == Value::absent()) return "#!default";
    if (value.is_marker()) return "#!unassigned";
    if (numbers::is_number(value)) return format_number(value);
    if (value.is_closure()) {
        const ProcedureInfo& info = procedure_info(value);
        return opaque(info.is_library ? "compiled-procedure" : "compound-procedure", info.name.name());
    }
    if (value.is(Type::Primitive)) return opaque("compiled-procedure", primitive_of(value).name());
    if (value.is(Type::Continuation)) return opaque("continuation");
    if (value.is(record_descriptor_type)) return opaque("record-type", Symbol(value.slot(0)).name());
    if (value.is(promise_type)) return opaque("promise");
    if (value.is(lazy_thunk_type)) return opaque("thunk");
    if (value.is(environment_type)) return opaque("environment");
    if (value.is(hash_table_type)) return opaque("hash-table");
    if (is_port(value)) return opaque(port_of(value).is_input() ? "input-port" : "output-port");
    return opaque("object");
}

}  // namespace

bool is_visible(char32_t code) { return code < 128 ? code > ' ' && code != 127 : utf8::is_printable(code); }

void append_between_bars(std::string& text, std::string_view name) {
    text += '|';
    for (std::size_t offset = 0; offset < name.size();) append_escaped(text, utf8::decode(name, offset), '|');
    text += '|';
}

void append_atom(std::string& text, Value value, bool readable, std::size_t limit) {
    if (value.is_small()) return append_integer(text, value.as_small());
    if (value.is(Type::Symbol)) return append_symbol(text, Symbol(value).name(), readable);
    if (is_string(value)) return append_string(text, String{value}, readable, limit);
    if (value.is(bytevector_type)) return append_bytevector(text, Bytevector{value}, limit);
    if (value.is_character()) {
        return readable ? append_character(text, value.as_character())
                        : utf8::append(text, value.as_character());
    }
    text += describe(value);
}

}  // namespace triglot::scheme
