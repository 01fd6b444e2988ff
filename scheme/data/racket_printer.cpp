#include "scheme/data/racket_printer.hpp"

#include <unordered_set>

#include "common/limits/work.hpp"
#include "scheme/data/objects.hpp"
#include "scheme/data/racket_shapes.hpp"
#include "scheme/data/records.hpp"

namespace triglot::scheme {
namespace {

enum class Mode : std::uint8_t {
    Display,
    Write,
    Expression,  // As `print` starts.
    Quoted,      // Inside the quote that it has written.
};

bool is_mutable_pair(Value value) { return style_of(value) == RecordStyle::MutablePair; }
Value first_of(Value pair) { return pair.is_pair() ? pair.car() : pair.slot(1); }
Value rest_of(Value pair) { return pair.is_pair() ? pair.cdr() : pair.slot(2); }

// The mark that stands for a list such as (quote x), or nothing.
std::string_view abbreviation_of(Value list) {
    static constexpr std::pair<std::string_view, std::string_view> marks[] = {
        {"quote", "'"},   {"quasiquote", "`"},   {"unquote", ","},   {"unquote-splicing", ",@"},
        {"syntax", "#'"}, {"quasisyntax", "#`"}, {"unsyntax", "#,"}, {"unsyntax-splicing", "#,@"},
    };
    if (!list.is_pair() || !list.car().is(Type::Symbol)) return {};
    if (!list.cdr().is_pair() || !list.cdr().cdr().is_empty_list()) return {};
    for (const auto& [name, mark] : marks) {
        if (Symbol(list.car()).name() == name) return mark;
    }
    return {};
}

class Printer {
public:
    Printer(const TextSink& sink, Value root, const RacketPrinting& settings, std::size_t limit)
        : sink_(sink),
          settings_(settings),
          limit_(limit),
          shapes_(root, limit, settings.all_pairs_are_mutable) {}

    void print(Value root, Mode mode) {
        begin(root, mode);
        while (!tasks_.empty() && bytes_sent_ + text_.size() <= limit_) {
            const Task task = tasks_.back();
            tasks_.pop_back();
            text_ += task.text;
            if (task.kind == Task::Kind::Whole) begin(task.value, task.mode);
            if (task.kind == Task::Kind::RestOfList) continue_list(task.value, task.mode);
            count_work(1);
            if (text_.size() >= piece_bytes) hand_over();
        }
        hand_over();
    }

private:
    static constexpr std::size_t piece_bytes = 1 << 14;

    // Some text, and perhaps a value after it. The next task is the last on the stack.
    struct Task {
        enum class Kind : std::uint8_t { TextOnly, Whole, RestOfList };

        std::string_view text;
        Kind kind = Kind::TextOnly;
        Value value = {};
        Mode mode = Mode::Display;
    };

    void hand_over() {
        poll_limits();
        sink_(text_);
        bytes_sent_ += text_.size();
        text_.clear();
    }

    void later(std::string_view text) { tasks_.push_back({text}); }
    void later(std::string_view text, Value value, Mode mode) {
        tasks_.push_back({text, Task::Kind::Whole, value, mode});
    }

    // The values with spaces between them, and then a closing parenthesis.
    void finish_with(const std::vector<Value>& values, Mode mode, std::string_view before_first = " ") {
        later(")");
        for (std::size_t index = values.size(); index-- > 0;)
            later(index == 0 ? before_first : " ", values[index], mode);
    }

    std::vector<Value> parts_of(Value value) const {
        RacketParts parts = racket_parts(value, limit_);
        if (!parts.is_in_racket_order && settings_.on_unsorted_table) settings_.on_unsorted_table();
        return std::move(parts.values);
    }

    void begin(Value value, Mode mode) {
        if (const auto label = shapes_.label_of(value)) {
            const bool is_first = labelled_.insert(*label).second;
            text_ += '#' + std::to_string(*label) + (is_first ? '=' : '#');
            if (!is_first) return;
        }
        if (mode == Mode::Expression) {
            if (shapes_.needs_constructor(value)) return begin_construction(value);
            const bool is_data = has_racket_parts(value) && !value.is(promise_type);
            if (is_data || value.is(Type::Symbol) || value.is_empty_list()) text_ += '\'';
            mode = Mode::Quoted;
        }
        if (has_racket_parts(value)) return begin_data(value, mode);
        append_racket_atom(text_, value, mode != Mode::Display, limit_, settings_.name_of);
    }

