// What -o may name. These refuse a wrong name before anything runs. A file that the program goes on to load
// is not known yet, so the host guards that one: see Host::write_file.
#pragma once

#include "workbench/cli/invocation.hpp"
#include "workbench/session/picture_file.hpp"

namespace triglot::workbench {

// Not every ending stands for a format: there is figure-1.2, and tmp.Xq3vB7kLm2 from mktemp.
bool names_a_format(std::string_view extension);

// Each throws a UsageError.
PictureFormat drawing_format(const Request& request);
void check_drawing_path(const Invocation& invocation);
void check_report_path(const Request& request);
// That this computer can make the format, and that its bytes would not go to a terminal.
void check_picture_output(const Invocation& invocation, PictureFormat format);

}  // namespace triglot::workbench
