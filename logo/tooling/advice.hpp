// Notes for an error that is about to be reported: what the writer probably meant.
#pragma once

#include "common/source/error.hpp"
#include "common/text/suggest.hpp"
#include "logo/primitives/context.hpp"

namespace triglot::logo {

// Such as a likely spelling, or a missing space. Searching for a spelling draws on `allowance`.
void add_advice(PrimitiveContext& context, SuggestionAllowance& allowance, Error& error);

// Part of that advice. The writer of one # comment may never have heard of the system that it chose.
void explain_system(const Workspace& workspace, Error& error);

}  // namespace triglot::logo
