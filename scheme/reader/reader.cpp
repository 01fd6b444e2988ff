#include "scheme/reader/reader.hpp"

#include <unordered_map>

#include "common/text/lookalikes.hpp"
#include "common/text/utf8.hpp"
#include "scheme/data/types.hpp"
#include "scheme/reader/indentation.hpp"
#include "scheme/reader/lexer.hpp"
#include "scheme/reader/literals.hpp"
#include "scheme/reader/opening.hpp"
#include "scheme/reader/racket_literals.hpp"
#include "scheme/reader/string_pool.hpp"

namespace triglot::scheme {
namespace {

using Kind = Token::Kind;

std::string_view abbreviated_keyword(std::string_view mark) {
    static constexpr std::pair<std::string_view, std::string_view> keywords[] = {
        {"'", "quote"},    {"`", "quasiquote"},   {",", "unquote"},   {",@", "unquote-splicing"},
        {"#'", "syntax"},  {"#`", "quasisyntax"}, {"#,", "unsyntax"}, {"#,@", "unsyntax-splicing"},
        {"#rx", "regexp"}, {"#px", "pregexp"},
    };
    return std::ranges::find(keywords, mark, &std::pair<std::string_view, std::string_view>::first)->second;
}

char closer_of(char opener) { return opener == '[' ? ']' : opener == '{' ? '}' : ')'; }

// Builds one datum, as syntax and as data together. Its text is a whole source, or comes from a supply.
class Parser {
public:
    Parser(SyntaxArena& arena, const Source& source, std::size_t offset, bool& fold_case, StringPool* strings,
           Notation notation)
        : arena_(arena),
          source_(&source),
          text_(source.text()),
          lexer_(offset, notation),
          fold_case_(fold_case),
          strings_(strings),
          notation_(notation) {}
    Parser(SyntaxArena& arena, TextSupply& supply, bool& fold_case)
        : arena_(arena), supply_(&supply), text_(supply.pending()), fold_case_(fold_case) {}

    const Syntax* parse() {
        while (true) {
            const Token token = next_token();
            if (token.kind == Kind::End && waiting_.empty()) return nullptr;
            if (token.is_last()) throw unfinished(token);
            const Syntax* datum = take(token);
            while (datum && !waiting_.empty()) datum = give_to_waiting(datum);
            if (datum) return datum;
        }
    }

    std::size_t offset() const { return lexer_.offset(); }

private:
    // A list that is open, or a mark such as ' that applies to the next datum.
    struct Waiting {
        Token token;
        std::size_t first_item;
        std::optional<std::size_t> dot = {};  // The size of items_ when its dot was read.
    };

    // In #0=(a . #0#) the label is used before its datum is whole. Such a use gets a placeholder, and the
    // places that hold it are filled in afterwards.
    struct Label {
        const Syntax* datum = nullptr;    // Once it is whole.
        Syntax* placeholder = nullptr;    // For uses inside the datum itself.
        std::vector<Value*> places = {};  // Where those uses lie.
    };

    Heap& heap() const { return arena_.heap(); }
    Span span(std::size_t begin, std::size_t end) const {
        if (source_) return source_->span(begin, end);
        return {static_cast<std::uint32_t>(begin + 1), static_cast<std::uint32_t>(end + 1)};
    }
    Span span(const Token& token) const { return span(token.begin, token.end); }
    std::string spelling(const Token& token) const { return std::string(token.in(text_)); }
    Error bad(const Token& token, std::string message) const {
        return {ErrorKind::Syntax, std::move(message), span(token)};
    }

    Token next_token() {
        Token token = lexer_.next(text_);
        while (token.is_last() && supply_ && supply_->read_more()) {
            text_ = supply_->pending();
            token = lexer_.next(text_);
        }
        if (token.is_last() && supply_) text_ = supply_->pending();
        return token;
    }

    // The datum that this token completes, if any.
    const Syntax* take(const Token& token) {
        switch (token.kind) {
            case Kind::Close: return close(token);
            case Kind::LabelUse: return use_label(token);
            case Kind::Word: return word(token);
            case Kind::String:
                if (!long_string_ && token.in(text_).find('\n') != std::string_view::npos)
                    long_string_ = token;
                return atom(token);
            case Kind::BarredSymbol:
            case Kind::Character: return atom(token);
            case Kind::Label: labels_[label_name(token)] = {}; break;
            default: break;
        }
        waiting_.push_back({token, items_.size()});
        return nullptr;
    }

