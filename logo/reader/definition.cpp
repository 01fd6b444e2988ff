#include "logo/reader/definition.hpp"

#include "common/text/suggest.hpp"
#include "logo/data/errors.hpp"
#include "logo/data/printer.hpp"
#include "logo/reader/lexer.hpp"

namespace triglot::logo {
namespace {

std::string_view first_word(Heap& heap, Value line) {
    return line.is_pair() && is_word_object(line.car()) ? folded_name(heap, line.car()).name() : "";
}

bool is_end(Heap& heap, Value line, const Dialect& dialect) {
    return line.is_pair() && !line.cdr().is_pair() && dialect.english(first_word(heap, line)) == "end";
}

// The members of a list from `first` up to, but without, the pair `stop`.
Value members_before(Heap& heap, Value first, Value stop) {
    ListBuilder members(heap);
    for (; first != stop; first = first.cdr()) members.add(first.car());
    return members.finish();
}

Value last_pair(Value list) {
    while (list.cdr().is_pair()) list = list.cdr();
    return list;
}

// Puts all these lines, none of which is empty, into the first.
void join_lines(Heap& heap, Value lines) {
    if (!lines.is_pair()) return;
    for (Value rest = lines; rest.cdr().is_pair(); rest = rest.cdr())
        heap.set_cdr(last_pair(rest.car()), rest.cdr().car());
    heap.set_cdr(lines, Value::empty_list());
}

bool has_colon(Value input) {
    if (input.is_pair()) input = input.car();
    return is_word_object(input) && WordText(input).text().starts_with(':');
}

bool can_be_name(Value word) { return is_word(word) && !is_empty(word) && !is_numeric(word); }

// In `to range start end`, the last word is an input like the other.
bool are_bare_names(Value inputs) {
    for (; inputs.is_pair(); inputs = inputs.cdr()) {
        if (!is_word_object(inputs.car()) || !is_bare_name(WordText(inputs.car()).text())) return false;
    }
    return true;
}

// A delimiter that is neither backslashed nor between bars would split the name wherever it is used.
bool has_delimiter(Value word) {
    const WordText spelling(word);
    for (std::size_t index = 0; index < spelling.text().size(); ++index) {
        const bool plain = spelling.marks().empty() || spelling.marks()[index] == mark::none;
        if (plain && std::string_view("()").find(spelling.text()[index]) != std::string_view::npos)
            return true;
    }
    return false;
}

// The title's inputs as `text` gives them, without colons.
Value without_colons(Heap& heap, Value inputs) {
    ListBuilder result(heap);
    for (; inputs.is_pair(); inputs = inputs.cdr()) {
        const Value input = inputs.car();
        result.add(input.is_pair() ? heap.cons(bare_name(heap, input.car()), input.cdr())
                                   : bare_name(heap, input));
    }
    return result.finish();
}

std::size_t indentation_of(const Line& line) { return line.text.find_first_not_of(" \t"); }

// Where the end probably belongs. `lines` start with the title; `next` is the title after them, if any.
Note place_for_end(Heap& heap, const std::vector<Line>& lines, const std::optional<Line>& next,
                   const Dialect& dialect) {
    const std::string end(dialect.word_for("end"));
    const std::string belongs = "a line with only the word " + end + " probably belongs ";
    const Line& title = lines.front();
    const Value tail = last_pair(title.items);
    if (is_end(heap, tail, dialect))
        return {"this " + end + " must be on a line of its own", span_of(tail.car())};
    for (const Line& line : lines) {
        Suggester suggester(first_word(heap, line.items));
        suggester.consider(end);
        if (suggester.best() && !line.items.cdr().is_pair()) return {*suggester.advice(), line.span};
    }
    const auto is_indented = [&](const Line& line) { return indentation_of(line) > indentation_of(title); };
    const Line* last = &title;
    for (const Line& line : lines) {
        if (is_indented(*last) && !is_indented(line))
            return {"by the indentation, " + belongs + "after this one", last->span};
        last = &line;
    }
    if (next) return {belongs + "before this title", next->span};
    return {belongs + "after this one", last->span};
}

Error missing_end(Symbol name, const Line& title, Note place) {
    return logo_error(ErrorCode::MissingEnd, "the definition of " + std::string(name.name()) + " has no end",
                      title.span)
        .with_note(std::move(place.text), place.span);
}

Symbol title_name(Heap& heap, const Line& title) {
    const std::string_view definer = first_word(heap, title.items);
    if (!title.items.cdr().is_pair()) {
        throw logo_error(ErrorCode::NotEnoughInputs, not_enough_inputs(definer), title.span)
            .with_note("it expects the name of the new procedure, as in: to square :size");
    }
    const Value name = title.items.cdr().car();
    if (!can_be_name(name) || has_delimiter(name) || bare_name(heap, name) != name) {
        throw with_code(ErrorCode::UnusableInput,
                        bad_input(definer, shown(name, longest_culprit),
                                  "the name of the new procedure, as in: to square :size",
                                  span_of(name).or_else(title.span)));
    }
    return folded_name(heap, name);
}

// The reader's own code for an `end` inside brackets is the one for outside any definition.
std::optional<Line> read_body_line(Heap& heap, Reader& reader, const TitleWords& words) try {
    return read_instruction_line(heap, reader, words);
} catch (Error& error) {
    if (error.kind == ErrorKind::Syntax && has_code(error, ErrorCode::MissingEnd))
        error.code = static_cast<int>(ErrorCode::EndInsideInstruction);
    throw;
}

}  // namespace

Value bare_name(Heap& heap, Value word) {
    if (!is_word_object(word)) return word;
    const WordText spelling(word);
    if (!spelling.text().starts_with(':') && !spelling.text().starts_with('"')) return word;
    const std::string_view marks = spelling.marks().empty() ? "" : spelling.marks().substr(1);
    return make_word(heap, spelling.text().substr(1), span_of(word), marks);
}

Inputs parse_inputs(Heap& heap, Value list, std::string_view definer, Span place) {
    Inputs result;
    Arity& arity = result.arity;
    CycleCheck circle;
    for (Value rest = list; rest.is_pair(); rest = rest.cdr()) {
        const Value member = rest.car();
        const Value word = bare_name(heap, member.is_pair() ? member.car() : member);
        const auto refuse = [&](std::string_view expected) {
            return with_code(ErrorCode::UnusableInput, bad_input(definer, shown(member, longest_culprit),
                                                                 expected, span_of(word).or_else(place)));
        };
        if (circle.has_seen(rest)) throw refuse("a list of inputs that ends");
        if (is_numeric(member) && !rest.cdr().is_pair()) {
            const Value count = *number_of(heap, member);
            if (!count.is_small() || count.as_small() < 0 || count.as_small() > 1'000'000 ||
                arity.too_few(count.as_size()) || arity.too_many(count.as_size())) {
                throw refuse("the name of an input, or a number of inputs that the procedure can take");
            }
            arity.usual = static_cast<int>(count.as_small());
            break;
        }
        if (!can_be_name(word) || has_delimiter(word)) {
            throw refuse("the name of an input, as in :size, [:size 50] or [:sizes]");
        }
        if (arity.most == Primitive::any_number)
            throw refuse("no more inputs after the one that takes the rest");

        Input input{Input::Kind::Required, folded_name(heap, word), span_of(word), Value::empty_list()};
        if (!member.is_pair()) {
            if (arity.most != arity.fewest) throw refuse("the required inputs before the optional ones");
            arity.most = arity.usual = ++arity.fewest;
        } else if (member.cdr().is_pair()) {
            input.kind = Input::Kind::Optional;
            input.default_expression = member.cdr();
            ++arity.most;
        } else {
            input.kind = Input::Kind::Rest;
            arity.most = Primitive::any_number;
        }
        result.inputs.push_back(input);
    }
    return result;
}

bool is_title(Heap& heap, Value line, const Dialect& dialect, const TitleWords& words) {
    const std::string_view first = first_word(heap, line);
    return words.meaning(first, dialect) != Defines::Nothing ||
           (dialect.may_open_definition(first) && starts_definition(printed(line), dialect));
}

bool closes_definition(Heap& heap, Value line, const Dialect& dialect) {
    return line.is_pair() && is_end(heap, last_pair(line), dialect);
}

std::optional<Line> read_instruction_line(Heap& heap, Reader& reader, const TitleWords& words) {
    const auto next = [&] {
        std::optional<Line> line = reader.next_line();
        while (line && !line->items.is_pair()) line = reader.next_line();
        return line;
    };
    std::optional<Line> line = next();
    if (!line || is_title(heap, line->items, reader.dialect(), words) ||
        is_end(heap, line->items, reader.dialect()))
        return line;
    for (Value last = line->items; reader.next_line_opens_list();) {
        const Line more = *next();
        while (last.cdr().is_pair()) last = last.cdr();
        heap.set_cdr(last, more.items);
        line->span = line->span.through(more.span);
    }
    return line;
}

Definition read_definition(Heap& heap, Reader& reader, const Line& title, const TitleWords& words) {
    const Dialect& dialect = reader.dialect();
    const bool is_macro = words.meaning(first_word(heap, title.items), dialect) == Defines::Macro;
    Definition definition{title_name(heap, title), {}, is_macro};
    const Value inputs = title.items.cdr().cdr();
    ListBuilder text(heap);
    const auto add_inputs = [&](Value list) {
        parse_inputs(heap, list, first_word(heap, title.items), title.span);
        text.add(without_colons(heap, list));
    };
    const auto finish_with = [&](Value line) {
        if (line.cdr().is_pair()) text.add(members_before(heap, line, last_pair(line)));
        definition.text = text.finish();
        if (dialect.system->has_free_lines) join_lines(heap, definition.text.cdr());
        return definition;
    };

    if (closes_definition(heap, inputs, dialect) && !are_bare_names(inputs)) {
        Value body = inputs;
        while (has_colon(body.car())) body = body.cdr();
        add_inputs(members_before(heap, inputs, body));
        definition.source = title.span;
        return finish_with(body);
    }
    add_inputs(inputs);
    for (std::vector<Line> lines = {title};;) {
        const std::optional<Line> line = read_body_line(heap, reader, words);
        if (!line || is_title(heap, line->items, dialect, words))
            throw missing_end(definition.name, title, place_for_end(heap, lines, line, dialect));
        lines.push_back(*line);
        definition.source = title.span.through(line->span);
        if (closes_definition(heap, line->items, dialect)) return finish_with(line->items);
        text.add(line->items);
    }
}

}  // namespace triglot::logo
