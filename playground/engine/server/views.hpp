// A request for a view. It calls the same functions as the command line does, so the reports are the same.
#pragma once

#include "playground/engine/server/messages.hpp"

namespace triglot::playground {

// Runs the request's program afresh, with these options. Throws a UsageError if the view refuses.
Json answer_view(const Json& request, workbench::RunOptions options, Host& host);

}  // namespace triglot::playground
