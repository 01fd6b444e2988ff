#include "scheme/primitives/context.hpp"

#include "common/data/numbers/random.hpp"
#include "scheme/primitives/racket_names.hpp"
#include "scheme/primitives/tables.hpp"

namespace triglot::scheme {
namespace {

void name_turtle_primitive(Error& error, std::string_view name) {
    if (error.subject.empty()) error.message = std::string(name) + ": " + error.message;
    // The library's %draw-line is draw-line to the program.
    error.subject = name.substr(name.starts_with('%') ? 1 : 0);
    if (error.message.starts_with('%')) error.message.erase(0, 1);
}

}  // namespace

PrimitiveContext::PrimitiveContext(Interpreter& interpreter, turtle::Turtle& turtle, Options options)
    : Language(interpreter),
      driver_(std::make_unique<Driver>(interpreter, std::move(options))),
      ports_(*driver_),
      open_files_(interpreter.heap()),
      turtle_bridge_(turtle, name_turtle_primitive) {
    for (const PrimitiveTable& table : primitive_tables)
        driver_->built_ins().add_primitives(table.primitives());
    driver_->dialects().set_primitives(dialect_primitive_tables);
}

PrimitiveContext::~PrimitiveContext() = default;

RacketPrinting PrimitiveContext::racket_printing() const {
    return {.as_expression = !driver_->control().prints_expressions.value.is_false(),
            .curly_pairs = !driver_->control().prints_curly_pairs.value.is_false(),
            .all_pairs_are_mutable = !driver_->control().prints_all_pairs_as_mutable.value.is_false(),
            .name_of = [this](Value procedure) { return racket_name_of(*driver_, procedure); }};
}

void PrimitiveContext::print_to(const TextSink& sink, Value value, Style style,
                                const std::function<bool()>& folds) const {
    if (present_dialect().notation == Notation::Standard) return scheme::print_to(sink, value, style, folds);
    RacketPrinting printing = racket_printing();
    printing.name_of = [this](Value procedure) {
        if (!has_sure_racket_name(*driver_, procedure))
            driver_->note_once("Racket may print another name for this procedure");
        return racket_name_of(*driver_, procedure);
    };
    printing.on_unsorted_table = [this] {
        driver_->note_once("Racket may print the entries of this hash table in another order");
    };
    if (printing.all_pairs_are_mutable && value.is_pair() && (printing.curly_pairs || style == Style::Print))
        driver_->note_once(
            "every pair prints as a mutable one, even if Racket would have made it with its own cons");
    print_as_racket(sink, value, style, printing);
}

std::string PrimitiveContext::to_text(Value value, Style style, std::size_t limit) const {
    if (present_dialect().notation == Notation::Standard) return scheme::to_text(value, style, limit);
    std::string text;
    const std::size_t bytes = limit > no_length_limit / 4 ? no_length_limit : 4 * limit;
    print_as_racket([&](std::string_view piece) { text += piece; }, value, style, racket_printing(), bytes);
    return shortened(std::move(text), limit);
}

numbers::Random& PrimitiveContext::random() {
    if (!random_) random_ = std::make_unique<numbers::Random>(interpreter().host().random_seed());
    return *random_;
}

}  // namespace triglot::scheme
