#include "scheme/primitives/formatting.hpp"

#include <algorithm>
#include <charconv>

#include "common/data/numbers/number.hpp"
#include "common/text/utf8.hpp"
#include "scheme/data/labels.hpp"
#include "scheme/data/number_syntax.hpp"
#include "scheme/data/printer.hpp"
#include "scheme/primitives/context.hpp"
#include "scheme/primitives/sequences.hpp"

namespace triglot::scheme {
namespace {

class Formatter {
public:
    Formatter(Call& call, std::string_view pattern, Rest arguments)
        : call_(call), pattern_(pattern), arguments_(arguments) {}

    std::string run() {
        while (!pattern_.empty()) {
            if (accept('~')) {
                directive();
            } else {
                text_ += pattern_.front();
                pattern_.remove_prefix(1);
            }
        }
        if (!arguments_.empty()) call_.fail(ErrorKind::Other, "there are more arguments than directives");
        return std::move(text_);
    }

private:
    bool accept(char wanted) {
        if (!pattern_.starts_with(wanted)) return false;
        pattern_.remove_prefix(1);
        return true;
    }

    std::optional<std::uint16_t> number() {
        std::uint16_t value = 0;
        const auto [end, error] = std::from_chars(pattern_.data(), pattern_.data() + pattern_.size(), value);
        if (error == std::errc::result_out_of_range)
            call_.fail(ErrorKind::OutOfRange, "a width is too large");
        if (error != std::errc()) return std::nullopt;
        pattern_.remove_prefix(static_cast<std::size_t>(end - pattern_.data()));
        return value;
    }

    Value argument() {
        if (arguments_.empty()) call_.fail(ErrorKind::Other, "there are more directives than arguments");
        return std::exchange(arguments_, arguments_.subspan(1)).front();
    }

    void directive() {
        const std::size_t width = number().value_or(0);
        const std::optional<std::uint16_t> places = accept(',') ? number() : std::nullopt;
        bool align_right = accept('@');
        if (pattern_.empty()) call_.fail(ErrorKind::Other, "the text ends in the middle of a ~ directive");
        std::size_t length = 0;
        const char32_t letter = utf8::decode(pattern_, length);
        pattern_.remove_prefix(length);

        const std::size_t start = text_.size();
        switch (utf8::to_lower(letter)) {
            case 'a':
            case 'c': append_printed(call_, text_, argument(), Style::Display); break;
            case 's':
            case 'w': append_printed(call_, text_, argument(), Style::Write); break;
            case 'e':
            case 'v': append_printed(call_, text_, argument(), Style::Print); break;
            case 'd': align_right = add_number(10); break;
            case 'b': align_right = add_number(2); break;
            case 'o': align_right = add_number(8); break;
            case 'x': align_right = add_number(16); break;
            case 'f': align_right = places ? add_fixed(*places) : add_number(10); break;
            case '%':
            case 'n': text_.append(std::max<std::size_t>(width, 1), '\n'); return;
            case '&': text_ += text_.empty() || text_.back() == '\n' ? "" : "\n"; return;
            case 't': text_ += '\t'; return;
            case '~': text_ += '~'; return;
            case '\n':
                pattern_.remove_prefix(std::min(pattern_.find_first_not_of(" \t"), pattern_.size()));
                return;
            default: call_.fail(ErrorKind::Other, "there is no directive ~" + utf8::encode(letter));
        }
        if (width == 0) return;
        const std::size_t used = utf8::count(std::string_view(text_).substr(start));
        call_.heap().check_room(text_.size() + width, 2);
        if (used < width) text_.insert(align_right ? start : text_.size(), width - used, ' ');
    }

    // These two say whether the argument was a number.
    bool add_number(int radix) {
        const Value value = argument();
        if (!numbers::is_number(value)) {
            append_printed(call_, text_, value, Style::Display);
            return false;
        }
        text_ += format_number(value, radix);
        return true;
    }

    bool add_fixed(int places) {
        if (arguments_.empty() || !numbers::is_rational(arguments_.front())) return add_number(10);
        std::string digits(static_cast<std::size_t>(places) + 320, ' ');
        const double value = numbers::to_double(argument());
        char* const begin = digits.data();
        text_.append(
            begin, std::to_chars(begin, begin + digits.size(), value, std::chars_format::fixed, places).ptr);
        return true;
    }

    Call& call_;
    std::string_view pattern_;
    Rest arguments_;
    std::string text_;
};

constexpr std::size_t line_width = 79;
constexpr std::size_t deepest_indentation = 60;

bool has_body(std::string_view keyword) {
    constexpr std::string_view keywords[] = {"define", "lambda", "named-lambda", "let",
                                             "let*",   "letrec", "letrec*",      "fluid-let",
                                             "when",   "unless", "do",           "case"};
    return std::ranges::find(keywords, keyword) != std::end(keywords);
}

// Each level is indented further, so the deepest indentation bounds the recursion.
void append_pretty(Call& call, std::string& text, Value value, std::size_t column) {
    if (column > deepest_indentation || !value.is_pair() || !shape_of(value).is_proper() ||
        column + utf8::count(to_text(value, Style::Write, line_width)) <= line_width) {
        return append_printed(call, text, value, Style::Write);
    }
    text += '(';
    append_pretty(call, text, value.car(), column + 1);
    std::size_t indentation = column + 1;
    Value rest = value.cdr();
    if (value.car().is(Type::Symbol) && rest.is_pair()) {
        const std::string_view head = Symbol(value.car()).name();
        const std::size_t after_head = column + utf8::count(head) + 2;
        text += ' ';
        append_pretty(call, text, rest.car(), after_head);
        indentation = has_body(head) ? column + 2 : after_head;
        rest = rest.cdr();
    }
    for (; rest.is_pair(); rest = rest.cdr()) {
        text += '\n';
        text.append(indentation, ' ');
        append_pretty(call, text, rest.car(), indentation);
    }
    text += ')';
}

}  // namespace

void append_printed(Call& call, std::string& text, Value value, Style style) {
    const auto add = [&](std::string_view piece) {
        call.heap().check_room(text.size() + piece.size(), 2);
        text += piece;
    };
    context_of(call).print_to(add, value, style, [&] { return folds_case(call); });
}

std::string format_text(Call& call, std::string_view pattern, Rest arguments) {
    return Formatter(call, pattern, arguments).run();
}

std::string pretty_text(Call& call, Value value) {
    const bool cyclic = !find_labels(value, Labelling::Cycles, no_length_limit).empty();
    std::string text;
    append_pretty(call, text, value, cyclic ? line_width : 0);
    return text;
}

}  // namespace triglot::scheme
