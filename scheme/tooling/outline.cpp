// Scheme's outline, for the repairs that `compare` proposes. It follows the usual binding forms, to tell
// which mentions of a name mean the same variable. It expands no macro.

#include <algorithm>

#include "common/text/utf8.hpp"
#include "scheme/dialects/dialect.hpp"
#include "scheme/reader/opening.hpp"
#include "scheme/reader/reader.hpp"
#include "scheme/tooling/capabilities.hpp"

namespace triglot::scheme {
namespace {

constexpr int deepest_form = 200;

struct Mention {
    const Syntax* identifier;
    const Syntax* binder;                // Null for a global.
    const Syntax* headed = nullptr;      // The call or the heading that it starts.
    const Syntax* definition = nullptr;  // The whole form, if it starts a heading.
    bool is_assigned = false;
};

class MentionFinder {
public:
    MentionFinder(const std::string& name, Forms forms) : name_(name) { walk_all(forms, nullptr, 0); }

    std::vector<Mention> mentions;

private:
    // The interpreter has folded the name if it folds case.
    bool is_name(const Syntax& form) const {
        return form.is_identifier() &&
               (form.is_named(name_) || utf8::fold_case(form.symbol().name()) == name_);
    }

    static bool starts_with_any(const Syntax& form, std::initializer_list<std::string_view> keywords) {
        if (!form.is_combination() || !form[0].is_identifier()) return false;
        return std::find(keywords.begin(), keywords.end(), utf8::fold_case(form[0].symbol().name())) !=
               keywords.end();
    }

    // Each of these gives the binder that is in force afterwards.
    const Syntax* bind(const Syntax& form, const Syntax* outer) {
        if (!is_name(form)) return outer;
        mentions.push_back({&form, &form});
        return &form;
    }

    const Syntax* bind_parameters(const Syntax& list, std::size_t first, const Syntax* binder) {
        if (!list.is_list()) return bind(list, binder);
        for (const Syntax* parameter : list.from(first)) binder = bind(*parameter, binder);
        return list.tail != nullptr ? bind(*list.tail, binder) : binder;
    }

    void walk_all(Forms forms, const Syntax* binder, int depth) {
        for (const Syntax* form : forms) walk(*form, binder, depth + 1);
    }

    void walk_body(Forms body, const Syntax* binder, int depth) {
        for (const Syntax* form : body) {
            if (!starts_with_any(*form, {"define"}) || form->size() < 2) continue;
            const Syntax& defined = (*form)[1].is_combination() ? (*form)[1][0] : (*form)[1];
            if (is_name(defined)) binder = &defined;
        }
        walk_all(body, binder, depth);
    }

    void walk_let(const Syntax& form, const Syntax* outer, int depth) {
        const bool is_named = form[1].is_identifier();
        const bool in_turn = starts_with_any(form, {"let*"});
        const bool recursive = starts_with_any(form, {"letrec", "letrec*"});
        const Forms clauses = form[is_named ? 2 : 1].items;
        const Syntax* inner = is_named ? bind(form[1], outer) : outer;
        for (const Syntax* clause : clauses) {
            if (!clause->is_combination()) continue;
            if (clause->size() > 1 && !recursive) walk((*clause)[1], in_turn ? inner : outer, depth + 1);
            inner = bind_parameters((*clause)[0], 0, inner);
        }
        // The rest of a clause is a `do` loop's step.
        for (const Syntax* clause : clauses) {
            if (clause->size() > 1) walk_all(clause->from(recursive ? 1 : 2), inner, depth);
        }
        walk_body(form.from(is_named ? 3 : 2), inner, depth);
    }

    void walk_template(const Syntax& form, const Syntax* binder, int depth) {
        if (depth > deepest_form) return;
        if (starts_with_any(form, {"unquote", "unquote-splicing"}))
            return walk_all(form.from(1), binder, depth);
        for (const Syntax* item : form.items) walk_template(*item, binder, depth + 1);
    }

