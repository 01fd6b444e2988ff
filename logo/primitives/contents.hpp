// Contents lists, which name things in the workspace: [[procedures] [variables] [property lists]].
// A word, or a list of words, names only procedures.
#pragma once

#include "logo/workspace/workspace.hpp"

namespace triglot::logo {

struct ContentsItem {
    Category category;
    Symbol name;
};

std::vector<ContentsItem> read_contents(const Call& call, Value contents);
std::vector<ContentsItem> unburied_items(Workspace& workspace, std::span<const Category> wanted = categories);

}  // namespace triglot::logo
