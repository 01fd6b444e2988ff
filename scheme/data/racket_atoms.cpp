#include "scheme/data/racket_atoms.hpp"

#include <array>
#include <cstdio>

#include "common/data/numbers/number.hpp"
#include "common/text/utf8.hpp"
#include "scheme/data/atom_text.hpp"
#include "scheme/data/number_syntax.hpp"
#include "scheme/data/objects.hpp"
#include "scheme/data/port.hpp"
#include "scheme/data/records.hpp"

namespace triglot::scheme {
namespace {

// From the escape character to u001B.
void append_code(std::string& text, char32_t code) {
    std::array<char, 12> digits{};
    std::snprintf(digits.data(), digits.size(), code > 0xFFFF ? "U%08X" : "u%04X",
                  static_cast<unsigned>(code));
    text += digits.data();
}

void append_written_string(std::string& text, String string, std::size_t limit) {
    constexpr std::u32string_view escaped = U"\a\b\t\n\v\f\r\x1B\"\\";
    constexpr std::string_view letters = "abtnvfre\"\\";
    text += '"';
    for (std::size_t index = 0; index < std::min(string.size(), limit); ++index) {
        const char32_t code = string[index];
        if (const std::size_t found = escaped.find(code); found != std::u32string_view::npos) {
            text += {'\\', letters[found]};
        } else if (code == ' ' || is_visible(code)) {
            utf8::append(text, code);
        } else {
            append_code(text += '\\', code);
        }
    }
    text += '"';
}

void append_written_character(std::string& text, char32_t code) {
    static constexpr std::pair<char32_t, std::string_view> names[] = {
        {0, "nul"},   {8, "backspace"}, {9, "tab"},    {10, "newline"}, {11, "vtab"},
        {12, "page"}, {13, "return"},   {32, "space"}, {127, "rubout"},
    };
    text += "#\\";
    if (is_visible(code)) return utf8::append(text, code);
    const auto* named = std::ranges::find(names, code, &std::pair<char32_t, std::string_view>::first);
    if (named == std::end(names)) return append_code(text, code);
    text += named->second;
}

void append_written_symbol(std::string& text, std::string_view name) {
    constexpr std::string_view special = " \t\n\r()[]{}\"';`,|\\";
    const bool starts_badly = name.starts_with('#') && !name.starts_with("#%") && !name.starts_with("#:");
    if (!name.empty() && name != "." && !starts_badly && !looks_like_number(name) &&
        name.find_first_of(special) == std::string_view::npos) {
        text += name;
    } else if (name.find('|') == std::string_view::npos) {
        text += "|" + std::string(name) + "|";
    } else {
        if (starts_badly) text += '\\';
        for (const char byte : name) {
            if (special.find(byte) != std::string_view::npos) text += '\\';
            text += byte;
        }
    }
}

std::string opaque(std::string_view kind, std::string_view name = {}) {
    return "#<" + std::string(kind) + (name.empty() ? "" : ":") + std::string(name) + ">";
}

// A promise that has not been forced goes by the name of the procedure that it holds.
std::string name_of_promise(Delayed promise, const ProcedureNamer& name_of) {
    const Value content = promise.content().is_pair() ? promise.content().car() : promise.content();
    return content.is_closure() ? name_of(content) : "";
}

std::string describe(Value value, const ProcedureNamer& name_of) {
    if (value.is_unspecified()) return opaque("void");
    if (value == Value::end_of_file()) return opaque("eof");
    if (numbers::is_number(value)) return format_number(value, 10, Notation::Racket);
    if (value.is_closure() || value.is(Type::Primitive)) return opaque("procedure", name_of(value));
    if (value.is(record_type)) return opaque(Record{value}.type_name());
    if (value.is(record_descriptor_type)) return opaque("struct-type", Symbol(value.slot(0)).name());
    if (value.is(promise_type)) return opaque("promise", name_of_promise({value}, name_of));
    if (value.is(environment_type)) return opaque("namespace");
    if (is_port(value)) return opaque(port_of(value).is_input() ? "input-port" : "output-port");
    return {};
}

}  // namespace

bool is_racket_keyword(Value value) {
    return value.is(Type::Symbol) && Symbol(value).name().starts_with("#:");
}

void append_racket_atom(std::string& text, Value value, bool readable, std::size_t limit,
                        const ProcedureNamer& name_of) {
    if (readable && value.is(Type::Symbol)) return append_written_symbol(text, Symbol(value).name());
    if (readable && is_string(value)) return append_written_string(text, String{value}, limit);
    if (readable && value.is_character()) return append_written_character(text, value.as_character());
    const std::string description = value.is_small() ? "" : describe(value, name_of);
    if (description.empty()) return append_atom(text, value, readable, limit);  // The notations agree.
    text += description;
}

}  // namespace triglot::scheme
