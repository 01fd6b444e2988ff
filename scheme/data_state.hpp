// What the procedures on data, ports and pictures remember between calls.
#pragma once

#include <cstdint>

#include "common/eval/call.hpp"
#include "common/scope/cell.hpp"
#include "scheme/data/picture_sheet.hpp"

namespace triglot::scheme {

class Scheme;

class DataState {
public:
    explicit DataState(Scheme& scheme);

    // Closes the files that the program left open, so that what it wrote to them is kept.
    void close_files();
    void add_open_file(Value port);
    void remove_open_file(Value port);

    // Hidden cells that hold the current ports.
    Cell& input_port;
    Cell& output_port;
    Cell& error_port;

    std::uint64_t symbols_generated = 0;
    int unnoticed_ends = 0;  // Ends of file that `read` has given since eof-object? last saw one.
    PictureSheet picture_sheet;
    double pixel_size = 1;

private:
    DataState(Interpreter& interpreter, Host& host);

    Heap& heap_;
    Root open_files_;  // A list of output ports.
};

}  // namespace triglot::scheme
