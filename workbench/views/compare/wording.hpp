// Puts what `compare` has found into plain sentences.
#pragma once

#include "workbench/views/compare/comparison.hpp"

namespace triglot::workbench {

std::string verdict_of(const Comparison& comparison);
Cause cause_of(const Divergence& divergence, PolicyPair policies);
// The cause of the comparison's first divergence, or that there is none.
std::vector<std::string> explain(const Comparison& comparison);

bool is_local(const Search& search);  // It found a binding, and not a global one.
// Both sides found the variable that one place in the text binds, but in different frames.
bool finds_one_variable_twice(const Divergence& divergence);
// Such as "line 3", with the file's name if it is not the divergence's.
std::string line_of(const SourcePlace& place, const Divergence& divergence);
// Such as "`scale`" or "the lambda on line 3".
std::string owner_of(const FoundBinding& binding, const Divergence& divergence);

// In backquotes, because a name such as `where` or `total` would read as part of the sentence.
std::string as_code(const std::string& name);
std::string listed(const std::vector<std::string>& items);          // "a, b and c".
std::string files_in_words(const std::vector<std::string>& paths);  // Listed, or counted if they are many.
std::string note_on_files(const std::vector<std::string>& written);

}  // namespace triglot::workbench
