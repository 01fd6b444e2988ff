// The first two stages: Scheme's tokens, and the tree that the reader makes of them.
#pragma once

#include "common/language/stages.hpp"
#include "scheme/runtime/source_files.hpp"

namespace triglot::scheme::stages {

void show_tokens(Heap& heap, const Source& source, const SourceMode& mode, StageListener& listener);
// As far as the first fault, which is left for the top-level loop to report.
void show_trees(Heap& heap, const Source& source, const SourceMode& mode, StageListener& listener);

// As the reader would take it back.
std::string written(Value datum, bool folds_case);

}  // namespace triglot::scheme::stages
