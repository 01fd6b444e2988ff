// The HTML form of `compare`: both runs on one stepping page, which opens at the divergence.
#pragma once

#include <memory>
#include <string>

#include "common/host/memory_host.hpp"
#include "workbench/invocation.hpp"

namespace triglot::workbench {

struct Comparison;

// Runs the job again under each policy to record it, so `input` must be what the comparison read.
// `explanation` is plain text, a paragraph to a line: the cause, and any repair.
std::string compare_page(const Invocation& invocation, const Invocation::Job& job,
                         const std::shared_ptr<RecordedInput>& input, const Comparison& comparison,
                         std::string_view explanation);

}  // namespace triglot::workbench
