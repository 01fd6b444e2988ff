// The expressions that the substitution model rewrites, and substitution itself.
//
// A local variable is known by where its binder is, not by its name (a de Bruijn index). In
// (lambda (x) (lambda (y) x)), the x is "variable 0 of the binder that is 2 binders out". A term is closed
// if all its local variables are bound inside it. Only closed terms are ever substituted, so no binder can
// capture anything: names matter only in print (see printer.hpp).
//
// Internal definitions can be recursive, so writing one in place of its name would never end. When a body
// is entered, its definitions go into a Group, and each name is replaced by a Member that points there.
//
// Terms share their parts. Once shared, a term does not change, except for the slots of a Group.
#pragma once

#include <deque>
#include <memory>
#include <span>
#include <string>
#include <vector>

#include "common/data/heap/heap.hpp"
#include "common/scope/cell.hpp"

namespace triglot::scheme::steps {

struct Term;
using TermPtr = std::shared_ptr<Term>;
using Parts = std::vector<TermPtr>;
using Names = std::vector<Symbol>;

// Each comment gives the parts. A bar comes before those that see the term's own `names`.
enum class Kind : std::uint8_t {
    Datum,     // None. It is an engine value; `name` is set if it is best known by one.
    Global,    // None. It is the top-level variable in `cell`.
    Local,     // None. It is variable `index` of the binder that is `reach` binders out.
    Member,    // A Group. It is the internal definition in slot `index`.
    Named,     // A procedure, which is printed as `name`.
    Lambda,    // | body. `index` is 1 if the last name takes the rest of the arguments.
    Call,      // Operator, operands.
    If,        // Test, consequent, and perhaps an alternative.
    When,      // Test, body.
    Unless,    // Test, body.
    Cond,      // The test and the body of each clause.
    Case,      // The key, then the data and the body of each clause.
    Else,      // None. It stands for a clause's test or data.
    Arrow,     // A receiver, or none to give the test's value. It stands for a clause's body.
    And,       // Operands.
    Or,        // Operands.
    Sequence,  // Steps.
    Let,       // Values | body. A let* is a chain of these; `index` counts those still to come.
    NamedLet,  // Values | the procedure.
    Do,        // Values | a step for each, test, result, commands.
    Letrec,    // | a Define for each name, body.
    Body,      // | definitions and expressions.
    Group,     // A slot for each name of a body that has been entered. `index` tells it from others.
    Define,    // Variable, value.
    Assign,    // Value. The variable is only a `name`.
    Delay,     // A Lambda of no parameters.
    Stream,    // Head, and the tail as a Lambda of no parameters.
    Forcing,   // The body of a promise, and the promise, which will remember its value.
    Refused,   // A Datum that holds the text. `name` is the keyword that has no rule.
    Marked,    // The redex. This kind and the next exist only while a line is printed.
    Folded,    // What lies inside `index` levels that are left out.
};

struct Term {
    Term(Kind term_kind, Span place, std::size_t& tally)
        : kind(term_kind), span(place), bytes_in_use(tally) {}
    Term(const Term&) = delete;
    Term& operator=(const Term&) = delete;
    ~Term();  // Does not recurse, or allocate.

    Value value() const { return root ? root->get() : immediate; }
    bool is_false() const { return kind == Kind::Datum && value().is_false(); }
    // How many of the parts come before the bar.
    std::size_t outer_parts() const;

    Kind kind;
    std::uint32_t index = 0;
    std::uint32_t reach = 0;  // How many binders around it its variables need. 0 if it is closed.
    Span span;
    Symbol name;
    Cell* cell = nullptr;
    const Names* names = nullptr;
    Parts parts;
    Value immediate;
    std::unique_ptr<Root> root;
    TermPtr next_orphan;  // Links the terms that a destructor has still to free.
    std::size_t& bytes_in_use;
};

// A value with its Named wrappers taken off.
const TermPtr& unwrapped(const TermPtr& value);
bool is_procedure(const Term& value);

// How an internal definition is printed, given the number of its group: iter, iter_2, iter_3.
std::string numbered_name(Symbol name, std::uint32_t number);

// Makes terms, and counts their memory. It must outlive them, and the heap must outlive it.
class Terms {
public:
    explicit Terms(Heap& heap) : heap_(heap) {}
    Terms(const Terms&) = delete;
    Terms& operator=(const Terms&) = delete;
    ~Terms();

    TermPtr make(Kind kind, Span span, Parts parts = {}, const Names* names = nullptr);
    TermPtr datum(Value value, Symbol name = {});
    TermPtr unspecified() { return datum(Value::unspecified()); }
    TermPtr named(Symbol name, TermPtr procedure);
    TermPtr sequence(Parts steps, Span span);  // With no `begin` around a single step.
    TermPtr with_parts(const Term& model, Parts parts);
    TermPtr with_part(const Term& model, std::size_t index, TermPtr part);
    const Names* keep(Names names) { return &names_.emplace_back(std::move(names)); }

    // Puts closed terms for the variables of the binder that `body` lies directly under.
    // It recurses only into open terms, which are no deeper than the source.
    TermPtr substitute(const TermPtr& body, std::span<const TermPtr> values, std::uint32_t level = 1);

    // Internal definitions.
    TermPtr group(const Names* names, std::uint32_t number);
    Parts members(const TermPtr& group);
    void fill(const TermPtr& group, std::size_t slot, TermPtr value);
    TermPtr definition(const Term& member);  // Null if it has no value yet.

    std::size_t bytes_in_use() const { return bytes_in_use_; }

private:
    Heap& heap_;
    std::size_t bytes_in_use_ = 0;
    std::deque<Names> names_;
    std::vector<std::weak_ptr<Term>> cyclic_groups_;
};

// What is waiting for the redex: the term around it with a hole in its place, and so on outwards.
// Steps share it, so remembering a step costs nothing.
struct Context {
    using Pointer = std::shared_ptr<Context>;

    Context(TermPtr around, std::size_t at, Pointer next, std::uint64_t calls);
    Context(const Context&) = delete;
    Context& operator=(const Context&) = delete;
    ~Context();  // Does not recurse.

    TermPtr term;  // Part `hole` is null.
    Pointer outer;
    std::uint32_t hole;
    std::uint32_t depth;
    std::uint64_t calls_before;  // How many calls had been made when work on the term began.
};

// A whole expression, split at the piece that is being worked on.
struct Focus {
    TermPtr term;
    Context::Pointer context = nullptr;

    std::size_t depth() const { return context ? context->depth : 0; }
};

}  // namespace triglot::scheme::steps
