// The forms that bring in code from elsewhere.
#include "scheme/data/types.hpp"
#include "scheme/lowering/expander.hpp"
#include "scheme/lowering/forms/tables.hpp"

namespace triglot::scheme {
namespace {

using core::Expression;

void require_top_level(Expander& expander, const Syntax& form) {
    if (!expander.names.at_top_level())
        throw syntax_error(form, std::string(form[0].symbol().name()) + " belongs only at top level");
}

const Syntax* spliced(Expander& expander, const Syntax& form, Forms parts) {
    return expander.list(form.span, {expander.built_in_name(form.span, "begin")}, parts);
}

Expression* lower_define_library(Expander& expander, const Syntax& form) {
    require_top_level(expander, form);
    expander.context().importer.define_library(expander, form);
    return expander.build.no_value();
}

Expression* lower_import(Expander& expander, const Syntax& form) {
    require_top_level(expander, form);
    expander.names.require_unsealed(form);
    for (const Syntax* import_set : form.from(1))
        expander.context().importer.import(expander.names.top_level(), *import_set);
    return expander.build.no_value();
}

template <bool FoldCase>
const Syntax* rewrite_include(Expander& expander, const Syntax& form) {
    std::vector<const Syntax*> forms;
    for (const Syntax* name : form.from(1)) {
        if (!is_string(name->datum))
            throw syntax_error(*name, "include needs the name of a file, as a string");
        const auto included =
            expander.context().importer.include(*name, form.span, FoldCase, expander.arena());
        forms.insert(forms.end(), included.begin(), included.end());
    }
    return spliced(expander, form, forms);
}

bool holds(Expander& expander, const Syntax& requirement) {
    const Nested nested(expander.interpreter().nesting(), requirement.span);
    expander.count_work(requirement.span);
    if (requirement.is_identifier()) {
        const auto features = feature_names();
        return requirement.is_named("else") ||
               std::find(features.begin(), features.end(), requirement.symbol().name()) != features.end();
    }
    const Forms parts = requirement.is_combination() ? requirement.from(1) : Forms();
    const auto part_holds = [&](const Syntax* part) { return holds(expander, *part); };
    if (requirement.starts_with("and")) return std::all_of(parts.begin(), parts.end(), part_holds);
    if (requirement.starts_with("or")) return std::any_of(parts.begin(), parts.end(), part_holds);
    if (requirement.starts_with("not") && parts.size() == 1) return !part_holds(parts[0]);
    if (requirement.starts_with("library") && parts.size() == 1)
        return expander.context().importer.has_library(*parts[0]);
    throw syntax_error(requirement,
                       "a requirement is a feature's name, (library name), or and, or or not of others");
}

const Syntax* rewrite_cond_expand(Expander& expander, const Syntax& form) {
    for (const Syntax* clause : form.from(1)) {
        if (!clause->is_combination() || clause->tail)
            throw syntax_error(*clause, "a clause of cond-expand has the shape (requirement form ...)");
        if (holds(expander, (*clause)[0])) return spliced(expander, form, clause->from(1));
    }
    return spliced(expander, form, {});
}

const Syntax* rewrite_require(Expander& expander, const Syntax& form) {
    std::vector<const Syntax*> loads;
    for (const Syntax* module : form.from(1)) {
        const Syntax* file =
            module->size() > 1 && !module->starts_with("planet") && !module->starts_with("lib")
                ? &(*module)[1]
                : module;
        if (is_string(file->datum)) {
            loads.push_back(
                expander.list(module->span, {expander.built_in_name(module->span, "%load-once"), file}));
        } else if (expander.names.at_top_level() && expander.names.top_level().is_program()) {
            expander.context().importer.import_collection(expander.names.top_level(), *module);
        }
    }
    return spliced(expander, form, loads);
}

const Syntax* rewrite_provide(Expander& expander, const Syntax& form) { return spliced(expander, form, {}); }

constexpr SpecialForm library_form_declarations[] = {
    {"(define-library (name ...) declaration ...)",
     "Defines a library from export, import, begin and include declarations.", 1, any_number,
     lower_define_library, Role::Declaration},
    {"(import library ...)",
     "Brings in a library's names; only, except, prefix and rename choose among them.", 0, any_number,
     lower_import, Role::Declaration},
    rewritten("(include file ...)", "Stands for the forms in the files.", 1, any_number,
              rewrite_include<false>),
    rewritten("(include-ci file ...)", "Like include, folding names to lower case.", 1, any_number,
              rewrite_include<true>),
    rewritten("(cond-expand (requirement form ...) ...)",
              "Stands for the forms of the first clause whose requirement holds.", 0, any_number,
              rewrite_cond_expand),
    rewritten("(#%require file ...)",
              "Loads each file, unless it has been loaded this way before. It also takes rackunit and "
              "racket/trace.",
              0, any_number, rewrite_require),
    rewritten("(#%provide name ...)", "Does nothing: every name of a loaded file is visible.", 0, any_number,
              rewrite_provide),
};

}  // namespace

SpecialForms library_forms() { return library_form_declarations; }

std::span<const std::string_view> feature_names() {
    static constexpr std::string_view names[] = {
        "r7rs",    "triglot",    "exact-closed", "exact-complex", "exact-rational", "full-unicode",
        "ratios",  "ieee-float", "posix",        "unix",          "srfi-0",         "srfi-1",
        "srfi-2",  "srfi-6",     "srfi-8",       "srfi-9",        "srfi-11",        "srfi-16",
        "srfi-23", "srfi-39",    "srfi-69",      "srfi-87"};
    return names;
}

}  // namespace triglot::scheme