    void walk(const Syntax& form, const Syntax* binder, int depth) {
        if (is_name(form)) mentions.push_back({&form, binder});
        if (!form.is_combination() || depth > deepest_form || starts_with_any(form, {"quote"})) return;
        if (starts_with_any(form, {"quasiquote"})) return walk_template(form, binder, depth);
        if (form.size() > 2) {
            if (starts_with_any(form, {"lambda", "mu"})) {
                return walk_body(form.from(2), bind_parameters(form[1], 0, binder), depth);
            }
            if (starts_with_any(form, {"define", "named-lambda"}) && form[1].is_combination()) {
                if (is_name(form[1][0])) mentions.push_back({&form[1][0], binder, &form[1], &form});
                return walk_body(form.from(2), bind_parameters(form[1], 1, binder), depth);
            }
            if (starts_with_any(form, {"set!"}) && is_name(form[1])) {
                mentions.push_back({.identifier = &form[1], .binder = binder, .is_assigned = true});
                return walk_all(form.from(2), binder, depth);
            }
            if (starts_with_any(form, {"let", "let*", "letrec", "letrec*", "let-values", "do"})) {
                return walk_let(form, binder, depth);
            }
        }
        if (!is_name(form[0])) return walk_all(form.items, binder, depth);
        mentions.push_back({&form[0], binder, &form});
        walk_all(form.from(1), binder, depth);
    }

    const std::string& name_;
};

class SchemeOutline final : public Outline {
public:
    explicit SchemeOutline(const std::string& text) : source_(sources_.add("", text, Origin::File)) {
        try {
            const Dialect* dialect = dialect_of_language(opening_of(text).language);
            Reader reader(source_, false, 0, dialect ? dialect->notation : Notation::Standard);
            while (const Syntax* form = reader.next(arena_)) forms_.push_back(form);
            is_well_formed_ = true;
        } catch (const Error&) {
            return;  // The forms before a syntax error are the ones that have run.
        }
    }

    std::vector<TextEdit> rename(const std::string& name, TextRange binder,
                                 const std::string& new_name) const override {
        const std::vector<Mention> mentions = MentionFinder(name, forms_).mentions;
        const auto target = std::find_if(mentions.begin(), mentions.end(), [&](const Mention& mention) {
            const std::size_t offset = source_.offset(mention.identifier->span);
            return mention.binder == mention.identifier && offset >= binder.offset &&
                   offset < binder.offset + binder.length;
        });
        std::vector<TextEdit> edits;
        for (const Mention& mention : mentions) {
            if (target == mentions.end() || mention.binder != target->binder) continue;
            const Span span = mention.identifier->span;
            edits.push_back({source_.offset(span), span.end - span.begin, new_name});
        }
        return edits;
    }

    std::optional<std::vector<TextEdit>> pass(const std::string& name,
                                              const std::string& procedure) const override {
        std::vector<TextEdit> edits;
        for (const Mention& mention : MentionFinder(procedure, forms_).mentions) {
            // A procedure that is handed on as a value has calls that the text does not show.
            if (mention.headed == nullptr || mention.headed->tail != nullptr) return std::nullopt;
            const Span last = mention.headed->items.back()->span;
            edits.push_back({source_.offset(last) + (last.end - last.begin), 0, " " + name});
        }
        return edits;
    }

    bool assigns(const std::string& name, const std::string& procedure) const override {
        const auto is_free_assignment = [](const Mention& mention) {
            return mention.is_assigned && mention.binder == nullptr;
        };
        return std::ranges::any_of(MentionFinder(procedure, forms_).mentions, [&](const Mention& heading) {
            return heading.definition != nullptr &&
                   std::ranges::any_of(MentionFinder(name, heading.definition->from(2)).mentions,
                                       is_free_assignment);
        });
    }

    std::optional<std::vector<TextRange>> expressions() const override {
        if (!is_well_formed_) return std::nullopt;
        std::vector<TextRange> ranges;
        for (const Syntax* form : forms_)
            ranges.push_back({source_.offset(form->span), form->span.end - form->span.begin});
        return ranges;
    }
    // A file that is one (module ...) form has no parts, and at the prompt it would only be declared.
    bool opening_governs_file() const override { return !opening_of(source_.text()).is_module_form; }

    std::string_view argument_noun() const override { return "argument"; }
    char word_joiner() const override { return '-'; }

private:
    Sources sources_;
    const Source& source_;
    Heap heap_;
    SyntaxArena arena_{heap_};
    std::vector<const Syntax*> forms_;
    bool is_well_formed_ = false;
};

}  // namespace

std::unique_ptr<Outline> make_outline(const std::string& text) {
    return std::make_unique<SchemeOutline>(text);
}

}  // namespace triglot::scheme
