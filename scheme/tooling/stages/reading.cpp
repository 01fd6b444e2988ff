#include "scheme/tooling/stages/reading.hpp"

#include <unordered_set>

#include "common/data/numbers/number.hpp"
#include "common/text/lines.hpp"
#include "scheme/data/printer.hpp"
#include "scheme/data/types.hpp"
#include "scheme/reader/lexer.hpp"
#include "scheme/reader/literals.hpp"
#include "scheme/reader/opening.hpp"
#include "scheme/reader/racket_literals.hpp"

namespace triglot::scheme::stages {
namespace {

std::string_view kind_of(Value datum) {
    if (datum.is(Type::Symbol)) return "symbol";
    if (datum.is_boolean()) return "boolean";
    if (datum.is_character()) return "character";
    if (is_string(datum)) return "string";
    return numbers::is_number(datum) ? "number" : "constant";
}

std::string_view kind_of_word(Heap& heap, std::string_view word, Notation notation) try {
    if (word == ".") return "dot";
    if (word.ends_with("fold-case") && word.starts_with("#!")) return "directive";
    return kind_of(notation == Notation::Standard ? word_value(heap, word, false)
                                                  : racket_word_value(heap, word));
} catch (const Error& error) {
    if (!error.catchable()) throw;
    return "unknown";
}

std::string_view kind_of(Heap& heap, const Token& token, std::string_view text, Notation notation) {
    using Kind = Token::Kind;
    switch (token.kind) {
        case Kind::End:
        case Kind::Unfinished: return "unfinished";
        case Kind::Open:
        case Kind::OpenVector:
        case Kind::OpenBytevector: return "open";
        case Kind::Close: return "close";
        case Kind::Abbreviation: return "prefix";
        case Kind::DatumComment: return "comment";
        case Kind::Label:
        case Kind::LabelUse: return "label";
        case Kind::String: return "string";
        case Kind::BarredSymbol: return "symbol";
        case Kind::Character: return "character";
        case Kind::Word: break;
    }
    return kind_of_word(heap, token.in(text), notation);
}

ParseTree tree_of(const Syntax& form, bool folds_case) {
    struct Visit {
        const Syntax* part;
        std::size_t depth;
        bool is_tail = false;
    };
    ParseTree tree;
    std::unordered_set<const Syntax*> shown;
    for (std::vector<Visit> unvisited{{&form, 0}}; !unvisited.empty();) {
        const auto [part, depth, is_tail] = unvisited.back();
        unvisited.pop_back();
        TreeNode& node =
            tree.nodes.emplace_back(TreeNode{"", "", is_tail ? "after the dot" : "", part->span, depth});
        const bool is_compound = part->is_list() || part->kind == Syntax::Kind::Vector;
        // A label, as in #1#, makes one list a part of the tree twice, or a part of itself.
        if (is_compound ? !shown.insert(part).second
                        : part->datum.is_pair() || part->datum.is(Type::Vector)) {
            node.kind = "shared";
        } else if (is_compound) {
            node.kind = part->is_list() ? "list" : "vector";
            if (part->tail) unvisited.push_back({part->tail, depth + 1, true});
            for (std::size_t index = part->size(); index-- > 0;)
                unvisited.push_back({part->items[index], depth + 1});
        } else {
            node.kind = kind_of(part->datum);
            node.label = written(part->datum, folds_case);
        }
    }
    return tree;
}

}  // namespace

std::string written(Value datum, bool folds_case) {
    if (datum.is(Type::Symbol)) {
        // The reader takes #:key, #!optional and #%require as they stand.
        const std::string_view name = Symbol(datum).name();
        const bool is_marked = name.starts_with("#:") || name.starts_with("#!") || name.starts_with("#%");
        if (is_marked && name.find_first_of(" |()\"';") == std::string_view::npos) return std::string(name);
    }
    std::string text;
    print_to([&](std::string_view piece) { text += piece; }, datum, Style::WriteShared,
             [&] { return folds_case; });
    return text;
}

void show_tokens(Heap& heap, const Source& source, const SourceMode& mode, StageListener& listener) {
    const std::string_view text = source.text();
    const std::size_t start = opening_of(text).end;
    const auto show_trimmed = [&](std::string_view kind, std::size_t begin, std::size_t end) {
        const std::string_view part = trim(text.substr(begin, end - begin));
        if (part.empty()) return;
        const auto offset = static_cast<std::size_t>(part.data() - text.data());
        listener.on_token(kind, source.span(offset, offset + part.size()));
    };
    show_trimmed("directive", 0, start);

    Lexer lexer(start, mode.dialect->notation);
    for (std::size_t offset = start;; offset = lexer.offset()) {
        const Token token = lexer.next(text);
        // The lexer passes over nothing but white space and comments.
        const std::string_view before = text.substr(0, token.begin);
        for (std::size_t at = before.find_first_of(";#", offset); at < before.size();) {
            const std::size_t end =
                text[at] == ';' ? std::min(before.find('\n', at), before.size()) : before.size();
            show_trimmed("comment", at, end);
            at = before.find_first_of(";#", end);
        }
        const std::string_view kind = kind_of(heap, token, text, mode.dialect->notation);
        if (token.is_last()) return show_trimmed(kind, token.begin, text.size());
        listener.on_token(kind, source.span(token.begin, token.end));
    }
}

void show_trees(Heap& heap, const Source& source, const SourceMode& mode, StageListener& listener) {
    read_until_fault(Reader(source, mode.fold_case, 0, mode.dialect->notation), heap,
                     [&](const Syntax& form) { listener.on_tree(tree_of(form, mode.fold_case)); });
}

}  // namespace triglot::scheme::stages
