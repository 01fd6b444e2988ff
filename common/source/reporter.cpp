#include "common/source/reporter.hpp"

#include <span>

#include "common/text/counts.hpp"
#include "common/text/fitting.hpp"
#include "common/text/lines.hpp"
#include "common/text/utf8.hpp"

namespace triglot {
namespace {

constexpr std::string_view indent = "    ";
constexpr std::size_t longest_quote = 110;  // In characters.
constexpr std::size_t context_before = 50;
constexpr std::size_t longest_name = 80;
constexpr std::size_t longest_cycle = 6;
constexpr std::size_t innermost_shown = 9;
constexpr std::size_t outermost_shown = 3;

constexpr std::string_view bold = "1", red = "1;31", cyan = "36", dim = "2";

std::string painted(std::string_view text, std::string_view colour, Colouring colouring) {
    if (colouring == Colouring::Plain) return std::string(text);
    return "\x1B[" + std::string(colour) + "m" + std::string(text) + "\x1B[0m";
}

// Cut if it is long, and with any later lines indented.
std::string folded(std::string_view text, std::size_t limit) {
    const std::string kept = cut_in_middle(text, limit);
    std::string shown;
    for (const char32_t code : utf8::decode(trim_end(kept))) {
        utf8::append(shown, code == '\n' || code == '\t' ? code : escape_control(code));
        if (code == '\n') shown += indent;
    }
    return shown;
}

// Part of a line as it will look, and the columns that the span covers in it.
struct Excerpt {
    std::string text;
    std::size_t mark_begin = 0;
    std::size_t mark_end = 0;
};

Excerpt excerpt(std::string_view line, std::size_t begin, std::size_t end) {
    std::size_t at = 0;
    if (utf8::count(line) > longest_quote) {
        at = begin;
        for (std::size_t kept = 0; kept < context_before && at > 0; ++kept) at = utf8::previous(line, at);
    }
    Excerpt result{at > 0 ? "..." : ""};
    std::size_t column = result.text.size();
    for (std::size_t kept = 0; at < line.size() && kept < longest_quote; ++kept) {
        const char32_t code = utf8::decode(line, at);
        const std::string shown = code == '\t' ? std::string(tab_width - column % tab_width, ' ')
                                               : utf8::encode(escape_control(code));
        result.text += shown;
        column += utf8::width(shown);
        if (at <= begin) result.mark_begin = column;
        if (at <= end) result.mark_end = column;
    }
    if (at < line.size()) result.text += "...";
    result.mark_end = std::max(result.mark_end, result.mark_begin + 1);
    return result;
}

bool same_call(const PendingCall& a, const PendingCall& b) {
    return a.procedure == b.procedure && a.called_at == b.called_at && a.repeats == b.repeats;
}

// The first `length` calls come round `rounds` times in all.
struct Cycle {
    std::size_t length = 1;
    std::size_t rounds = 1;
};

Cycle leading_cycle(std::span<const PendingCall> calls) {
    Cycle best;
    for (std::size_t length = 1; length <= longest_cycle; ++length) {
        std::size_t end = length;
        while (end < calls.size() && same_call(calls[end], calls[end - length])) ++end;
        const std::size_t rounds = end / length;
        if (rounds > 1 && rounds * length > best.rounds * best.length) best = {length, rounds};
    }
    return best;
}

struct BacktraceLine {
    std::string text;
    std::size_t calls = 0;  // How many it stands for.
};

BacktraceLine describe_call(const PendingCall& call, std::size_t calls, const Sources& sources) {
    std::string text =
        "in " + (call.procedure.empty() ? "a procedure with no name" : folded(call.procedure, longest_name));
    if (sources.is_users(call.called_at)) text += ", called at " + describe_place(call.called_at, sources);
    if (calls > 1) text += " (" + std::to_string(calls) + " times)";
    return {std::move(text), calls};
}

std::vector<BacktraceLine> fold_backtrace(const Error& error, const Sources& sources) {
    std::vector<BacktraceLine> lines;
    for (std::span calls(error.backtrace); !calls.empty();) {
        const auto [length, rounds] = leading_cycle(calls);
        std::size_t each_round = 0;
        for (const PendingCall& call : calls.first(length)) {
            lines.push_back(describe_call(call, (call.repeats + 1) * (length == 1 ? rounds : 1), sources));
            each_round += call.repeats + 1;
        }
        if (length > 1) {
            lines.push_back({"(those " + std::to_string(length) + " lines come " +
                                 counted(rounds - 1, "more time", Digits::Plain) + ")",
                             each_round * (rounds - 1)});
        }
        calls = calls.subspan(length * rounds);
    }
    const auto left_out = [](std::size_t count) {
        return BacktraceLine{"... " + counted(count, "more call", Digits::Plain)};
    };
    std::size_t omitted = error.omitted_calls;
    if (lines.size() > innermost_shown + outermost_shown + 1) {
        // The outermost calls are worth showing only if they are known.
        const auto first = lines.begin() + innermost_shown;
        const auto last = lines.end() - static_cast<std::ptrdiff_t>(omitted == 0 ? outermost_shown : 0);
        for (auto line = first; line != last; ++line) omitted += line->calls;
        lines.insert(lines.erase(first, last), left_out(omitted));
    } else if (omitted != 0) {
        lines.push_back(left_out(omitted));
    }
    return lines;
}

}  // namespace

std::string describe_place(Span span, const Sources& sources) {
    if (!sources.is_users(span)) return {};
    const Location place = sources.locate(span);
    return escape_controls(place.source->name()) + ":" + std::to_string(place.line) + ":" +
           std::to_string(place.column);
}

std::string quote_source(Span span, const Sources& sources, Colouring colouring) {
    if (!sources.is_users(span)) return {};
    const Location place = sources.locate(span);
    const Excerpt part =
        excerpt(place.line_text, place.offset_in_line, place.offset_in_line + (span.end - span.begin));
    const std::string number = std::to_string(place.line);
    const auto margin = [&](const std::string& label) {
        return std::string(indent) + painted(label + " | ", dim, colouring);
    };
    return margin(number) + part.text + "\n" + margin(std::string(number.size(), ' ')) +
           std::string(part.mark_begin, ' ') +
           painted(std::string(part.mark_end - part.mark_begin, '^'), red, colouring) + "\n";
}

std::string report(const Error& error, const Sources& sources, Colouring colouring) {
    const Source* source = sources.find(error.span);
    std::string text;
    if (source != nullptr && source->origin() == Origin::File) {
        text = painted(describe_place(error.span, sources) + ":", bold, colouring) + " ";
    }
    text += painted(folded(error.message, Error::longest_message), red, colouring) + "\n";
    text += quote_source(error.span, sources, colouring);
    const auto add_line = [&](const std::string& line, std::string_view colour) {
        text += std::string(indent) + painted(line, colour, colouring) + "\n";
    };
    for (const Note& note : error.notes) {
        const bool elsewhere = sources.is_users(note.span) &&
                               sources.find(note.span)->origin() == Origin::File &&
                               sources.find(note.span) != source;
        const std::string place = elsewhere ? " (" + describe_place(note.span, sources) + ")" : "";
        add_line(folded(note.text, Error::longest_message) + place, cyan);
        text += quote_source(note.span, sources, colouring);
    }
    for (const BacktraceLine& line : fold_backtrace(error, sources)) add_line(line.text, dim);
    return text;
}

}  // namespace triglot
