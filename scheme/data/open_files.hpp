// The output files that a program has opened and not yet closed.
//
// Many programs never close a file. Those files are closed when the session ends, so that nothing
// written to them is lost.
#pragma once

#include "common/data/heap/heap.hpp"

namespace triglot::scheme {

class OpenFiles {
public:
    explicit OpenFiles(Heap& heap) : heap_(heap), ports_(heap, Value::empty_list()) {}

    void add(Value port);
    void remove(Value port);
    void close_all();

private:
    Heap& heap_;
    Root ports_;  // A list.
};

}  // namespace triglot::scheme