    const Syntax* word(const Token& token) {
        const std::string_view text = token.in(text_);
        if (text == "#!fold-case" || text == "#!no-fold-case") {
            fold_case_ = text == "#!fold-case";
            return nullptr;
        }
        if (text != ".") return atom(token);
        if (waiting_.empty() || waiting_.back().token.kind != Kind::Open || waiting_.back().dot) {
            throw bad(token, "a dot belongs only before the last item of a list, as in (a . b)");
        }
        if (items_.size() == waiting_.back().first_item) throw bad(token, "a dot needs an item before it");
        waiting_.back().dot = items_.size();
        return nullptr;
    }

    const Syntax* atom(const Token& token) {
        try {
            return arena_.atom(span(token), value_of(token));
        } catch (Error& error) {
            error.span = span(token);
            throw;
        }
    }

    Value value_of(const Token& token) {
        const std::string_view text = token.in(text_);
        const bool is_racket = notation_ == Notation::Racket;
        switch (token.kind) {
            case Kind::String: {
                const std::string characters = is_racket ? unescape_racket_string(text) : unescape(text);
                return strings_ ? strings_->string(characters) : make_string(heap(), characters);
            }
            case Kind::BarredSymbol: return heap().intern(unescape(text)).value();
            case Kind::Character: return character_value(text);
            default:
                return is_racket ? racket_word_value(heap(), text) : word_value(heap(), text, fold_case_);
        }
    }

    // Returns the larger datum that this one completes, if any.
    const Syntax* give_to_waiting(const Syntax* datum) {
        const Token token = waiting_.back().token;
        if (token.opens()) {
            items_.push_back(datum);
            return nullptr;
        }
        waiting_.pop_back();
        if (token.kind == Kind::DatumComment) return nullptr;
        if (token.kind == Kind::Label) return define_label(token, datum);
        const Symbol keyword = heap().intern(abbreviated_keyword(token.in(text_)));
        const Syntax* const items[] = {arena_.atom(span(token), keyword.value()), datum};
        return make_list(span(token.begin, lexer_.offset()), items, nullptr);
    }

    const Syntax* close(const Token& closer) {
        if (waiting_.empty()) {
            throw bad(closer, "unexpected " + spelling(closer) + ": there is nothing open for it to close");
        }
        const Waiting list = waiting_.back();
        if (!list.token.opens()) throw bad(list.token, spelling(list.token) + " needs a datum after it");
        if (closer_of(list.token.in(text_).back()) != closer.in(text_).back()) {
            throw bad(closer, spelling(closer) + " cannot close " + spelling(list.token))
                .with_note("it was opened here", span(list.token));
        }
        if (list.dot && items_.size() != *list.dot + 1)
            throw bad(closer, "exactly one item must follow a dot");

        const Span whole = span(list.token.begin, closer.end);
        const Forms items = Forms(items_).subspan(list.first_item);
        const Syntax* result = list.token.kind == Kind::OpenVector       ? make_vector(whole, items)
                               : list.token.kind == Kind::OpenBytevector ? make_bytes(whole, items)
                               : list.dot ? make_list(whole, items.first(items.size() - 1), items.back())
                                          : make_list(whole, items, nullptr);
        items_.resize(list.first_item);
        waiting_.pop_back();
        return result;
    }

    const Syntax* make_list(Span whole, Forms items, const Syntax* tail) {
        Value list = tail ? tail->datum : Value::empty_list();
        for (std::size_t index = items.size(); index-- > 0;) {
            list = heap().cons(items[index]->datum, list);
            note_place(items[index], list.car());
            if (index + 1 == items.size()) note_place(tail, list.cdr());
        }
        if (tail && tail->is_combination() && !is_worth_joining(*tail, whole))
            tail = arena_.atom(tail->span, tail->datum);
        return arena_.list(whole, items, tail, list);
    }

    // In the syntax of (a . #0#), the items of the labelled list are copied in after a. A short text can
    // ask for that many times over, as no code does. Past a bound the tail stays one constant, which
    // serves as well in a quotation.
    bool is_worth_joining(const Syntax& tail, Span whole) {
        constexpr std::size_t most_items_copied = 100'000;
        if (tail.span.begin > whole.begin) return true;  // It is written here, and not by a label.
        items_copied_ += tail.size();
        return items_copied_ <= most_items_copied;
    }

    const Syntax* make_vector(Span whole, Forms items) {
        const Value vector = heap().make_vector(items.size(), Value());
        for (std::size_t index = 0; index < items.size(); ++index) {
            vector.slot(index) = items[index]->datum;
            note_place(items[index], vector.slot(index));
        }
        return arena_.vector(whole, items, vector);
    }

    const Syntax* make_bytes(Span whole, Forms items) {
        std::string bytes;
        for (const Syntax* item : items) {
            if (!Argument<Byte>::accepts(item->datum)) {
                throw Error(ErrorKind::Syntax, "a bytevector holds only exact integers from 0 to 255",
                            item->span);
            }
            bytes += static_cast<char>(item->datum.as_small());
        }
        return arena_.atom(whole, make_bytevector(heap(), bytes));
    }

