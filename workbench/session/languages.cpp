// The table of languages: the one place outside their own folders that names them.

#include "calculator/front_end.hpp"
#include "logo/front_end.hpp"
#include "scheme/front_end.hpp"
#include "workbench/session/language_table.hpp"

namespace triglot::workbench {

const LanguageTable& built_in_languages() {
    static const LanguageTable table({&calculator::descriptor, &scheme::descriptor, &logo::descriptor},
                                     scheme::descriptor);
    return table;
}

}  // namespace triglot::workbench
