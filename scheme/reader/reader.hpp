// Reads Scheme text, one datum at a time. Nesting is kept on a stack of its own, so it has no limit.
//
// Bad text is an Error of kind Syntax, or of kind IncompleteInput if the text ends inside a datum.
#pragma once

#include <functional>
#include <string_view>

#include "common/source/sources.hpp"
#include "scheme/data/notation.hpp"
#include "scheme/reader/syntax.hpp"

namespace triglot::scheme {

class StringPool;

// Text that arrives in whole lines, as from a port.
class TextSupply {
public:
    virtual ~TextSupply() = default;

    // What has arrived and is not consumed yet, as UTF-8.
    virtual std::string_view pending() = 0;
    // Adds at least a line to the end of that. False at the end of the input.
    virtual bool read_more() = 0;
    virtual void consume(std::size_t bytes) = 0;
    // Gives an error its true places. Those that it comes with count the bytes of pending(), from 1.
    virtual void locate(Error& error) = 0;
};

// For `read`: the next datum, or Value::end_of_file(). It consumes nothing after the datum.
// #!fold-case and #!no-fold-case change `fold_case`.
Value read_datum(Heap& heap, TextSupply& supply, bool& fold_case);

// Reads the top-level forms of a program. It passes over a first line that starts with #! or #lang.
class Reader {
public:
    Reader(const Source& source, bool fold_case, std::size_t offset = 0,
           Notation notation = Notation::Standard);

    const Syntax* next(SyntaxArena& arena);  // Null at the end.

    void share_strings(StringPool& pool) { strings_ = &pool; }

    bool folds_case() const { return fold_case_; }
    std::size_t offset() const { return offset_; }

private:
    const Source* source_;
    bool fold_case_;
    std::size_t offset_;
    Notation notation_;
    StringPool* strings_ = nullptr;
};

// Shows each form to `visit`. It stops quietly at a fault, which is reported when the run gets that far.
void read_until_fault(Reader reader, Heap& heap, const std::function<void(const Syntax&)>& visit);

}  // namespace triglot::scheme
