#include "scheme/tooling/stages/expanded_source.hpp"

#include <algorithm>

#include "common/text/lines.hpp"
#include "scheme/tooling/stages/pretty_printer.hpp"
#include "scheme/tooling/stages/reading.hpp"

namespace triglot::scheme::stages {
namespace {

std::string_view abbreviation_for(const Syntax& list) {
    if (!list.is_proper_list() || list.size() != 2) return "";
    if (list.starts_with("quote")) return "'";
    if (list.starts_with("quasiquote")) return "`";
    if (list.starts_with("unquote-splicing")) return ",@";
    const bool would_read_as_splice = list[1].is_identifier() && list[1].symbol().name().starts_with('@');
    return list.starts_with("unquote") && !would_read_as_splice ? "," : "";
}

// (define-syntax my-if if) only gives a keyword another name, and that name is still in the text.
bool is_spent_definition(const Syntax& form, const ExpansionRecord& record) {
    return !record.may_use_macros_later() && form.size() > 2 &&
           is_among(record.keyword_of(form), "define-syntax define-macro define-syntax-rule") &&
           !(form.starts_with("define-syntax") && form[2].is_identifier());
}

// Turns one form into phrases.
class Phrasing {
public:
    Phrasing(const Source& source, ExpansionRecord& record, ReadForm form)
        : source_(source), record_(record), folds_case_(form.folds_case), unvisited_{{form.syntax}} {
        while (!unvisited_.empty()) {
            const Visit visit = unvisited_.back();
            unvisited_.pop_back();
            add(visit);
        }
    }

    std::vector<Phrase> phrases;
    bool is_changed = false;

private:
    struct Visit {
        const Syntax* part;  // Null for the dot of an improper list.
        std::size_t depth = 0;
        Span built_in_use = {};
        bool binds_macros = false;  // It is the list of bindings of a let-syntax.
    };

    void add(const Visit& visit) {
        if (visit.part == nullptr) return phrases.push_back({".", "", {}, visit.depth});
        const Syntax& part = record_.expanded(*visit.part);
        is_changed = is_changed || &part != visit.part;
        phrases.push_back({"", "", visit.part->span, visit.depth});
        // Only the printer of data can write the labels of shared structure.
        const bool is_labelled =
            record_.has_labels() && record_.keyword_of(part) == "quote" && part[1].datum != Value::absent();
        if (is_labelled) {
            phrases.back().opening = "'" + written(part[1].datum, folds_case_);
        } else if (part.is_list() || part.kind == Syntax::Kind::Vector) {
            add_compound(part, visit);
        } else {
            phrases.back().opening = spelling(part, visit.built_in_use);
        }
    }

    std::string spelling(const Syntax& atom, Span built_in_use) {
        const std::string name = atom.is_identifier() ? record_.renaming().new_name(atom, built_in_use) : "";
        is_changed = is_changed || !name.empty();
        return written(name.empty() ? atom.datum : record_.heap().intern(name).value(), folds_case_);
    }

    void add_compound(const Syntax& list, const Visit& visit) {
        const std::string_view keyword = record_.keyword_of(list);
        Visit inner{nullptr, visit.depth + 1, keyword == "quote" ? Span() : visit.built_in_use};
        if (!keyword.empty() && record_.is_use_of_built_in_macro(list)) inner.built_in_use = list.span;
        const auto visit_later = [&](const Syntax* part) {
            inner.part = part;
            unvisited_.push_back(inner);
        };

        const std::string_view mark = abbreviation_for(list);
        if (!mark.empty() && record_.renaming().new_name(list[0], visit.built_in_use).empty()) {
            phrases.back().opening = mark;
            return visit_later(&list[1]);
        }
        const bool is_square = list.is_list() && source_.contains(list.span) &&
                               source_.text().substr(source_.offset(list.span)).starts_with('[');
        phrases.back().opening = is_square ? "[" : list.is_list() ? "(" : "#(";
        phrases.back().closing = is_square ? "]" : ")";

        if (list.tail) {
            visit_later(list.tail);
            visit_later(nullptr);
        }
        for (std::size_t index = list.size(); index-- > 0;) {
            const Syntax& item = list[index];
            const bool ends_body = index + 1 == list.size() && keyword != "begin";
            const bool is_spent = visit.binds_macros
                                      ? !item[1].is_identifier()
                                      : !ends_body && is_spent_definition(record_.expanded(item), record_);
            is_changed = is_changed || is_spent;
            inner.binds_macros = index == 1 && is_among(keyword, "let-syntax letrec-syntax") &&
                                 !record_.may_use_macros_later();
            if (!is_spent) visit_later(&item);
        }
    }

