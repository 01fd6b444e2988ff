// Values as Racket shows them. It has three ways, which for one list give:
//
//     display  (a b #<procedure:car>)
//     write    (a "b" #<procedure:car>)
//     print    '(a "b" #<procedure:car>)
#pragma once

#include "scheme/data/printer.hpp"
#include "scheme/data/racket_atoms.hpp"

namespace triglot::scheme {

struct RacketPrinting {
    bool as_expression = true;  // Racket's print-as-expression. Without it, print is the same as write.
    bool curly_pairs = true;    // Its print-mpair-curly-braces: mutable pairs are written as {1 2}.
    bool all_pairs_are_mutable = false;  // As after (require r5rs), whose cons is mcons.
    ProcedureNamer name_of;
    std::function<void()> on_unsorted_table = {};  // Racket might print its entries in another order.
};

// Hands the text over in pieces, and stops soon after `limit` bytes.
void print_as_racket(const TextSink& sink, Value value, Style style, const RacketPrinting& settings,
                     std::size_t limit = no_length_limit);

}  // namespace triglot::scheme
