// syntax-rules: macros that match a pattern and fill in a template. Take the rule
//
//     ((_ ((name value) ...) body)  ((lambda (name ...) body) value ...))
//
// and the use (my-let ((a 1) (b 2)) (+ a b)). There are three stages.
//
//   1. RuleAnalyser runs once, when the macro is defined. It numbers the pattern variables and notes the
//      depth of each, which is how many ellipses it lies under: 1 for name and value, 0 for body.
//   2. RuleApplication::matches gives each variable a Match, nested as deeply as the variable:
//      name = [a, b], value = [1, 2] and body = (+ a b).
//   3. RuleApplication::result copies the template. At an ellipsis it steps through the matches of the
//      variables before it, together. An identifier that is no pattern variable, such as lambda, is
//      inserted, and gets an alias: see macro.hpp.
#include <unordered_set>

#include "common/text/lines.hpp"
#include "scheme/data/equivalence.hpp"
#include "scheme/data/racket_atoms.hpp"
#include "scheme/lowering/datum.hpp"
#include "scheme/lowering/expander.hpp"

namespace triglot::scheme {
namespace {

struct Pattern {
    enum class Kind : std::uint8_t { Anything, Variable, Literal, Constant, Compound };

    Kind kind;
    const Syntax* syntax;
    // Variables are numbered in order, so those inside one pattern are a range.
    std::size_t first_variable = 0;
    std::size_t end_variable = 0;
    std::vector<Pattern> parts = {};           // With the tail last, if the syntax has one.
    std::optional<std::size_t> repeated = {};  // The part that an ellipsis follows.
};

// What a variable matched: a form, or under an ellipsis one Match for each repeat.
struct Match {
    const Syntax* form = nullptr;
    std::vector<Match> repeats = {};
};

struct Template {
    enum class Kind : std::uint8_t { Constant, Use, Inserted, Compound, Repeat };

    Kind kind;
    const Syntax* syntax;
    std::size_t index = 0;             // Among the rule's uses of variables, or its inserted names.
    std::vector<Template> parts = {};  // With the tail last, if the syntax has one.
    std::vector<std::size_t> repeated_uses = {};  // The uses that a Repeat steps through.
};

struct Rule {
    Pattern pattern;
    Template result;
    std::vector<std::size_t> uses;  // The variable that each one names.
    std::size_t inserted_count;
};

using Literals = std::unordered_set<const void*>;  // Their keys.

class RuleAnalyser {
public:
    RuleAnalyser(Expander& expander, const Syntax* ellipsis, const Literals& literals)
        : expander_(expander), ellipsis_(ellipsis), literals_(literals) {}

    Rule analyse(const Syntax& rule) {
        if (!rule.is_proper_list() || rule.size() != 2 || !rule[0].is_combination()) {
            throw syntax_error(rule, "a rule of syntax-rules has the shape ((keyword pattern ...) template)");
        }
        Pattern operands = pattern(*expander_.arena().drop(rule[0], 1), 0);
        Template result = result_of(rule[1], false);
        Rule analysed{std::move(operands), std::move(result), {}, inserted_.size()};
        for (const Use& use : uses_) {
            if (use.depth > 0)
                throw syntax_error(
                    *use.syntax,
                    name_of(*use.syntax) + " needs more ellipses after it, as it has in the pattern");
            analysed.uses.push_back(use.variable);
        }
        return analysed;
    }

private:
    struct Use {
        const Syntax* syntax;
        std::size_t variable;
        std::size_t depth;  // How many ellipses have still to step through it.
    };

    static std::string name_of(const Syntax& identifier) { return std::string(identifier.symbol().name()); }

    bool is_literal(const Syntax& name) const {
        return literals_.contains(key_of(name)) || is_racket_keyword(name.datum);
    }
    // A local variable named ... or _ is no mark.
    bool is_mark(const Syntax& name, std::string_view mark) const {
        return name.is_named(mark) && expander_.names.is(name, mark);
    }
    bool is_ellipsis(const Syntax& form) const {
        return form.is_identifier() &&
               (ellipsis_ ? key_of(form) == key_of(*ellipsis_) : is_mark(form, "...")) && !is_literal(form);
    }

