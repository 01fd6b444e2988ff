// All that the engine can ask of its client. playground/session/worker/engine.ts has the other side of each
// function.
//
// A client sends one request at a time. While that is served it may send signals, such as Stop or a line of
// input. They arrive only during wait(), and the functions after it say what has arrived.
#pragma once

#include <cstddef>

#define TRIGLOT_IMPORT(name) __attribute__((import_module("client"), import_name(#name))) name

namespace triglot::playground::client {

// Copies the request's JSON, whose size was given to serve().
void TRIGLOT_IMPORT(read_request)(char* buffer);
void TRIGLOT_IMPORT(reply)(const char* json, std::size_t size);

// Text is kept for the next update. A message is what would go to standard error.
void TRIGLOT_IMPORT(add_text)(bool is_message, const char* text, std::size_t size);
void TRIGLOT_IMPORT(send_update)(const char* json, std::size_t size, const float* shapes, std::size_t count);

// Returns when a signal has come, or the time is up.
void TRIGLOT_IMPORT(wait)(double seconds);
bool TRIGLOT_IMPORT(wants_stop)();
int TRIGLOT_IMPORT(updates_not_shown)();
// In steps a second. Infinity is instant, and zero is one command at a time.
double TRIGLOT_IMPORT(turtle_speed)();
bool TRIGLOT_IMPORT(take_step)();  // Whether the turtle may make one more move at speed zero.

inline constexpr int no_input_yet = -1;
inline constexpr int end_of_input = -2;
int TRIGLOT_IMPORT(input_size)();  // Of the next line, or one of those two.
void TRIGLOT_IMPORT(take_input)(char* buffer);

}  // namespace triglot::playground::client
