#include "scheme/scheme.hpp"

#include "scheme/data/hash_table.hpp"
#include "scheme/data/objects.hpp"
#include "scheme/data/printer.hpp"
#include "scheme/dialects/unsupported.hpp"
#include "scheme/runtime/frame_entry.hpp"
#include "scheme/tooling/advice.hpp"
#include "scheme/tooling/entry_scanner.hpp"
#include "scheme/tooling/recompile.hpp"
#include "scheme/tooling/reference.hpp"

namespace triglot::scheme {
namespace {

// Racket finds such a name before it runs the module, so no handler is meant for it. Here it may well be a
// name that Racket has and triglot lacks.
bool is_unknown_to_module(Driver& driver, const Error& error) {
    return error.kind == ErrorKind::UnboundVariable &&
           driver.files().mode_at(error.span).dialect->has_modules &&
           driver.interpreter().sources().text(error.span) == error.subject;
}

}  // namespace

void Scheme::run(const Source& source) {
    try {
        driver().run(source);
    } catch (Error& error) {
        if (error.catchable()) open_files().discard_lent_files(error);  // After a limit, the session does it.
        blame_parentheses(driver(), error);
        throw;
    }
}

void Scheme::run_in_frame(const Source& source, Frame frame, Span place) {
    run_frame_entry(driver(), source, frame, place);
}

void Scheme::use_dialect(const DialectChoice& choice) {
    driver().dialects().choose(dialect_named(choice.name));
}

std::string Scheme::dialect() const { return std::string(present_dialect().name); }

void Scheme::finish() { open_files().close_all(); }

std::unique_ptr<EntryScanner> Scheme::scan_entry() const { return make_entry_scanner(); }

std::string Scheme::print(Value value, std::size_t limit) const {
    return to_text(value, Style::Print, limit);
}

void Scheme::print_in_full(Value value, const std::function<void(std::string_view)>& sink) const {
    print_to(sink, value, Style::Print, [this] { return driver().files().main_mode().fold_case; });
}

std::optional<ValueParts> Scheme::parts_of(Value value) const {
    if (value.is(promise_type) || value.is(lazy_thunk_type)) {
        const std::string kind = value.is(promise_type) ? "promise" : "thunk";
        Delayed delayed{value};
        while (!delayed.is_forced() && delayed.content().is(promise_type)) delayed = {delayed.content()};
        const Value content = delayed.content();
        if (delayed.is_forced())
            return ValueParts{kind, {{"value", content}}, ValueParts::Kind::ForcedPromise};
        return ValueParts{
            kind, {{"delayed", content.is_pair() ? content.car() : content}}, ValueParts::Kind::Promise};
    }
    if (value.is(cell_type)) return ValueParts{"cell", {{"contents", value.slot(0)}}};
    if (value.is(hash_table_type)) {
        ValueParts parts{"hash table", {}};
        HashTable::for_each(
            value, [&](Value key, Value datum) { parts.fields.emplace_back(print(key, 40), datum); });
        return parts;
    }
    if (!value.is(record_type)) return std::nullopt;
    const Value descriptor = value.slot(0);
    ValueParts parts{std::string(Symbol(descriptor.slot(0)).name()), {}};
    for (const Value field : Vector{descriptor.slot(1)}.items()) {
        parts.fields.emplace_back(Symbol(field).name(), value.slot(parts.fields.size() + 1));
    }
    return parts;
}

std::optional<Value> Scheme::load(Cell& cell) { return driver().built_ins().load(cell); }

std::optional<std::pair<Value, Value>> Scheme::find_handler(Error& error) {
    if (driver().control().handlers.value.is_empty_list()) return std::nullopt;
    if (error.code == refusal_code || is_unknown_to_module(driver(), error)) return std::nullopt;
    return std::pair(driver().built_ins().procedure("%handle"),
                     ErrorObject::make(interpreter().heap(), error));
}

void Scheme::explain(Error& error) {
    driver().uncaught().note_winds();
    add_advice(driver(), error, suggestions_);
}

std::vector<std::string> Scheme::names() const {
    std::vector<std::string> names = driver().program().bound_names();
    std::sort(names.begin(), names.end());
    names.erase(std::unique(names.begin(), names.end()), names.end());
    return names;
}

std::vector<HelpEntry> Scheme::reference() const {
    return reference_of(driver().dialects().built_ins_of(present_dialect()));
}

std::string Scheme::recompile() { return recompile_procedures(driver(), *this); }

}  // namespace triglot::scheme