    Pattern pattern(const Syntax& form, std::size_t depth) {
        Pattern made{Pattern::Kind::Constant, &form, variables_.size()};
        if (is_ellipsis(form))
            throw syntax_error(form, "an ellipsis must follow the pattern that it repeats");
        if (form.is_identifier()) {
            made.kind = is_literal(form)     ? Pattern::Kind::Literal
                        : is_mark(form, "_") ? Pattern::Kind::Anything
                                             : Pattern::Kind::Variable;
            if (made.kind == Pattern::Kind::Variable &&
                !variables_.emplace(key_of(form), Use{&form, variables_.size(), depth}).second) {
                throw syntax_error(form, name_of(form) + " appears twice in one pattern");
            }
        } else if (form.kind != Syntax::Kind::Constant) {
            made.kind = Pattern::Kind::Compound;
            add_pattern_parts(made, form, depth);
        }
        made.end_variable = variables_.size();
        return made;
    }

    void add_pattern_parts(Pattern& made, const Syntax& form, std::size_t depth) {
        const Nested nested(expander_.interpreter().nesting(), form.span);
        expander_.count_work(form.span);
        for (std::size_t index = 0; index < form.size(); ++index) {
            const bool repeats = index + 1 < form.size() && is_ellipsis(form[index + 1]);
            if (repeats && made.repeated)
                throw syntax_error(form[index + 1], "a list in a pattern can have only one ellipsis");
            if (repeats) made.repeated = made.parts.size();
            made.parts.push_back(pattern(form[index], depth + (repeats ? 1 : 0)));
            if (repeats) ++index;
        }
        if (form.tail) made.parts.push_back(pattern(*form.tail, depth));
    }

    // `escaped` is for the inside of (... template), where an ellipsis is an ordinary identifier.
    Template result_of(const Syntax& form, bool escaped) {
        if (form.kind == Syntax::Kind::Constant) return {Template::Kind::Constant, &form};
        if (form.is_identifier()) return identifier(form, escaped);
        const Nested nested(expander_.interpreter().nesting(), form.span);
        expander_.count_work(form.span);
        if (!escaped && form.is_proper_list() && form.size() == 2 && is_ellipsis(form[0]))
            return result_of(form[1], true);

        Template made{Template::Kind::Compound, &form};
        for (std::size_t index = 0; index < form.size(); ++index) {
            const std::size_t first_use = uses_.size();
            Template part = result_of(form[index], escaped);
            while (!escaped && index + 1 < form.size() && is_ellipsis(form[index + 1])) {
                part = repeat(std::move(part), first_use, form[++index]);
            }
            made.parts.push_back(std::move(part));
        }
        if (form.tail) made.parts.push_back(result_of(*form.tail, escaped));
        return made;
    }

    Template identifier(const Syntax& form, bool escaped) {
        if (!escaped && is_ellipsis(form))
            throw syntax_error(form, "an ellipsis must follow the template that it repeats");
        if (const auto variable = variables_.find(key_of(form)); variable != variables_.end()) {
            uses_.push_back({&form, variable->second.variable, variable->second.depth});
            return {Template::Kind::Use, &form, uses_.size() - 1};
        }
        return {Template::Kind::Inserted, &form,
                inserted_.emplace(key_of(form), inserted_.size()).first->second};
    }

    // An ellipsis steps through the deepest variables before it. The others stay the same in each repeat.
    Template repeat(Template part, std::size_t first_use, const Syntax& ellipsis) {
        std::size_t deepest = 0;
        for (std::size_t use = first_use; use < uses_.size(); ++use)
            deepest = std::max(deepest, uses_[use].depth);
        if (deepest == 0)
            throw syntax_error(ellipsis, "nothing before this ellipsis is repeated in the pattern");
        Template made{Template::Kind::Repeat, &ellipsis};
        for (std::size_t use = first_use; use < uses_.size(); ++use) {
            if (uses_[use].depth != deepest) continue;
            --uses_[use].depth;
            made.repeated_uses.push_back(use);
        }
        made.parts.push_back(std::move(part));
        return made;
    }

