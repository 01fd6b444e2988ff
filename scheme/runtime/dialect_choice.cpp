#include "scheme/runtime/dialect_choice.hpp"

#include "common/host/host.hpp"
#include "scheme/dialects/unsupported.hpp"
#include "scheme/reader/opening.hpp"
#include "scheme/runtime/driver.hpp"
#include "scheme/runtime/signs.hpp"

namespace triglot::scheme {

DialectChooser::DialectChooser(Driver& driver) : driver_(driver) {
    built_ins_.push_back(std::make_unique<BuiltIns>(driver, usual_dialect(), nullptr));
}

BuiltIns& DialectChooser::built_ins_of(const Dialect& dialect) {
    for (const auto& built_ins : built_ins_) {
        if (&built_ins->dialect() == &dialect) return *built_ins;
    }
    BuiltIns& base = built_ins_of(*dialect_named(dialect.extends));
    if (dialect.folder.empty()) return base;
    auto added = std::make_unique<BuiltIns>(driver_, dialect, &base);
    for (const PrimitiveTable& table : primitives_) {
        if (table.topic == dialect.folder) added->add_primitives(table.primitives());
    }
    return *built_ins_.emplace_back(std::move(added));
}

void DialectChooser::choose(const Dialect* dialect) {
    chosen_ = dialect;
    enter(for_unmarked_files());
}

const Dialect* DialectChooser::declared_by(const Source& source) const {
    const Opening opening = opening_of(source.text());
    if (opening.language.empty()) return nullptr;
    const Dialect* dialect = dialect_of_language(opening.language);
    if (opening.is_module_form) return dialect && dialect->has_modules ? dialect : nullptr;
    if (dialect || chosen_) return dialect ? dialect : chosen_;

    const std::string line = "#lang " + std::string(opening.language);
    const auto begin = static_cast<std::size_t>(opening.language.data() - source.text().data());
    if (const auto part = unsupported_language(opening.language)) {
        throw refusal(line, *part, source.span(begin, begin + opening.language.size()))
            .with_note(
                "to try the file anyway, choose the dialect racket, or change this line to #lang racket");
    }
    driver_.host().write_message("note: triglot does not know " + line + ", so it runs " + source.name() +
                                 " as plain Scheme\n");
    return &dialect_for_other_languages();
}

bool DialectChooser::follow_signs(const Source& source, const Survey& survey, SourceMode& mode,
                                  Namespace& top_level) {
    const Dialect& present = *driver_.files().main_mode().dialect;
    if (chosen_ || mode.dialect->is_hosted_by_racket || &top_level != &driver_.program()) return false;
    const Dialect* shown = dialect_shown_by(source, mode.fold_case, survey, driver_.heap(), top_level);
    if (!shown || shown == &present || !includes(*shown, present)) return false;
    enter(*shown);
    mode.dialect = shown;
    mode.fold_case &= !shown->keeps_case;
    return true;
}

void DialectChooser::enter(const Dialect& dialect) {
    driver_.program().use(built_ins_of(dialect));
    SourceMode& mode = driver_.files().main_mode();
    mode.dialect = &dialect;
    mode.fold_case = driver_.options().fold_case && !dialect.keeps_case;
    driver_.control().prints_expressions.value = Value::boolean(dialect.prints_expressions);
    driver_.control().prints_curly_pairs.value = Value::boolean(true);
    driver_.control().prints_all_pairs_as_mutable.value = Value::boolean(false);
}

}  // namespace triglot::scheme
