#include "logo/data/printer.hpp"

#include <cmath>
#include <unordered_map>
#include <vector>

#include "common/data/numbers/digits.hpp"
#include "common/eval/interpreter.hpp"
#include "common/limits/work.hpp"
#include "common/text/utf8.hpp"
#include "logo/data/spelling.hpp"

namespace triglot::logo {
namespace {

constexpr std::size_t fewest_letters_shown = 10;  // Whatever the width limit.
constexpr std::size_t bytes_between_checks = 1 << 16;

// Whether the reader would lose this character, or split the word there, if it were written plainly.
bool needs_escape(std::string_view text, std::size_t index) {
    if (text[index] == '~') return index + 1 == text.size();
    return std::string_view(" \t\n\r\f\v[]{};\\|").find(text[index]) != std::string_view::npos;
}

// Whether bars around all the rest of the word would change nothing but how it looks.
bool can_bar_whole(const WordText& word, std::size_t begin) {
    if (word.marks().empty()) return false;
    for (std::size_t index = begin; index < word.text().size(); ++index) {
        const char how = word.marks()[index];
        if (is_special(word.text()[index]) && how == mark::none) return false;
        if (how == mark::backslashed && word.text()[0] == '"') return false;
    }
    return true;
}

void write_for_reader(std::string& out, const WordText& word) {
    const std::string_view text = word.text();
    if (text.empty()) {
        out += "||";
        return;
    }
    const auto mark_at = [&](std::size_t index) {
        return word.marks().empty() ? mark::none : word.marks()[index];
    };
    const std::size_t begin = (text[0] == '"' || text[0] == ':') && mark_at(0) == mark::none ? 1 : 0;
    const bool whole = can_bar_whole(word, begin);
    out += text.substr(0, begin);
    bool between_bars = false;
    for (std::size_t index = begin; index < text.size(); ++index) {
        const bool barred = whole || mark_at(index) == mark::barred;
        if (barred != between_bars) out += '|';
        between_bars = barred;
        const bool escaped = barred ? text[index] == '|' || text[index] == '\\'
                                    : mark_at(index) != mark::none || needs_escape(text, index);
        if (escaped) out += '\\';
        out += text[index];
    }
    if (between_bars) out += '|';
}

// With every digit that it takes to get the same float again.
std::string exact_spelling(double x) {
    if (std::isnan(x)) return "nan";
    if (std::isinf(x)) return x > 0 ? "1e999" : "-1e999";
    const numbers::Decimal decimal = numbers::shortest_decimal(x);
    if (decimal.exponent > -5 && decimal.exponent < 15) return decimal.positional();
    return decimal.significand() + "e" + std::to_string(decimal.exponent);
}

// The pairs and arrays that lie inside themselves, each with its label; 0 until it has been printed.
using Labels = std::unordered_map<std::uint64_t, int>;

Labels find_cycles(Value root) {
    Labels labels;
    std::unordered_map<std::uint64_t, bool> is_open;
    std::vector<std::pair<Value, std::size_t>> path;
    const auto visit = [&](Value value) {
        if (!value.is_pair() && !is_array(value)) return;
        const auto [entry, is_new] = is_open.emplace(value.bits(), true);
        if (is_new) path.emplace_back(value, 0);
        if (!is_new && entry->second) labels.emplace(value.bits(), 0);
    };
    for (visit(root); !path.empty();) {
        const Value value = path.back().first;
        const std::span<Value> parts = value.is_pair() ? std::span(value.address(), 2) : Array{value}.items();
        const std::size_t next = path.back().second++;
        if (next < parts.size()) {
            visit(parts[next]);
        } else {
            is_open[value.bits()] = false;
            path.pop_back();
        }
    }
    return labels;
}

class Printer {
public:
    Printer(std::string& out, const PrintStyle& style, Labels labels = {})
        : out_(out), start_(out.size()), style_(style), labels_(std::move(labels)) {}

    // False if it has no labels, and finds that it needs some.
    bool print(Value value) {
        begin(value, style_.outer_brackets || labels_.contains(value.bits()));
        while (!open_.empty() && !found_cycle_ && written() <= style_.length_limit) {
            step();
            if (written() > next_check_) check_limits();
        }
        if (written() > style_.length_limit) cut();
        return !found_cycle_;
    }

private:
    struct Open {
        Value whole;
        Value rest;  // Of a list.
        std::size_t count = 0;
        bool has_brackets = true;
        CycleCheck circle = {};
    };

    std::size_t written() const { return out_.size() - start_; }

    void check_limits() {
        poll_limits();
        if (style_.interpreter != nullptr) style_.interpreter->heap().check_room(written(), 2);
        next_check_ = written() + bytes_between_checks;
    }

