#include "workbench/views/page/template.hpp"

#include "common/text/lines.hpp"
#include "workbench/views/assets.hpp"

namespace triglot::workbench::page {
namespace {

// A page has one script. Its modules follow one another in that, so they need not import each other.
std::string without_imports(std::string_view module) {
    std::string script;
    while (!module.empty()) {
        const std::string_view line = take_line(module);
        if (!line.starts_with("import ")) script += line;
    }
    return script;
}

}  // namespace

std::string fill_template(std::string_view file_name,
                          const std::function<std::string(std::string_view gap)>& filling) {
    std::string html;
    std::string_view rest = asset(file_name);
    for (std::size_t open = rest.find("{{"); open != std::string_view::npos; open = rest.find("{{")) {
        const std::size_t close = rest.find("}}", open);
        const std::string_view gap = rest.substr(open + 2, close - open - 2);
        html += rest.substr(0, open);
        if (gap.ends_with(".css")) {
            html += asset(gap);
        } else {
            html += gap.ends_with(".js") ? without_imports(asset(gap)) : filling(gap);
        }
        rest.remove_prefix(close + 2);
    }
    return html.append(rest);
}

}  // namespace triglot::workbench::page
