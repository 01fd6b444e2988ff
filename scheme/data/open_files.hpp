// The output files that a program has opened and not yet closed.
//
// Many programs never close a file. Those files are closed when the session ends, so that nothing
// written to them is lost. But an error inside call-with-output-file leaves a text that is known to be
// unfinished, and that must not take the place of the old file.
#pragma once

#include "common/data/heap/heap.hpp"
#include "common/source/error.hpp"

namespace triglot::scheme {

class OpenFiles {
public:
    explicit OpenFiles(Heap& heap) : heap_(heap), ports_(heap, Value::empty_list()) {}

    void add(Value port);
    void remove(Value port);
    void close_all();
    // Discards the files that were lent to calls which this error has ended, and notes each in the error.
    void discard_lent_files(Error& error);

private:
    Heap& heap_;
    Root ports_;  // A list.
};

}  // namespace triglot::scheme
