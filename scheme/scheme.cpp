#include "scheme/scheme.hpp"

#include "common/data/numbers/random.hpp"
#include "common/host/host.hpp"
#include "scheme/data/hash_table.hpp"
#include "scheme/data/printer.hpp"
#include "scheme/data_state.hpp"
#include "scheme/reader/layout.hpp"
#include "scheme/runtime/advice.hpp"
#include "scheme/runtime/driver.hpp"
#include "scheme/runtime/objects.hpp"

namespace triglot::scheme {

std::optional<std::string> objection(const Options& options, const EnvironmentPolicy& policy) {
    if ((options.order == Order::Applicative && !options.lazy_define) ||
        policy.fast_form() == FastForm::Closures)
        return std::nullopt;
    return "normal order needs lexical scope: a delayed operand must remember the frame it was written in, "
           "and under " +
           std::string(policy.name()) + " scope nothing does";
}

std::unique_ptr<Language> make_language(Interpreter& interpreter, turtle::Turtle& turtle, Options options) {
    return std::make_unique<Scheme>(interpreter, turtle, std::move(options));
}

Scheme::Scheme(Interpreter& interpreter, turtle::Turtle& turtle, Options options)
    : Language(interpreter), options_(std::move(options)), turtle_(turtle) {
    data_ = std::make_unique<DataState>(*this);
    driver_ = std::make_unique<Driver>(*this);
}

Scheme::~Scheme() = default;

numbers::Random& Scheme::random() {
    if (!random_) random_ = std::make_unique<numbers::Random>(interpreter().host().random_seed());
    return *random_;
}

bool Scheme::folds_case() const { return driver_->main_mode().fold_case; }

bool Scheme::is_lang_sicp() const { return driver_->main_mode().dialect.is_sicp(); }

void Scheme::run(const Source& source) { driver_->run(source); }

void Scheme::finish() { data_->close_files(); }

std::unique_ptr<EntryScanner> Scheme::scan_entry() const { return make_entry_scanner(); }

std::string Scheme::print(Value value, std::size_t limit) const {
    return to_text(value, Style::Write, limit);
}

std::optional<ValueParts> Scheme::parts_of(Value value) const {
    if (value.is(promise_type) || value.is(lazy_thunk_type)) {
        const std::string kind = value.is(promise_type) ? "promise" : "thunk";
        Delayed delayed{value};
        while (!delayed.is_forced() && delayed.content().is(promise_type)) delayed = {delayed.content()};
        if (delayed.is_forced()) return ValueParts{kind + ", forced", {{"value", delayed.content()}}};
        return ValueParts{
            kind + ", not forced",
            {{"delayed", delayed.content().is_pair() ? delayed.content().car() : delayed.content()}}};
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

std::optional<Value> Scheme::load(Cell& cell) { return driver_->built_ins().load(cell); }

std::optional<std::pair<Value, Value>> Scheme::find_handler(Error& error) {
    if (driver_->control().handlers.value.is_empty_list()) return std::nullopt;
    return std::pair(driver_->built_ins().procedure("%handle"),
                     ErrorObject::make(interpreter().heap(), error));
}

void Scheme::explain(Error& error) { add_advice(*driver_, error); }

std::vector<std::string> Scheme::names() const {
    std::vector<std::string> names = driver_->program().bound_names();
    std::sort(names.begin(), names.end());
    names.erase(std::unique(names.begin(), names.end()), names.end());
    return names;
}

std::vector<HelpEntry> Scheme::reference() const { return driver_->built_ins().reference(); }

std::string Scheme::recompile() { return driver_->recompile(); }

}  // namespace triglot::scheme