    Expander& expander_;
    const Syntax* ellipsis_;
    const Literals& literals_;
    std::unordered_map<const void*, Use> variables_;
    std::unordered_map<const void*, std::size_t> inserted_;
    std::vector<Use> uses_;
};

// One attempt to apply one rule to one form.
class RuleApplication {
public:
    RuleApplication(Expander& expander, const Rule& rule, Site site, const Syntax& form)
        : expander_(expander), rule_(rule), site_(site), form_(form), matches_(rule.pattern.end_variable) {}

    bool matches() { return match(rule_.pattern, *expander_.arena().drop(form_, 1)); }

    const Syntax* result() {
        for (const std::size_t variable : rule_.uses) cursors_.push_back(&matches_[variable]);
        inserted_.resize(rule_.inserted_count);
        return instantiate(rule_.result);
    }

private:
    bool match(const Pattern& pattern, const Syntax& form) {
        switch (pattern.kind) {
            case Pattern::Kind::Anything: return true;
            case Pattern::Kind::Variable: matches_[pattern.first_variable] = {&form}; return true;
            case Pattern::Kind::Literal:
                return form.is_identifier() && expander_.names.same_meaning(form, *pattern.syntax, site_);
            case Pattern::Kind::Constant:
                return form.kind == Syntax::Kind::Constant && is_equal(form.datum, pattern.syntax->datum);
            default: return match_parts(pattern, form);
        }
    }

    bool match_parts(const Pattern& pattern, const Syntax& form) {
        const bool has_tail = pattern.syntax->tail != nullptr;
        const std::size_t count = pattern.parts.size() - (has_tail ? 1 : 0);
        const std::size_t required = count - (pattern.repeated ? 1 : 0);
        if (form.kind != pattern.syntax->kind) {  // But (x ... . tail) matches what is no list at all.
            return has_tail && required == 0 && match_repeats(pattern.parts[0], {}) &&
                   match(pattern.parts.back(), form);
        }
        if (form.size() < required ||
            (!has_tail && (form.tail || (!pattern.repeated && form.size() > required))))
            return false;

        const StackGuard guard(expander_.interpreter().nesting(), form.span);
        std::size_t used = 0;
        for (std::size_t index = 0; index < count; ++index) {
            const bool repeats = index == pattern.repeated;
            const Forms items = form.items.subspan(used, repeats ? form.size() - required : 1);
            if (!(repeats ? match_repeats(pattern.parts[index], items)
                          : match(pattern.parts[index], *items[0])))
                return false;
            used += items.size();
        }
        return !has_tail || match(pattern.parts.back(), *expander_.arena().drop(form, used));
    }

    bool match_repeats(const Pattern& pattern, Forms items) {
        std::vector<Match> gathered(pattern.end_variable - pattern.first_variable);
        const std::span<Match> latest = std::span(matches_).subspan(pattern.first_variable, gathered.size());
        for (Match& variable : gathered) variable.repeats.reserve(items.size());
        for (const Syntax* item : items) {
            if (!match(pattern, *item)) return false;
            for (std::size_t index = 0; index < gathered.size(); ++index)
                gathered[index].repeats.push_back(std::move(latest[index]));
        }
        std::move(gathered.begin(), gathered.end(), latest.begin());
        return true;
    }

    // An error in a built-in macro's template is best shown at the user's form.
    Span span_of(const Syntax& written) const {
        return site_.top_level->kind() == Namespace::Kind::BuiltIn ? form_.span : written.span;
    }

    const Syntax* instantiate(const Template& part) {
        const Syntax& written = *part.syntax;
        SyntaxArena& arena = expander_.arena();
        if (part.kind == Template::Kind::Constant) return &written;
        if (part.kind == Template::Kind::Use) return cursors_[part.index]->form;
        if (part.kind == Template::Kind::Inserted) {
            const Alias*& alias = inserted_[part.index];
            if (!alias) alias = arena.make<Alias>(&written, site_);
            return arena.renamed(span_of(written), written.symbol(), alias);
        }
        const StackGuard guard(expander_.interpreter().nesting(), form_.span);
        expander_.count_work(form_.span);
        std::vector<const Syntax*> items;
        for (const Template& item : part.parts) append(item, items);
        if (!written.is_list()) return arena.vector(span_of(written), items);
        const Forms before_tail = Forms(items).first(items.size() - (written.tail ? 1 : 0));
        return arena.list(span_of(written), before_tail, written.tail ? items.back() : nullptr);
    }

