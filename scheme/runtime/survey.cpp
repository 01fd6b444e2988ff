#include "scheme/runtime/survey.hpp"

#include <algorithm>
#include <set>
#include <unordered_set>

#include "scheme/data/printer.hpp"
#include "scheme/data/types.hpp"
#include "scheme/reader/reader.hpp"

namespace triglot::scheme {
namespace {

bool is_standard_keyword(std::string_view name) {
    constexpr std::string_view keywords =
        " ... => _ and begin case case-lambda cond cond-expand define define-library define-record-type "
        "define-syntax define-values delay delay-force do else guard if import include include-ci lambda let "
        "let* "
        "let*-values let-syntax let-values letrec letrec* letrec-syntax or parameterize quasiquote quote "
        "set! "
        "syntax-error syntax-rules unless unquote unquote-splicing when ";
    return keywords.find(" " + std::string(name) + " ") != std::string_view::npos;
}

// One that lists no exports has every built-in.
bool standard_library_exports(const Syntax& declaration, Symbol name) {
    return declaration.size() <= 2 || std::ranges::any_of(declaration[2].from(1), [&](const Syntax* each) {
               return each->symbol() == name;
           });
}

// The parts of a definition that give its names, each alone or at the start of a header such as (f x).
std::vector<const Syntax*> targets_of(const Syntax& form) {
    if (form.size() < 2) return {};
    const Syntax& first = form[1];
    if (form.starts_with("define")) return {&first};
    std::vector<const Syntax*> targets;
    if (form.starts_with("define-values")) {
        targets.assign(first.items.begin(), first.items.end());
        targets.push_back(first.is_list() ? first.tail : &first);
    } else if (form.starts_with("define-record-type") && form.size() >= 4) {
        targets = {&first, &form[2], &form[3]};
        for (const Syntax* field : form.from(4)) {
            for (std::size_t index = 1; index < std::min<std::size_t>(field->size(), 3); ++index)
                targets.push_back(&(*field)[index]);
        }
    }
    return targets;
}

class Surveyor {
public:
    Surveyor(Heap& heap, BuiltIns& built_ins)
        : heap_(heap),
          built_ins_(built_ins),
          mu_{heap.intern("mu")},
          the_environment_{heap.intern("the-environment")},
          procedure_environment_{heap.intern("procedure-environment")},
          parallel_execute_(heap.intern("parallel-execute")) {}

    void look_at(const Syntax& form) {
        for (const Symbol name : names_defined_by(form)) note_definition(name);
        if (form.starts_with("import") && (has_imports_ || found_.definitions.empty())) note_imports(form);
        if (is_requirement(form)) found_.requirements.push_back(form.span);
        if (form.starts_with("#%provide")) note_provided(form);
        // Labels can make a small text stand for a huge tree.
        std::size_t allowance = 4 * std::size_t{form.span.end - form.span.begin};
        for (std::vector<const Syntax*> unvisited{&form}; !unvisited.empty() && allowance > 0; --allowance) {
            const Syntax& part = *unvisited.back();
            unvisited.pop_back();
            procedure_environment_.used |= part.datum == procedure_environment_.name.value();
            found_.runs_in_parallel |= part.datum == parallel_execute_.value();
            if (!part.is_combination()) continue;
            mu_.used |= part[0].datum == mu_.name.value() && part.size() >= 3;
            the_environment_.used |= part[0].datum == the_environment_.name.value() && part.size() == 1;
            const bool has_parameters =
                part.size() > 1 && (part[0].is_named("define") || part[0].is_named("lambda"));
            const Forms inner = part.from(has_parameters ? 2 : 0);
            unvisited.insert(unvisited.end(), inner.begin(), inner.end());
        }
    }

    Survey finish(Namespace& top_level) {
        for (const Watched* watched : {&mu_, &the_environment_, &procedure_environment_}) {
            found_.needs_frames |=
                watched->used && !watched->defined && !top_level.cell(watched->name).defined;
        }
        return std::move(found_);
    }

private:
    struct Watched {
        Symbol name;
        bool used = false;
        bool defined = false;
    };

    void note_definition(Symbol name) {
        found_.definitions.push_back(name);
        for (Watched* watched : {&mu_, &the_environment_, &procedure_environment_})
            watched->defined |= watched->name == name;
        if (built_ins_.is_keyword(name) && !is_reserved(name)) found_.keywords_redefined.push_back(name);
    }

    void note_provided(const Syntax& form) {
        for (const Syntax* part : form.from(1)) {
            if (part->is_identifier()) found_.provided.push_back(part->symbol());
            provides_more_ |= !part->is_identifier();
        }
        if (provides_more_) found_.provided.clear();
    }

    void note_imports(const Syntax& form) {
        has_imports_ = true;
        for (const Syntax* import_set : form.from(1)) {
            constexpr std::size_t longest_name = 100;
            libraries_.insert(to_text(import_set->datum, Style::Write, longest_name));
        }
    }

    // Whether the name stays a keyword until the file's own definition of it. A file that has imports can
    // count on no keyword but those that it imports. Only whole standard libraries matter here, since any
    // other import binds its names when it runs.
    bool is_reserved(Symbol name) {
        if (!is_standard_keyword(name.name())) return false;
        if (!has_imports_ || name.name() == "import" || name.name() == "define-library") return true;
        return std::ranges::any_of(libraries_, [&](const std::string& library) {
            SyntaxArena arena(heap_);
            const Syntax* declaration = built_ins_.standard_library(library, arena);
            return declaration && standard_library_exports(*declaration, name);
        });
    }

    Heap& heap_;
    BuiltIns& built_ins_;
    bool has_imports_ = false;
    bool provides_more_ = false;
    std::set<std::string> libraries_;
    Watched mu_, the_environment_, procedure_environment_;
    Symbol parallel_execute_;
    Survey found_;
};

}  // namespace

bool is_requirement(const Syntax& form) {
    return form.starts_with("#%require") ||
           (form.starts_with("require") &&
            std::ranges::any_of(form.items, [](const Syntax* part) { return is_string(part->datum); }));
}

std::vector<Symbol> names_defined_by(const Syntax& form) {
    std::vector<Symbol> names;
    std::unordered_set<const Syntax*> met;  // Labels can put one part in many places.
    for (std::vector<const Syntax*> unvisited{&form}; !unvisited.empty();) {
        const Syntax& part = *unvisited.back();
        unvisited.pop_back();
        if (&part != &form && !met.insert(&part).second) continue;
        if (part.starts_with("begin"))
            unvisited.insert(unvisited.end(), part.items.rbegin(), part.items.rend());
        for (const Syntax* target : targets_of(part)) {
            while (target && target->is_combination()) target = &(*target)[0];
            if (target && target->is_identifier()) names.push_back(target->symbol());
        }
    }
    return names;
}

Survey survey(const Reader& reader, Heap& heap, BuiltIns& built_ins, Namespace& top_level) {
    Surveyor surveyor(heap, built_ins);
    read_until_fault(reader, heap, [&](const Syntax& form) { surveyor.look_at(form); });
    return surveyor.finish(top_level);
}

}  // namespace triglot::scheme
