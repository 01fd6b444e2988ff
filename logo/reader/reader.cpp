#include "logo/reader/reader.hpp"

#include <charconv>

#include "common/text/lines.hpp"
#include "logo/data/errors.hpp"
#include "logo/reader/lexer.hpp"

namespace triglot::logo {
namespace {

char closer_of(char opener) {
    switch (opener) {
        case '[': return ']';
        case '{': return '}';
        case '(': return ')';
        default: return opener;
    }
}

// Reads one Line.
class LineReader {
public:
    LineReader(Heap& heap, const Source* source, std::string_view text, std::size_t offset, TextKind kind,
               const Dialect& dialect)
        : heap_(heap),
          source_(source),
          text_(text),
          kind_(kind),
          dialect_(dialect),
          lexer_(text, offset, kind),
          items_(heap) {
        indentation_ = indentation_at(offset);
    }

    // Gives the lexeme that ended the line.
    Lexeme read() {
        for (;;) {
            const Lexeme lexeme = lexer_.next();
            if (lexeme.kind == LexemeKind::End) {
                if (lexer_.between_bars()) missing_closer({last_bar_}, ErrorKind::IncompleteInput);
                if (const Opener* opener = innermost()) missing_closer(*opener, ErrorKind::IncompleteInput);
            }
            if (lexeme.kind == LexemeKind::End ||
                (lexeme.kind == LexemeKind::Newline && innermost() == nullptr)) {
                finish_word();
                return lexeme;
            }
            take(lexeme);
        }
    }

    Value items() { return items_.finish(); }

private:
    struct Opener {
        std::size_t offset = 0;
        std::size_t indentation = 0;  // Of its line.
    };
    struct OpenList {
        Opener opener;
        ListBuilder outer_items;
    };
    // When a ] is missing, the later ones close the wrong lists, and the [ that is left over may be far from
    // the mistake. A better guess is the first [ whose list goes on to a line that is indented no further.
    struct Unclosed {
        Opener opener;
        std::size_t belongs_at;  // Where its closer is probably missing.
    };

    void take(const Lexeme& lexeme) {
        switch (lexeme.kind) {
            case LexemeKind::Letters: add_letters(lexeme, lexeme.text, mark::none); break;
            case LexemeKind::Escape: add_letters(lexeme, escaped_by(lexeme), mark::backslashed); break;
            case LexemeKind::Bar:
                last_bar_ = lexeme.begin;
                add_letters(lexeme, "", mark::none);
                break;
            case LexemeKind::OpenParenthesis:
                // Text that a program made is read whole, so its parentheses need not hold lines together.
                if (lists_.empty() && source_ != nullptr)
                    parentheses_.push_back({lexeme.begin, indentation_});
                add_letters(lexeme, lexeme.text, mark::none);
                break;
            case LexemeKind::CloseParenthesis:
                if (lists_.empty() && !parentheses_.empty()) parentheses_.pop_back();
                add_letters(lexeme, lexeme.text, mark::none);
                break;
            case LexemeKind::OpenList:
            case LexemeKind::OpenArray: open(lexeme); break;
            case LexemeKind::CloseList:
            case LexemeKind::CloseArray: close(lexeme); break;
            case LexemeKind::Blanks: finish_word(); break;
            case LexemeKind::Newline:
                finish_word();
                continue_at(lexeme.end());
                break;
            default: break;  // A word goes on after a comment and a tilde.
        }
    }

    std::string_view escaped_by(const Lexeme& lexeme) const {
        return kind_ == TextKind::PlainPunctuation && lexeme.text == "\\n" ? "\n" : lexeme.text.substr(1);
    }

    void add_letters(const Lexeme& lexeme, std::string_view letters, char how) {
        if (!word_begin_) word_begin_ = lexeme.begin;
        last_end_ = lexeme.end();
        if (lexer_.between_bars()) how = mark::barred;
        for (std::size_t index = 0; how != mark::none && index < letters.size(); ++index) {
            if (!is_special(letters[index])) continue;
            marks_.resize(word_.size() + index, mark::none);
            marks_ += how;
        }
        word_ += letters;
    }

