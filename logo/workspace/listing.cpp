#include "logo/workspace/listing.hpp"

#include "logo/data/errors.hpp"
#include "logo/data/printer.hpp"
#include "logo/reader/lexer.hpp"

namespace triglot::logo {
namespace {

std::string quoted(Heap& heap, Symbol name) { return as_expression(make_word(heap, name.name())); }

std::string as_line(Value list) {
    std::string text;
    print_to(text, list, {.outer_brackets = false, .reads_back = true});
    return text + "\n";
}

// Whether `to` would take this line for something other than a line of the body.
bool would_be_misread(Heap& heap, Value line, const Dialect& dialect) {
    if (!line.is_pair() || is_list(line.car()) || is_title(heap, line, dialect)) return true;
    return closes_definition(heap, line, dialect);
}

}  // namespace

std::string as_expression(Value value) {
    std::string text;
    print_to(text, value, {.reads_back = true, .every_digit = true});
    if (!is_word(value) || (is_plain_number(value) && text != "nan")) return text;

    // After a quotation mark, a parenthesis too would end the word.
    std::string quoted = "\"";
    Lexer lexer(text, 0, TextKind::Data);
    for (Lexeme lexeme = lexer.next(); lexeme.kind != LexemeKind::End; lexeme = lexer.next()) {
        if (lexeme.kind == LexemeKind::OpenParenthesis || lexeme.kind == LexemeKind::CloseParenthesis)
            quoted += '\\';
        quoted += lexeme.text;
    }
    return quoted;
}

std::string make_instruction(Heap& heap, Symbol variable, Value value) {
    return "Make " + quoted(heap, variable) + " " + as_expression(value);
}

std::string property_instruction(Heap& heap, Symbol list, Value property, Value value) {
    return "Pprop " + quoted(heap, list) + " " + as_expression(property) + " " + as_expression(value);
}

const Dialect& dialect_of(const DialectMap& dialects, const Procedure& procedure) {
    Span place = procedure.source;
    for (Value lines = procedure.text->value.cdr(); lines.is_pair() && !place.known(); lines = lines.cdr()) {
        if (lines.car().is_pair()) place = span_of(lines.car().car());
    }
    return dialects.at(place);
}

Value title_of(Heap& heap, const Procedure& procedure, const Dialect& dialect) {
    const auto with_colon = [&](Value name) {
        return join_words(heap, std::array{make_word(heap, ":"), bare_name(heap, name)});
    };
    ListBuilder title(heap);
    title.add(make_word(heap, dialect.word_for(procedure.is_macro ? ".macro" : "to")));
    title.add(make_word(heap, procedure.name.name()));
    for (Value inputs = procedure.text->value.car(); inputs.is_pair(); inputs = inputs.cdr()) {
        const Value input = inputs.car();
        if (input.is_pair()) {
            title.add(heap.cons(with_colon(input.car()), input.cdr()));
        } else {
            title.add(is_numeric(input) ? input : with_colon(input));
        }
    }
    return title.finish();
}

std::string title_text(Heap& heap, const Procedure& procedure, const Dialect& dialect) {
    return as_line(title_of(heap, procedure, dialect));
}

std::string definition_text(Interpreter& interpreter, const Procedure& procedure, const Dialect& dialect) {
    if (procedure.source.known()) return std::string(interpreter.sources().text(procedure.source)) + "\n\n";
    Heap& heap = interpreter.heap();
    std::string text = title_text(heap, procedure, dialect);
    for (Value lines = procedure.text->value.cdr(); lines.is_pair(); lines = lines.cdr()) {
        if (would_be_misread(heap, lines.car(), dialect)) {
            return (procedure.is_macro ? ".defmacro " : "define ") + quoted(heap, procedure.name) + " " +
                   as_expression(procedure.text->value) + "\n\n";
        }
        text += as_line(lines.car());
    }
    return text + std::string(dialect.word_for("end")) + "\n\n";
}

std::string properties_text(Heap& heap, const PropertyLists& lists, Symbol name) {
    // Oldest first, so that loading them gives the same order.
    std::vector<std::string> lines;
    for (Value rest = lists.get(name); rest.is_pair(); rest = rest.cdr().cdr()) {
        lines.push_back(property_instruction(heap, name, rest.car(), rest.cdr().car()) + "\n");
    }
    std::string text;
    for (auto line = lines.rbegin(); line != lines.rend(); ++line) text += *line;
    return text;
}

const Procedure& defined_procedure(Workspace& workspace, Symbol name) {
    const Procedure& procedure = workspace.procedure(name, workspace.dialects().prompt());
    if (procedure.kind == Meaning::Kind::Defined) return procedure;
    if (!procedure.exists()) throw unknown_procedure(name.name());
    throw logo_error(ErrorCode::IsPrimitive, std::string(name.name()) + " is a primitive");
}

}  // namespace triglot::logo