    // What is cut to a length is for a message or a view, and is no work of the program's.
    void count_printing(std::size_t items) const {
        if (style_.length_limit == no_limit) count_work(items);
    }

    void cut() {
        std::size_t size = start_ + style_.length_limit;
        while (size > start_ && utf8::is_continuation(out_[size])) --size;
        out_.resize(size);
        out_ += "...";
    }

    void write_word(Value word) {
        if (word.is_boolean() && !style_.truth_words[0].empty()) {
            out_ += style_.truth_words[word.is_false() ? 0 : 1];
            return;
        }
        const WordText text(word);
        if (is_word_object(word)) count_printing(text.characters());
        const std::size_t most = std::max(style_.width_limit, fewest_letters_shown);
        if (text.characters() > most) {
            (out_ += text.text().substr(0, text.offset_of(most))) += "...";
        } else if (style_.every_digit && word.is_float()) {
            out_ += exact_spelling(word.as_float());
        } else if (style_.reads_back) {
            write_for_reader(out_, text);
        } else {
            out_ += text.text().substr(0, std::max(style_.length_limit, style_.length_limit + 1));
        }
    }

    // Writes the value's label if it has one. True if that is all there is to write.
    bool write_label(Value value) {
        const auto label = labels_.find(value.bits());
        if (label == labels_.end()) return false;
        const bool is_repeat = label->second != 0;
        if (!is_repeat) label->second = ++labels_used_;
        out_ += "#" + std::to_string(label->second) + (is_repeat ? "#" : "=");
        return is_repeat;
    }

    void begin(Value value, bool has_brackets = true) {
        // A list that is printed without its brackets is no level of depth.
        const bool inside_bare_list = !open_.empty() && !open_[0].has_brackets && !is_array(open_[0].whole);
        const bool is_bare_list = !has_brackets && is_list(value);
        if (!is_bare_list && open_.size() - (inside_bare_list ? 1 : 0) >= style_.depth_limit) {
            out_ += "...";
        } else if (is_word(value)) {
            write_word(value);
        } else if (!is_list(value) && !is_array(value)) {
            out_ += value.is_procedure() ? "#<procedure>" : "#<no value>";
        } else if (!write_label(value)) {
            // Brent's cycle detection: inside a circular structure the same lists are opened again and again,
            // so before long one is the same as the list at the last depth that was a power of two.
            const bool repeats = !open_.empty() && open_[std::bit_floor(open_.size()) - 1].whole == value;
            found_cycle_ = repeats && labels_.empty();
            if (is_array(value) || has_brackets) out_ += is_array(value) ? '{' : '[';
            open_.push_back({value, value, 0, has_brackets});
        }
    }

    void end() {
        const Open& open = open_.back();
        if (!is_array(open.whole)) {
            if (open.has_brackets) out_ += ']';
        } else {
            const std::int64_t origin = Array{open.whole}.origin();
            out_ += style_.reads_back && origin != 1 ? "}@" + std::to_string(origin) : "}";
        }
        open_.pop_back();
    }

    // Writes the next member of the innermost open list or array, or closes it.
    void step() {
        Open& open = open_.back();
        const bool in_array = is_array(open.whole);
        if (in_array ? open.count == Array{open.whole}.size() : !open.rest.is_pair()) {
            end();
            return;
        }
        if (open.count > 0) out_ += ' ';
        const std::size_t index = open.count++;
        count_printing(1);
        if (index >= style_.width_limit) {
            out_ += "...";
            end();
        } else if (in_array) {
            begin(Array{open.whole}.items()[index]);
        } else if (index > 0 && labels_.contains(open.rest.bits())) {
            out_ += ". ";
            begin(std::exchange(open.rest, Value::empty_list()));
        } else if (labels_.empty() && open.circle.has_seen(open.rest)) {
            found_cycle_ = true;
        } else {
            begin(std::exchange(open.rest, open.rest.cdr()).car());
        }
    }

    std::string& out_;
    std::size_t start_;
    const PrintStyle& style_;
    Labels labels_;
    int labels_used_ = 0;
    std::vector<Open> open_;
    std::size_t next_check_ = bytes_between_checks;
    bool found_cycle_ = false;
};

}  // namespace

// Nearly nothing is circular, so the first try does not search for cycles. It only notices that it is in one.
void print_to(std::string& text, Value value, const PrintStyle& style) {
    const std::size_t start = text.size();
    if (Printer(text, style).print(value)) return;
    text.resize(start);
    Printer(text, style, find_cycles(value)).print(value);
}

std::string shown(Value value, std::size_t length_limit) {
    std::string text;
    print_to(text, value, {.length_limit = length_limit});
    return text;
}

std::string printed(Value value, std::size_t length_limit) {
    std::string text;
    print_to(text, value, {.outer_brackets = false, .length_limit = length_limit});
    return text;
}

}  // namespace triglot::logo