    std::string label_name(const Token& token) const {
        return std::string(text_.substr(token.begin + 1, token.end - token.begin - 2));
    }

    const Syntax* use_label(const Token& token) {
        const auto found = labels_.find(label_name(token));
        if (found == labels_.end()) throw bad(token, spelling(token) + " uses a label that is not defined");
        Label& label = found->second;
        if (label.datum) return label.datum;
        if (!label.placeholder) {
            label.placeholder = arena_.atom(span(token), heap().cons(Value(), Value()));
            placeholders_[label.placeholder] = &label;
        }
        return label.placeholder;
    }

    void note_place(const Syntax* item, Value& place) {
        if (placeholders_.empty()) return;
        if (const auto found = placeholders_.find(item); found != placeholders_.end()) {
            found->second->places.push_back(&place);
        }
    }

    const Syntax* define_label(const Token& token, const Syntax* datum) {
        Label& label = labels_[label_name(token)];
        if (datum == label.placeholder) throw bad(token, spelling(token) + " labels nothing but itself");
        for (Value* place : label.places) *place = datum->datum;
        if (label.placeholder) label.placeholder->datum = datum->datum;
        return label.datum = datum;
    }

    Error unfinished(const Token& token) const {
        if (token.kind == Kind::Unfinished) return unfinished_token(token);
        const Token last = waiting_.back().token;
        if (!last.opens())
            return {ErrorKind::IncompleteInput, spelling(last) + " needs a datum after it", span(last)};
        if (!source_) return {ErrorKind::IncompleteInput, "the input ends inside a list", span(last)};
        return unclosed_form_error(*source_, waiting_.front().token.begin);
    }

    Error unfinished_token(const Token& token) const {
        const char mark = text_[token.begin];
        const char* message = mark == '"'   ? "missing \": this string is never closed"
                              : mark == '|' ? "missing |: this symbol is never closed"
                                            : "missing |#: this comment is never closed";
        Error error(ErrorKind::IncompleteInput, message, span(token.begin, token.begin + 1));
        const std::size_t line = text_.rfind('\n', token.begin) + 1;
        if (auto note = lookalike_note(text_.substr(line, text_.find('\n', token.begin) - line))) {
            error.notes.push_back({*note});
        }
        if (mark == '"' && long_string_) {
            error.notes.push_back({"this earlier string runs past its line, so the \" may be missing here",
                                   span(long_string_->begin, long_string_->begin + 1)});
        }
        return error;
    }

    SyntaxArena& arena_;
    const Source* source_ = nullptr;
    TextSupply* supply_ = nullptr;
    std::string_view text_;
    Lexer lexer_;
    bool& fold_case_;
    StringPool* strings_ = nullptr;
    Notation notation_ = Notation::Standard;
    std::vector<Waiting> waiting_;
    std::vector<const Syntax*> items_;  // Of all the open lists, outermost first.
    std::unordered_map<std::string, Label> labels_;
    std::unordered_map<const Syntax*, Label*> placeholders_;
    std::optional<Token> long_string_;
    std::size_t items_copied_ = 0;
};

}  // namespace

Value read_datum(Heap& heap, TextSupply& supply, bool& fold_case) {
    SyntaxArena arena(heap);
    Parser parser(arena, supply, fold_case);
    try {
        const Syntax* syntax = parser.parse();
        supply.consume(parser.offset());
        return syntax ? syntax->datum : Value::end_of_file();
    } catch (Error& error) {
        if (error.catchable()) supply.locate(error);
        supply.consume(parser.offset());  // So that the next read does not meet the same fault.
        throw;
    }
}

Reader::Reader(const Source& source, bool fold_case, std::size_t offset, Notation notation)
    : source_(&source),
      fold_case_(fold_case),
      offset_(offset == 0 ? opening_of(source.text()).end : offset),
      notation_(notation) {}

const Syntax* Reader::next(SyntaxArena& arena) {
    Parser parser(arena, *source_, offset_, fold_case_, strings_, notation_);
    const Syntax* form = parser.parse();
    offset_ = parser.offset();
    return form;
}

void read_until_fault(Reader reader, Heap& heap, const std::function<void(const Syntax&)>& visit) {
    try {
        while (true) {
            SyntaxArena arena(heap);
            const Syntax* form = reader.next(arena);
            if (!form) return;
            visit(*form);
        }
    } catch (const Error&) {
    } catch (const MemoryExhausted&) {
    }
}

}  // namespace triglot::scheme
