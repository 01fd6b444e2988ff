// The table of languages: the one place outside their own folders that names them.

#include "workbench/session/languages.hpp"

#include "calculator/front_end.hpp"
#include "logo/front_end.hpp"
#include "scheme/front_end.hpp"

namespace triglot::workbench {

const LanguageTable& built_in_languages() {
    static const LanguageTable table({&calculator::descriptor, &scheme::descriptor, &logo::descriptor},
                                     scheme::descriptor);
    return table;
}

const Descriptor& calculator_language = calculator::descriptor;
const Descriptor& scheme_language = scheme::descriptor;
const Descriptor& logo_language = logo::descriptor;

}  // namespace triglot::workbench
