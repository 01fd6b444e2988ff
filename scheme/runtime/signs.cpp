#include "scheme/runtime/signs.hpp"

#include <unordered_set>

#include "common/text/lines.hpp"
#include "scheme/lowering/context.hpp"
#include "scheme/reader/opening.hpp"
#include "scheme/reader/reader.hpp"

namespace triglot::scheme {
namespace {

struct Sign {
    const Dialect* dialect;
    std::string_view condition;
    bool is_used = false;
    bool is_bound = false;
};

using Signs = std::unordered_map<Symbol, Sign, Symbol::Hash>;

// Many programs have a variable named first or item, but few call one that they have not defined.
bool may_meet(std::string_view condition, Symbol name, const Source& source, Heap& heap) {
    const auto has = [&](const std::string& part) {
        const auto lower = [](char letter) {
            return letter >= 'A' && letter <= 'Z' ? letter - 'A' + 'a' : letter;
        };
        return !std::ranges::search(source.text(), part, {}, lower).empty();
    };
    if (condition == "word") return heap.find_symbol("every") || has("(" + std::string(name.name()) + " '");
    return condition.empty() || has("(" + std::string(name.name()));
}

// A name that has no symbol yet is in no source, so most files have none of these, and need no second look.
Signs possible_signs(const Source& source, const Survey& survey, Heap& heap, Namespace& top_level) {
    Signs signs;
    for (const Dialect& dialect : dialects()) {
        for (std::string_view rest = dialect.signs; !rest.empty();) {
            const std::string_view sign = take_word(rest);
            const std::size_t slash = std::min(sign.find('/'), sign.size());
            const Symbol name = heap.find_symbol(sign.substr(0, slash));
            if (!name || top_level.is_programs_own(name) || std::ranges::count(survey.definitions, name) > 0)
                continue;
            const std::string_view condition = sign.substr(std::min(slash + 1, sign.size()));
            if (may_meet(condition, name, source, heap)) signs[name] = {&dialect, condition};
        }
    }
    return signs;
}

// It does not expand macros, so it errs towards taking a name for bound.
class SignFinder {
public:
    explicit SignFinder(Signs& signs) : signs_(signs) {}

    void look_at(const Syntax& form) {
        // Labels can make a small text stand for a huge tree.
        std::size_t allowance = 4 * std::size_t{form.span.end - form.span.begin};
        if (form.is_combination()) note_use(form[0], "top");
        for (unvisited_ = {{&form, false}}; !unvisited_.empty() && allowance > 0; --allowance) {
            const auto [part, binds] = unvisited_.back();
            unvisited_.pop_back();
            if (binds) {
                if (Sign* sign = sign_of(*part)) sign->is_bound = true;
                visit(part->items, true);
                if (part->tail) unvisited_.emplace_back(part->tail, true);
            } else if (part->is_combination()) {
                look_at_combination(*part);
            } else {
                note_use(*part, "");
            }
        }
    }

    bool loads_files = false;

private:
    void look_at_combination(const Syntax& form) {
        const std::string_view head = form[0].is_identifier() ? form[0].symbol().name() : "";
        if (head == "quote" || head == "quasiquote") return;
        loads_files |= head == "load" || head == "include";
        if (is_among(head, "define-record-type define-structure define-syntax guard"))
            return visit(form.items, true);
        if (form.size() > 2 &&
            (head.starts_with("define") || is_among(head, "lambda λ named-lambda mu receive"))) {
            unvisited_.emplace_back(&form[1], true);
            return visit(form.from(2), false);
        }
        if (form.size() > 2 && (head.starts_with("let") || is_among(head, "do fluid-let and-let*")))
            return look_at_let(form);
        if (form.size() > 2 && head == "case") {
            unvisited_.emplace_back(&form[1], false);
            for (const Syntax* clause : form.from(2)) visit(all_but_first(*clause), false);
            return;
        }
        look_at_call(form);
    }

    void look_at_let(const Syntax& form) {
        const std::size_t bindings = form[1].is_identifier() ? 2 : 1;
        if (bindings == 2) unvisited_.emplace_back(&form[1], true);
        for (const Syntax* binding : form[bindings].items) {
            unvisited_.emplace_back(binding->is_combination() ? &(*binding)[0] : binding, true);
            visit(all_but_first(*binding), false);
        }
        visit(form.from(bindings + 1), false);
    }

    void look_at_call(const Syntax& form) {
        note_use(form[0], "head");
        note_use(form[0], std::to_string(form.size() - 1));
        if (form.size() == 2 && form[1].starts_with("quote") && form[1].items.back()->is_identifier())
            note_use(form[0], "word");
        if (form.size() == 3 && form[0].is_named("every")) note_use(form[1], "word");
        visit(form.items, false);
    }

    static Forms all_but_first(const Syntax& list) { return list.is_combination() ? list.from(1) : Forms(); }

    void visit(Forms parts, bool binds) {
        for (const Syntax* part : parts) unvisited_.emplace_back(part, binds);
    }

    Sign* sign_of(const Syntax& part) const {
        const auto found = part.is_identifier() ? signs_.find(part.symbol()) : signs_.end();
        return found == signs_.end() ? nullptr : &found->second;
    }

    void note_use(const Syntax& part, std::string_view how) const {
        if (Sign* sign = sign_of(part)) sign->is_used |= sign->condition == how;
    }

    Signs& signs_;
    std::vector<std::pair<const Syntax*, bool>> unvisited_;  // With whether the names in it are being bound.
};

}  // namespace

const Dialect* dialect_shown_by(const Source& source, bool fold_case, const Survey& survey, Heap& heap,
                                Namespace& top_level) {
    Signs signs = possible_signs(source, survey, heap, top_level);
    if (signs.empty() || opening_of(source.text()).starts_with_import) return nullptr;
    SignFinder finder(signs);
    read_until_fault(Reader(source, fold_case), heap, [&](const Syntax& form) { finder.look_at(form); });

    const Dialect* shown = nullptr;
    for (const auto& [name, sign] : signs) {
        // A procedure that plain Scheme lacks is more likely to be from a file that this one loads.
        const bool may_be_loaded = finder.loads_files && sign.condition != "top" &&
                                   sign.condition != "head" && !top_level.built_ins().owner_of(name.name());
        if (sign.is_used && !sign.is_bound && !may_be_loaded && (!shown || sign.dialect > shown))
            shown = sign.dialect;
    }
    return shown;
}

}  // namespace triglot::scheme
