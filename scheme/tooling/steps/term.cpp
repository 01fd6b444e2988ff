#include "scheme/tooling/steps/term.hpp"

#include <algorithm>

namespace triglot::scheme::steps {
namespace {

constexpr std::size_t allocation_overhead = 24;

std::size_t bytes_of(std::size_t part_count) {
    const std::size_t parts = part_count == 0 ? 0 : part_count * sizeof(TermPtr) + allocation_overhead;
    return sizeof(Term) + allocation_overhead + parts;
}

void release(Parts& parts, TermPtr& orphans) {
    for (TermPtr& part : parts) {
        if (part.use_count() == 1 && !part->parts.empty()) {
            part->next_orphan = std::move(orphans);
            orphans = part;
        }
        part.reset();
    }
}

}  // namespace

Term::~Term() {
    bytes_in_use -= bytes_of(parts.size());
    TermPtr orphans;
    release(parts, orphans);
    while (orphans) {
        const TermPtr orphan = std::move(orphans);
        orphans = std::move(orphan->next_orphan);
        release(orphan->parts, orphans);
    }
}

std::size_t Term::outer_parts() const {
    if (names == nullptr) return parts.size();
    if (kind == Kind::Do) return names->size();
    return kind == Kind::Let || kind == Kind::NamedLet ? parts.size() - 1 : 0;
}

const TermPtr& unwrapped(const TermPtr& value) {
    return value->kind == Kind::Named ? value->parts[0] : value;
}

bool is_procedure(const Term& value) {
    if (value.kind == Kind::Datum) return value.value().is_procedure();
    if (value.kind != Kind::Member) return value.kind == Kind::Lambda || value.kind == Kind::Named;
    const TermPtr& slot = value.parts[0]->parts[value.index];
    return slot && (slot->kind == Kind::Lambda || slot->kind == Kind::Named);
}

std::string numbered_name(Symbol name, std::uint32_t number) {
    return std::string(name.name()) + (number > 1 ? "_" + std::to_string(number) : "");
}

Terms::~Terms() {
    for (const auto& watched : cyclic_groups_) {
        if (const TermPtr cyclic = watched.lock()) std::ranges::fill(cyclic->parts, nullptr);
    }
}

TermPtr Terms::make(Kind kind, Span span, Parts parts, const Names* names) {
    auto term = std::make_shared<Term>(kind, span, bytes_in_use_);
    term->parts = std::move(parts);
    term->names = names;
    const std::size_t count = term->parts.size();
    const std::size_t outer = term->outer_parts();
    bytes_in_use_ += bytes_of(count);
    for (std::size_t index = 0; index < count; ++index) {
        const Term* part = term->parts[index].get();
        if (part == nullptr || part->reach == 0) continue;
        term->reach = std::max(term->reach, index < outer ? part->reach : part->reach - 1);
    }
    return term;
}

TermPtr Terms::datum(Value value, Symbol name) {
    TermPtr term = make(Kind::Datum, {});
    term->name = name;
    if (value.is_in_heap()) {
        term->root = std::make_unique<Root>(heap_, value);
    } else {
        term->immediate = value;
    }
    return term;
}

TermPtr Terms::named(Symbol name, TermPtr procedure) {
    TermPtr term = make(Kind::Named, {}, {std::move(procedure)});
    term->name = name;
    return term;
}

TermPtr Terms::sequence(Parts steps, Span span) {
    if (steps.empty()) return unspecified();
    return steps.size() == 1 ? steps[0] : make(Kind::Sequence, span, std::move(steps));
}

TermPtr Terms::with_parts(const Term& model, Parts parts) {
    TermPtr term = make(model.kind, model.span, std::move(parts), model.names);
    term->index = model.index;
    term->name = model.name;
    return term;
}

TermPtr Terms::with_part(const Term& model, std::size_t index, TermPtr part) {
    Parts parts = model.parts;
    parts[index] = std::move(part);
    return with_parts(model, std::move(parts));
}

TermPtr Terms::substitute(const TermPtr& body, std::span<const TermPtr> values, std::uint32_t level) {
    if (body->reach < level) return body;
    if (body->kind == Kind::Local) return values[body->index];
    const std::size_t outer = body->outer_parts();
    Parts parts;
    parts.reserve(body->parts.size());
    for (const TermPtr& part : body->parts) {
        parts.push_back(substitute(part, values, parts.size() < outer ? level : level + 1));
    }
    return with_parts(*body, std::move(parts));
}

TermPtr Terms::group(const Names* names, std::uint32_t number) {
    TermPtr term = make(Kind::Group, {}, Parts(names->size()), names);
    term->index = number;
    return term;
}

Parts Terms::members(const TermPtr& group) {
    Parts all;
    for (const Symbol name : *group->names) {
        const TermPtr& member = all.emplace_back(make(Kind::Member, {}, {group}));
        member->name = name;
        member->index = all.size() - 1;
    }
    return all;
}

// A procedure's definition is kept open, so it does not hold its own group. Any other value may.
void Terms::fill(const TermPtr& group, std::size_t slot, TermPtr value) {
    if (value->reach == 0 && !value->parts.empty()) {
        if (cyclic_groups_.size() == cyclic_groups_.capacity()) {
            std::erase_if(cyclic_groups_, [](const auto& watched) { return watched.expired(); });
            cyclic_groups_.reserve(2 * cyclic_groups_.size());
        }
        cyclic_groups_.push_back(group);
    }
    group->parts[slot] = std::move(value);
}

TermPtr Terms::definition(const Term& member) {
    const TermPtr& slot = member.parts[0]->parts[member.index];
    return slot && slot->reach > 0 ? substitute(slot, members(member.parts[0])) : slot;
}

Context::Context(TermPtr around, std::size_t at, Pointer next, std::uint64_t calls)
    : term(std::move(around)),
      outer(std::move(next)),
      hole(at),
      depth(outer ? outer->depth + 1 : 1),
      calls_before(calls) {
    term->bytes_in_use += sizeof(Context) + allocation_overhead;
}

Context::~Context() {
    term->bytes_in_use -= sizeof(Context) + allocation_overhead;
    while (outer.use_count() == 1) outer = Pointer(std::move(outer->outer));
}

}  // namespace triglot::scheme::steps