    // As the call that would make it.
    void begin_construction(Value value) {
        std::vector<Value> parts;
        std::string_view name;
        if (value.is_pair() && settings_.all_pairs_are_mutable) {
            parts = parts_of(value);
            name = "mcons";
        } else if (value.is_pair()) {
            do {
                parts.push_back(value.car());
                value = value.cdr();
            } while (value.is_pair() && !shapes_.label_of(value) && parts.size() < limit_);
            name = value.is_empty_list() ? "list" : parts.size() == 1 ? "cons" : "list*";
            if (!value.is_empty_list()) parts.push_back(value);
        } else {
            parts = parts_of(value);
            name = value.is(Type::Vector) ? "vector" : name_of({value});
        }
        (text_ += '(') += name;
        finish_with(parts, Mode::Expression);
    }

    static std::string_view name_of(Record record) {
        if (style_of(record.value) != RecordStyle::Table) return record.type_name();
        return Symbol(record.fields()[Record::TableKind]).name();
    }

    void begin_data(Value value, Mode mode) {
        if (const auto mark = abbreviation_of(value); mode == Mode::Quoted && !mark.empty())
            return later(mark, value.cdr().car(), mode);
        if (value.is_pair() || is_mutable_pair(value)) {
            const bool is_curly =
                (!value.is_pair() || settings_.all_pairs_are_mutable) && settings_.curly_pairs;
            later(is_curly ? "}" : ")");
            return continue_from(is_curly ? "{" : "(", value, mode);
        }
        const std::vector<Value> parts = parts_of(value);
        if (value.is(promise_type)) {
            later(">");
            later("#<promise!", parts[0], mode == Mode::Quoted ? Mode::Write : mode);
        } else if (value.is(Type::Vector)) {
            text_ += "#(";
            finish_with(parts, mode, "");
        } else if (style_of(value) == RecordStyle::Box) {
            later("#&", parts[0], mode);
        } else if (style_of(value) == RecordStyle::Table) {
            ((text_ += '#') += name_of({value})) += '(';
            later(parts.empty() ? ")" : "))");
            for (std::size_t index = parts.size(); index > 0; index -= 2) {
                later(" . ", parts[index - 1], mode);
                later(index == 2 ? "(" : ") (", parts[index - 2], mode);
            }
        } else {
            (text_ += "#(struct:") += name_of({value});
            finish_with(parts, mode);
        }
    }

    void continue_from(std::string_view text, Value pair, Mode mode) {
        tasks_.push_back({"", Task::Kind::RestOfList, pair, mode});
        later(text, first_of(pair), mode);
    }

    // The car of the pair has been printed.
    void continue_list(Value pair, Mode mode) {
        const Value rest = rest_of(pair);
        if (rest.is_empty_list()) return;
        const bool is_same_sort = pair.is_pair() ? rest.is_pair() : is_mutable_pair(rest);
        const bool is_abbreviated = mode == Mode::Quoted && !abbreviation_of(rest).empty();
        if (!is_same_sort || is_abbreviated || shapes_.label_of(rest)) return later(" . ", rest, mode);
        continue_from(" ", rest, mode);
    }

    const TextSink& sink_;
    const RacketPrinting& settings_;
    std::size_t limit_;
    RacketShapes shapes_;
    std::string text_;
    std::size_t bytes_sent_ = 0;
    std::vector<Task> tasks_;
    std::unordered_set<std::size_t> labelled_;
};

}  // namespace

void print_as_racket(const TextSink& sink, Value value, Style style, const RacketPrinting& settings,
                     std::size_t limit) {
    const Mode mode = style == Style::Display                           ? Mode::Display
                      : style == Style::Print && settings.as_expression ? Mode::Expression
                                                                        : Mode::Write;
    Printer(sink, value, settings, limit).print(value, mode);
}

}  // namespace triglot::scheme