    const Source& source_;
    ExpansionRecord& record_;
    bool folds_case_;
    std::vector<Visit> unvisited_;
};

void copy_form(const Source& source, Span form, const std::vector<Phrase>& phrases, Expansion& expansion) {
    const std::size_t start = expansion.text.size();
    expansion.text += source.text().substr(source.offset(form), form.end - form.begin);
    std::uint32_t latest = form.begin;
    for (const Phrase& phrase : phrases) {
        const Span span = phrase.span;
        if (span.begin < latest || span.end > form.end) continue;
        latest = span.begin;
        expansion.pieces.push_back(
            {start + (span.begin - form.begin), start + (span.end - form.begin), span});
    }
}

Expansion comment_for(const Syntax& definition, Span form) {
    const Syntax* name = &definition[1];
    while (name->is_combination()) name = &(*name)[0];
    const std::string text = "; The macro " + written(name->datum, false) + " was defined here.";
    return {text, {{0, text.size(), form}}};
}

// Puts new text in a form's place. `rest` is the source after the form, less any blanks that this drops.
void splice(const Expansion& form, std::string_view& rest, Expansion& expansion) {
    std::string& text = expansion.text;
    const bool needs_own_lines = form.text.starts_with(';') || form.text.find('\n') != std::string::npos;
    while (needs_own_lines && text.ends_with(' ')) text.pop_back();
    // An atom could run into a neighbour that a parenthesis had kept apart from it.
    if (!text.empty() && !text.ends_with('\n') && !text.ends_with(' ')) text += needs_own_lines ? '\n' : ' ';
    for (const auto& [begin, end, span] : form.pieces)
        expansion.pieces.push_back({text.size() + begin, text.size() + end, span});
    text += form.text;
    while (needs_own_lines && rest.starts_with(' ')) rest.remove_prefix(1);
    if (rest.empty() || rest.starts_with('\n')) return;
    if (needs_own_lines || !(rest.starts_with(' ') || rest.starts_with(')')))
        text += needs_own_lines ? '\n' : ' ';
}

}  // namespace

Expansion expanded_source(const Source& source, std::size_t length, std::vector<ReadForm> forms,
                          ExpansionRecord& record) {
    std::ranges::stable_sort(forms, {}, [](const ReadForm& form) { return form.syntax->span.begin; });
    const std::string_view text = source.text().substr(0, length);
    Expansion expansion{.remarks = {record.remarks().begin(), record.remarks().end()}};
    if (!record.has_expanded_any() && expansion.remarks.empty() && !forms.empty()) {
        expansion.remarks.emplace_back(
            "No macro of the program's own is used. The core stage shows what built-in forms such as cond "
            "become.");
    }

    std::size_t copied = 0;
    for (const ReadForm& form : forms) {
        const Span span = form.syntax->span;
        // The top-level loop may take a form twice, or make one up.
        if (!source.contains(span) || source.offset(span) < copied) continue;
        const std::size_t end = source.offset(span) + (span.end - span.begin);
        if (end > text.size()) break;
        expansion.text += text.substr(copied, source.offset(span) - copied);
        std::string_view rest = text.substr(end);

        record.renaming().begin_printing_form();
        if (const Syntax& result = record.expanded(*form.syntax); is_spent_definition(result, record)) {
            splice(comment_for(result, span), rest, expansion);
        } else if (const Phrasing phrasing(source, record, form); phrasing.is_changed) {
            splice(pretty_print(phrasing.phrases), rest, expansion);
        } else {
            copy_form(source, span, phrasing.phrases, expansion);
        }
        copied = text.size() - rest.size();
    }
    expansion.text += text.substr(copied);
    if (!expansion.text.empty() && !expansion.text.ends_with('\n')) expansion.text += '\n';
    return expansion;
}

}  // namespace triglot::scheme::stages