    void finish_word() {
        if (!word_begin_) return;
        if (!marks_.empty()) marks_.resize(word_.size(), mark::none);
        // A number in a list is probably data. As a small integer it is quick, but has no span.
        const bool is_data = !lists_.empty() || source_ == nullptr;
        const bool may_subtract = word_.starts_with('-') && dialect_.system->has_own_operators;
        const bool may_be_number = is_data && !word_.empty() && word_[0] <= '9' && !may_subtract;
        const Span place = span(*word_begin_, last_end_);
        items_.add(may_be_number ? make_cheapest_word(heap_, word_, place, marks_)
                                 : make_word(heap_, word_, place, marks_));
        word_begin_.reset();
        word_.clear();
        marks_.clear();
    }

    void open(const Lexeme& lexeme) {
        finish_word();
        if (lists_.size() % 65536 == 65535) heap_.check_room(lists_.size(), 2 * sizeof(OpenList));
        lists_.push_back({{lexeme.begin, indentation_}, items_});
        items_ = ListBuilder(heap_);
        last_end_ = lexeme.end();
    }

    void close(const Lexeme& lexeme) {
        finish_word();
        const char closer = lexeme.text[0];
        if (lists_.empty() || closer_of(text_[lists_.back().opener.offset]) != closer) unexpected(lexeme);
        const Value members = items_.finish();
        items_ = lists_.back().outer_items;
        lists_.pop_back();
        items_.add(closer == ']' ? members : array_of(members, lexeme.text));
        last_end_ = lexeme.end();
    }

    Value array_of(Value members, std::string_view closer) {
        std::int64_t origin = 1;
        if (closer.size() > 2) std::from_chars(closer.data() + 2, closer.data() + closer.size(), origin);
        std::size_t size = 0;
        for (Value rest = members; rest.is_pair(); rest = rest.cdr()) ++size;
        const Array array = make_array(heap_, size, origin);
        for (Value& item : array.items()) {
            item = members.car();
            members = members.cdr();
        }
        return array.value;
    }

    const Opener* innermost() const {
        if (!lists_.empty()) return &lists_.back().opener;
        return parentheses_.empty() ? nullptr : &parentheses_.back();
    }

    std::size_t indentation_at(std::size_t line) const {
        std::size_t columns = 0;
        for (; line < text_.size() && (text_[line] == ' ' || text_[line] == '\t'); ++line) {
            columns += text_[line] == '\t' ? tab_width - columns % tab_width : 1;
        }
        return columns;
    }

    // Something is still open at the start of a line.
    void continue_at(std::size_t line) {
        const std::size_t first = text_.find_first_not_of(" \t", line);
        if (first == std::string_view::npos || text_[first] == '\n' || text_[first] == ';') return;
        indentation_ = indentation_at(line);

        const Opener& opener = *innermost();
        const bool closes = text_[first] == closer_of(text_[opener.offset]);
        const bool outdented =
            closes ? indentation_ < opener.indentation : indentation_ <= opener.indentation;
        // A list whose first line is not indented has a writer who does not indent.
        if (last_end_ == opener.offset + 1 && outdented) follows_indentation_ = false;
        if (outdented && follows_indentation_ && !first_unclosed_) first_unclosed_ = {opener, last_end_};

        if (kind_ != TextKind::Data && is_end_line(text_.substr(line), dialect_)) {
            missing_closer(opener, ErrorKind::Syntax);
        }
    }

