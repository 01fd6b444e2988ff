// An ordinary file that is open for writing. Nothing reaches it until it is flushed or closed, so however a
// run is stopped, there is nothing to take back.
//
// A file that starts empty is written as a draft, which then takes the old file's name in one step. That
// cannot serve a file with several names or another owner, or one in a read-only folder. Such a file is
// changed in place, as is one that is appended to or updated.
#pragma once

#include "common/host/host.hpp"

namespace triglot {

std::unique_ptr<File> open_staged_file(const std::string& path, FileMode mode);

}  // namespace triglot
