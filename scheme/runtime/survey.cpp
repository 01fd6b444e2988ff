#include "scheme/runtime/survey.hpp"

#include <algorithm>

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

class Surveyor {
public:
    Surveyor(Heap& heap, const BuiltIns& built_ins)
        : built_ins_(built_ins),
          mu_{heap.intern("mu")},
          the_environment_{heap.intern("the-environment")},
          procedure_environment_{heap.intern("procedure-environment")},
          parallel_execute_(heap.intern("parallel-execute")) {}

    void look_at(const Syntax& form) {
        if (const Syntax* name = name_defined_by(form)) note_definition(name->symbol());
        if (is_requirement(form)) found_.requirements.push_back(form.span);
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
        if (built_ins_.is_keyword(name) && !is_standard_keyword(name.name()))
            found_.keywords_redefined.push_back(name);
    }

    const BuiltIns& built_ins_;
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

const Syntax* name_defined_by(const Syntax& form) {
    if (!form.starts_with("define") || form.size() < 2) return nullptr;
    const Syntax* target = &form[1];
    while (target->is_combination()) target = &(*target)[0];
    return target->is_identifier() ? target : nullptr;
}

Survey survey(const Source& source, bool fold_case, Heap& heap, const BuiltIns& built_ins,
              Namespace& top_level) {
    Surveyor surveyor(heap, built_ins);
    Reader reader(source, fold_case);
    try {
        while (true) {
            SyntaxArena arena(heap);
            const Syntax* form = reader.next(arena);
            if (!form) break;
            surveyor.look_at(*form);
        }
    } catch (const Error&) {
    } catch (const MemoryExhausted&) {
    }
    return surveyor.finish(top_level);
}

}  // namespace triglot::scheme