    [[noreturn]] void missing_closer(const Opener& last_open, ErrorKind kind) const {
        const bool is_bar = text_[last_open.offset] == '|';
        const bool use_guess =
            first_unclosed_ && text_[first_unclosed_->opener.offset] == text_[last_open.offset];
        const Unclosed unclosed = use_guess ? *first_unclosed_ : Unclosed{last_open, last_end_};
        const std::string opener(1, text_[unclosed.opener.offset]);
        const std::string closer(1, closer_of(opener[0]));

        Error error(kind, "This " + opener + " has no matching " + closer + ".",
                    span(unclosed.opener.offset, unclosed.opener.offset + 1));
        error.code = static_cast<int>(ErrorCode::MissingEnd);
        if (is_bar) {
            error.notes.push_back({"to put a bar in a word, write \\|"});
        } else if (source_ != nullptr) {
            error.notes.push_back({"the " + closer + " probably belongs here",
                                   span(unclosed.belongs_at, unclosed.belongs_at + 1)});
        }
        throw std::move(error);
    }

    [[noreturn]] void unexpected(const Lexeme& lexeme) const {
        const bool is_bracket = lexeme.kind == LexemeKind::CloseList;
        Error error(ErrorKind::Syntax, is_bracket ? "This ] has no matching [." : "This } has no matching {.",
                    span(lexeme.begin, lexeme.begin + 1));
        error.code = static_cast<int>(is_bracket ? ErrorCode::UnexpectedBracket : ErrorCode::UnexpectedBrace);
        if (!lists_.empty()) {
            const std::size_t opener = lists_.back().opener.offset;
            error.notes.push_back(
                {std::string("the ") + text_[opener] + " before it is still open", span(opener, opener + 1)});
        }
        throw std::move(error);
    }

    Span span(std::size_t begin, std::size_t end) const {
        return source_ != nullptr ? source_->span(begin, end) : Span();
    }

    Heap& heap_;
    const Source* source_;
    std::string_view text_;
    TextKind kind_;
    const Dialect& dialect_;
    Lexer lexer_;

    ListBuilder items_;  // Of the innermost open list.
    std::vector<OpenList> lists_;
    std::vector<Opener> parentheses_;  // Outside any list.

    std::optional<std::size_t> word_begin_;
    std::string word_;
    std::string marks_;

    std::size_t last_end_ = 0;  // Of the last word or bracket.
    std::size_t last_bar_ = 0;
    std::size_t indentation_ = 0;
    bool follows_indentation_ = true;
    std::optional<Unclosed> first_unclosed_;
};

}  // namespace

std::optional<Line> Reader::next_line() {
    if (at_end()) return std::nullopt;
    const std::size_t begin = offset_;
    LineReader reader(*heap_, source_, text_, begin, kind_, *dialect_);
    const Lexeme last = reader.read();
    offset_ = last.end();
    return Line{reader.items(), source_ != nullptr ? source_->span(begin, last.begin) : Span(),
                text_.substr(begin, last.begin - begin)};
}

bool Reader::next_line_opens_list() const {
    Lexer lexer(text_, offset_, kind_);
    for (;;) {
        const LexemeKind kind = lexer.next().kind;
        if (kind != LexemeKind::Blanks && kind != LexemeKind::Newline && kind != LexemeKind::Comment) {
            return kind == LexemeKind::OpenList;
        }
    }
}

Value parse(Heap& heap, Value word, TextKind kind) {
    const WordText letters(word);
    std::string text;
    for (std::size_t index = 0; index < letters.text().size(); ++index) {
        const char letter = letters.text()[index];
        const char how = letters.marks().empty() ? mark::none : letters.marks()[index];
        if (how == mark::barred) text += '|';
        if (how != mark::none) text += '\\';
        text += letter;
        if (how == mark::barred) text += '|';
    }

    ListBuilder items(heap);
    Reader reader(heap, text, kind);
    while (const std::optional<Line> line = reader.next_line()) {
        for (Value rest = line->items; rest.is_pair(); rest = rest.cdr()) items.add(rest.car());
    }
    return items.finish();
}

}  // namespace triglot::logo