    void append(const Template& part, std::vector<const Syntax*>& items) {
        if (part.kind != Template::Kind::Repeat) return items.push_back(instantiate(part));
        expander_.count_work(form_.span);
        std::vector<const Match*> wholes;
        for (const std::size_t use : part.repeated_uses) wholes.push_back(cursors_[use]);
        const std::size_t count = wholes[0]->repeats.size();
        if (std::any_of(wholes.begin(), wholes.end(),
                        [&](const Match* whole) { return whole->repeats.size() != count; })) {
            throw syntax_error(form_, "the parts that one ellipsis repeats have different lengths")
                .with_note("the ellipsis is here", part.syntax->span);
        }
        for (std::size_t repeat = 0; repeat < count; ++repeat) {
            for (std::size_t index = 0; index < wholes.size(); ++index)
                cursors_[part.repeated_uses[index]] = &wholes[index]->repeats[repeat];
            append(part.parts[0], items);
        }
        for (std::size_t index = 0; index < wholes.size(); ++index)
            cursors_[part.repeated_uses[index]] = wholes[index];
    }

    Expander& expander_;
    const Rule& rule_;
    Site site_;
    const Syntax& form_;
    std::vector<Match> matches_;
    std::vector<const Match*> cursors_;  // Where each use of a variable has got to.
    std::vector<const Alias*> inserted_;
};

class SyntaxRules final : public Macro {
public:
    SyntaxRules(Expander& expander, const Syntax& specification, Site site)
        : site_(site), span_(specification.span) {
        const Syntax* ellipsis = specification[1].is_identifier() ? &specification[1] : nullptr;
        const Forms rest = specification.from(ellipsis ? 2 : 1);
        const auto is_name = [](const Syntax* form) { return form->is_identifier(); };
        if (rest.empty() || !rest[0]->is_proper_list() ||
            !std::all_of(rest[0]->items.begin(), rest[0]->items.end(), is_name)) {
            throw syntax_error(
                specification,
                "syntax-rules needs a list of literal names before its rules, even if it is ()");
        }
        written_ = rest.subspan(1);
        Literals literals;
        for (const Syntax* literal : rest[0]->items) literals.insert(key_of(*literal));
        for (const Syntax* rule : written_)
            rules_.push_back(RuleAnalyser(expander, ellipsis, literals).analyse(*rule));
    }

    const Syntax* expand(Expander& expander, const Syntax& form) override {
        if (site_.top_level->kind() != Namespace::Kind::BuiltIn)
            expander.context().macro_uses.add(span_, form);
        for (const Rule& rule : rules_) {
            RuleApplication application(expander, rule, site_, form);
            if (application.matches()) return placed(expander.arena(), *application.result(), form);
        }
        throw no_match(expander.heap(), form);
    }

private:
    // Racket names a procedure after its place, and if a whole template is a lambda, that is the macro's use.
    const Syntax* placed(SyntaxArena& arena, const Syntax& result, const Syntax& use) const {
        if (!site_.top_level->dialect().infers_names || !result.is_combination() || !result[0].alias)
            return &result;
        const bool is_named_by_place = is_among(result[0].symbol().name(), "lambda λ delay lazy");
        return is_named_by_place ? arena.list(use.span, result.items, result.tail) : &result;
    }

    Error no_match(Heap& heap, const Syntax& form) const {
        constexpr std::size_t most_shown = 5;
        const std::string name(form[0].symbol().name());
        if (!usage.empty())
            return syntax_error(form, name + " is not well formed")
                .with_note("its shape is " + std::string(usage));
        Error error = syntax_error(form, "no rule of the macro " + name + " matches " + describe(heap, form));
        for (const Syntax* rule : written_.first(std::min(written_.size(), most_shown))) {
            error.notes.push_back({"it has a rule for " + describe(heap, (*rule)[0])});
        }
        return error;
    }

    Site site_;
    Span span_;
    Forms written_;
    std::vector<Rule> rules_;
};

}  // namespace

std::unique_ptr<Macro> make_syntax_rules(Expander& expander, const Syntax& specification, Site site) {
    return std::make_unique<SyntaxRules>(expander, specification, site);
}

}  // namespace triglot::scheme
