// A collection is a module that comes with Racket, such as rackunit or racket/list. Those that triglot has
// are declared in dialects/racket/collections.scm. Nearly all their names are built in to the dialect
// already.
#pragma once

#include "scheme/runtime/module.hpp"

namespace triglot::scheme {

class BuiltIns;
class Driver;

// From racket/list, (lib "trace.ss") or (planet neil/sicp) to the collection's name. Empty for anything else.
std::string collection_named_by(Heap& heap, const Syntax& path);

// The names that it lists, or nothing if triglot does not have it.
std::optional<Exports> find_collection(Driver& driver, const std::string& name);

// Where the names that a collection does not list are to be found.
BuiltIns& rackets_built_ins(Driver& driver);

// For #lang sicp's #%require, which takes only what the top level lacks and passes over the unknown.
void borrow_from_collection(Driver& driver, Namespace& top_level, const Syntax& specification);

}  // namespace triglot::scheme
