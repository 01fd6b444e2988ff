#include "scheme/data/printer.hpp"

#include <algorithm>
#include <vector>

#include "common/limits/work.hpp"
#include "common/text/utf8.hpp"
#include "scheme/data/atom_text.hpp"
#include "scheme/data/labels.hpp"
#include "scheme/data/objects.hpp"
#include "scheme/data/records.hpp"

namespace triglot::scheme {
namespace {

bool is_stream_pair(Value value) { return value.is_pair() && value.cdr().is(promise_type); }

// A record type that is written <point> is called point.
std::string_view record_name(Value record) {
    const std::string_view name = Record{record}.type_name();
    return name.size() > 2 && name.front() == '<' && name.back() == '>' ? name.substr(1, name.size() - 2)
                                                                        : name;
}

bool changes_when_folded(std::string_view name) {
    const auto may_change = [](unsigned char byte) { return (byte >= 'A' && byte <= 'Z') || byte >= 0x80; };
    return std::ranges::any_of(name, may_change) && utf8::fold_case(name) != name;
}

class Printer {
public:
    // With no sink, the text is kept, and printing stops once it is surely over the limit.
    Printer(Style style, std::size_t limit, const TextSink* sink,
            const std::function<bool()>* folds_case = nullptr)
        : style_(style), limit_(limit), sink_(sink), folds_case_(folds_case) {}

    std::string print(Value root) {
        const Labelling labelling = style_ == Style::WriteShared ? Labelling::Sharing : Labelling::Cycles;
        labels_ = find_labels(root, labelling, times(limit_, 4));
        if (style_ == Style::WriteSimple && !labels_.empty()) {
            throw Error(ErrorKind::Other, "write-simple cannot show a cycle; write can");
        }
        begin(root);
        while (!pending_.empty() && text_.size() <= times(limit_, 4)) {
            const Task task = pending_.back();
            pending_.pop_back();
            resume(task);
            count_work(1);
            if (text_.size() >= piece_bytes) hand_over();
        }
        hand_over();
        return std::move(text_);
    }

private:
    static constexpr std::size_t piece_bytes = 1 << 14;

    // What is left to do for a value that has been opened.
    struct Task {
        enum class Kind : std::uint8_t { List, Stream, Parts, Close };

        Value value;
        std::uint32_t next = 0;  // The next of its parts. For a list or a stream, 1 once the car is done.
        Kind kind;
        char closer;
    };

    static std::size_t times(std::size_t limit, std::size_t factor) {
        return limit > no_length_limit / factor ? no_length_limit : limit * factor;
    }

    void hand_over() {
        if (sink_ == nullptr) return;
        poll_limits();
        (*sink_)(text_);
        text_.clear();
    }

    bool has_label(Value value) const { return !labels_.empty() && labels_.contains(value.bits()); }

    // Writes #0= and returns false the first time; writes #0# and returns true after that.
    bool refer_back(Value value) {
        std::int64_t& number = labels_[value.bits()];
        const bool known = number != unnumbered;
        if (!known) number = labels_used_++;
        text_ += '#' + std::to_string(number) + (known ? '#' : '=');
        return known;
    }

    void open(std::string_view opener, Value value, Task::Kind kind, char closer) {
        text_ += opener;
        pending_.push_back({value, 0, kind, closer});
    }

    void open_object(std::string_view name, Value value) {
        open("#[", value, Task::Kind::Parts, ']');
        text_ += name;
        if (!printed_parts(value).empty()) text_ += ' ';
    }

    bool would_be_folded(Value value) const {
        return folds_case_ != nullptr && value.is(Type::Symbol) &&
               changes_when_folded(Symbol(value).name()) && (*folds_case_)();
    }

    void begin(Value value) {
        if (is_string(value)) count_work(String{value}.size());
        if (has_label(value) && refer_back(value)) return;
        if (is_stream_pair(value)) return open("{", value, Task::Kind::Stream, '}');
        if (value.is_pair()) return open("(", value, Task::Kind::List, ')');
        if (value.is(Type::Vector)) return open("#(", value, Task::Kind::Parts, ')');
        if (value.is(Type::Values)) return open_object("values", value);
        if (value.is(record_type)) return open_object(record_name(value), value);
        if (value.is(cell_type)) return open_object("cell", value);
        if (value.is(promise_type)) return open_object("promise", value);
        if (value.is(error_object_type)) return open_object("error", value);
        if (would_be_folded(value)) return append_between_bars(text_, Symbol(value).name());
        append_atom(text_, value, style_ != Style::Display, times(limit_, 2));
    }

    void resume(Task task) {
        switch (task.kind) {
            case Task::Kind::List:
            case Task::Kind::Stream: return resume_chain(task);
            case Task::Kind::Parts: return resume_parts(task);
            case Task::Kind::Close: text_ += task.closer;
        }
    }

    void resume_chain(Task task) {
        if (task.next == 1) {
            Value rest = task.value.cdr();
            const bool in_stream = task.kind == Task::Kind::Stream;
            if (in_stream && !has_label(rest)) {
                const Delayed promise{rest};
                if (!promise.is_forced()) text_ += " ...";
                rest = promise.is_forced() ? promise.content() : Value::empty_list();
            }
            if (!rest.is_pair() || is_stream_pair(rest) != in_stream || has_label(rest)) {
                return end_chain(task, rest);
            }
            text_ += ' ';
            task.value = rest;
        }
        task.next = 1;
        pending_.push_back(task);
        begin(task.value.car());
    }

    void end_chain(Task task, Value tail) {
        task.kind = Task::Kind::Close;
        pending_.push_back(task);
        if (tail.is_empty_list()) return;
        text_ += " . ";
        begin(tail);
    }

    void resume_parts(Task task) {
        const std::span<const Value> parts = printed_parts(task.value);
        if (task.next == parts.size()) {
            text_ += task.closer;
            return;
        }
        if (task.next > 0) text_ += ' ';
        const Value part = parts[task.next++];
        pending_.push_back(task);
        begin(part);
    }

    Style style_;
    std::size_t limit_;
    const TextSink* sink_;
    const std::function<bool()>* folds_case_;
    std::string text_;
    std::vector<Task> pending_;
    Labels labels_;
    std::int64_t labels_used_ = 0;
};

}  // namespace

std::string to_text(Value value, Style style, std::size_t limit) {
    return shortened(Printer(style, limit, nullptr).print(value), limit);
}

std::string shortened(std::string text, std::size_t limit) {
    if (text.size() <= limit) return text;
    const std::size_t cut = utf8::offset_of(text, limit);
    return cut == text.size() ? text : text.substr(0, cut) + "...";
}

void print_to(const TextSink& sink, Value value, Style style, const std::function<bool()>& folds_case) {
    Printer(style, no_length_limit, &sink, folds_case && style != Style::Display ? &folds_case : nullptr)
        .print(value);
}

}  // namespace triglot::scheme
