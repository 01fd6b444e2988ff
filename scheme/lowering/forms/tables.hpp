// Every table of Scheme's special forms, and the features that cond-expand knows.
#pragma once

#include <span>
#include <string_view>

#include "scheme/lowering/special_form.hpp"

namespace triglot::scheme {

using SpecialForms = std::span<const SpecialForm>;

SpecialForms basic_forms();
SpecialForms binding_forms();
SpecialForms conditional_forms();
SpecialForms library_forms();
SpecialForms macro_forms();
SpecialForms procedure_forms();
SpecialForms quotation_forms();
SpecialForms record_forms();
SpecialForms values_forms();
SpecialForms racket_forms();
SpecialForms racket_conditional_forms();

struct SpecialFormTable {
    SpecialForms (*forms)();
    std::string_view folder = {};  // Of the dialect that has them. It is empty for the usual one.
};

inline constexpr SpecialFormTable special_form_tables[] = {
    {basic_forms},
    {procedure_forms},
    {binding_forms},
    {values_forms},
    {conditional_forms},
    {quotation_forms},
    {record_forms},
    {macro_forms},
    {library_forms},
    {racket_forms, "racket"},
    {racket_conditional_forms, "racket"},
};

// Stands for each name in dialects/unsupported.cpp, and says that it is not supported.
extern const SpecialForm unsupported_form;

std::span<const std::string_view> feature_names();

}  // namespace triglot::scheme
