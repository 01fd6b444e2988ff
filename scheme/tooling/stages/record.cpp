#include "scheme/tooling/stages/record.hpp"

#include "common/text/lines.hpp"
#include "scheme/lowering/expander.hpp"

namespace triglot::scheme::stages {
namespace {

constexpr std::string_view words_that_reach_other_code =
    "eval load include include-ci provide #%provide require #%require module module* module+ define-library";

void add_parts_of(const Syntax& syntax, std::vector<const Syntax*>& unvisited) {
    unvisited.insert(unvisited.end(), syntax.items.begin(), syntax.items.end());
    if (syntax.tail) unvisited.push_back(syntax.tail);
}

// Whether a name that a macro inserts would mean the same if the program had written it.
bool is_within_reach(const Syntax& identifier, Namespace& ours) {
    const Symbol name = identifier.symbol();
    Namespace& theirs = *identifier.alias->site.top_level;
    if (&theirs == &ours || !theirs.is_bound(name)) return true;
    const Meaning meaning = theirs.meaning(name);
    if (meaning == ours.meaning(name)) return true;
    // Each top level has a cell of its own for a built-in.
    Cell* const* cell = std::get_if<Cell*>(&meaning);
    return cell && !(*cell)->defined && ours.is_bound(name) && !ours.is_programs_own(name);
}

}  // namespace

bool ExpansionRecord::add_part(const Syntax& part) {
    if (!printed_.insert(&part).second) return false;
    if (!part.is_identifier()) return true;
    renaming_.meet(part);
    may_use_macros_later_ =
        may_use_macros_later_ || is_among(part.symbol().name(), words_that_reach_other_code);
    return true;
}

bool ExpansionRecord::add_form(const Syntax& form, const std::shared_ptr<FormStorage>& storage) {
    storage_.push_back(storage);
    if (is_printed(form)) return false;
    for (std::vector<const Syntax*> unvisited{&form}; !unvisited.empty();) {
        const Syntax& part = *unvisited.back();
        unvisited.pop_back();
        const bool is_new = add_part(part);
        if (is_new) add_parts_of(part, unvisited);
        const bool is_circle =
            part.kind == Syntax::Kind::Constant && (part.datum.is_pair() || part.datum.is(Type::Vector));
        has_labels_ = has_labels_ || !is_new || is_circle;
    }
    return true;
}

const Syntax& ExpansionRecord::expanded(const Syntax& part) const {
    const Syntax* current = &part;
    for (auto found = results_.find(current); found != results_.end(); found = results_.find(current))
        current = found->second;
    return *current;
}

std::string_view ExpansionRecord::keyword_of(const Syntax& list) const {
    return list.is_combination() && keywords_.contains(&list[0]) ? list[0].symbol().name() : "";
}

const Syntax* ExpansionRecord::on_expansion(Expander& expander, Macro& macro, const Syntax& use,
                                            const Syntax& result) {
    const bool is_built_in = !macro.usage.empty();
    if (is_printed(use) && !is_built_in) {
        const Syntax* name = first_private_name(expander, result);
        if (name == nullptr) return results_[&use] = place_at(use.span, result, expander);
        remarks_.insert("The macro " + std::string(use[0].symbol().name()) +
                        " is left as written, because it uses its library's own " +
                        std::string(name->symbol().name()) + ". The core stage shows its result.");
    }
    built_in_uses_.insert(use.span.begin);
    on_use(use[0], &macro);
    return &result;
}

const Syntax* ExpansionRecord::first_private_name(Expander& expander, const Syntax& result) const {
    std::unordered_set<const Syntax*> visited;
    for (std::vector<const Syntax*> unvisited{&result}; !unvisited.empty();) {
        const Syntax& part = *unvisited.back();
        unvisited.pop_back();
        if (is_printed(part) || !visited.insert(&part).second) continue;
        if (part.alias && !is_within_reach(part, expander.names.top_level())) return &part;
        add_parts_of(part, unvisited);
    }
    return nullptr;
}

// Copies the result, but for the first occurrence of each operand. What the macro inserted is given the
// place of the use, so that every later stage leads back to that, and not to the template.
const Syntax* ExpansionRecord::place_at(Span use, const Syntax& result, Expander& expander) {
    struct Slot {
        const Syntax** part;
        bool must_copy;
    };
    SyntaxArena& arena = expander.arena();
    std::unordered_set<const Syntax*> operands;
    const Syntax* placed = &result;
    for (std::vector<Slot> unvisited{{&placed, false}}; !unvisited.empty();) {
        const auto [slot, must_copy] = unvisited.back();
        unvisited.pop_back();
        const Syntax& part = **slot;
        const bool is_inside = part.span.begin >= use.begin && part.span.end <= use.end;
        const bool is_operand = is_inside && is_printed(part);
        if (is_operand && !must_copy && operands.insert(&part).second) continue;

        expander.count_work(use);
        Syntax& copy = *arena.atom({}, part.datum);  // The arena now keeps that datum up to date.
        copy = part;
        if (!is_inside) copy.span = use;
        *slot = &copy;
        add_part(copy);
        const bool copies_all = must_copy || is_operand;
        if (copy.tail) unvisited.push_back({&copy.tail, copies_all});
        if (part.items.empty()) continue;
        const Syntax** items =
            std::pmr::polymorphic_allocator<const Syntax*>(&arena.memory()).allocate(part.size());
        std::ranges::copy(part.items, items);
        copy.items = {items, part.size()};
        for (std::size_t index = part.size(); index-- > 0;) unvisited.push_back({&items[index], copies_all});
    }
    return placed;
}

// What a built-in macro inserts is never printed, so it cannot clash.
void ExpansionRecord::on_bind(const Syntax& identifier, Meaning meaning, const Scope& scope) {
    if (is_printed(identifier) || !identifier.alias)
        renaming_.bind(identifier, is_printed(identifier), meaning, scope);
}

void ExpansionRecord::on_use(const Syntax& identifier, Meaning meaning) {
    if (is_printed(identifier) && is_keyword(meaning)) keywords_.insert(&identifier);
    if (is_printed(identifier) || !identifier.alias)
        renaming_.use(identifier, is_printed(identifier), meaning);
}

void ExpansionRecord::on_private_definition(const Syntax& identifier, Cell& cell) {
    if (is_printed(identifier)) renaming_.define_private(identifier, true, cell);
}

}  // namespace triglot::scheme::stages
