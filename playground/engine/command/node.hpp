// All that the command asks of Node.js, beyond its files. playground/command/imports.ts has the other side.
//
// The command runs on a worker thread, where it may block. The main thread is then free to catch signals
// and to read the terminal.
#pragma once

#include <cstddef>

#define TRIGLOT_IMPORT(name) __attribute__((import_module("node"), import_name(#name))) name

namespace triglot::playground::node {

[[noreturn]] void TRIGLOT_IMPORT(exit)(int status);
int TRIGLOT_IMPORT(take_signal)();           // Its number, or zero if none has come.
void TRIGLOT_IMPORT(sleep)(double seconds);  // A signal or some input cuts it short.

bool TRIGLOT_IMPORT(is_terminal)(int descriptor);
int TRIGLOT_IMPORT(terminal_columns)();
int TRIGLOT_IMPORT(terminal_rows)();
void TRIGLOT_IMPORT(write_to_terminal)(int descriptor, const void* bytes, std::size_t size);

// Asks for more of standard input, if none is left and that has not been done yet.
bool TRIGLOT_IMPORT(input_is_ready)();
std::size_t TRIGLOT_IMPORT(take_input)(void* buffer, std::size_t capacity);  // Zero at the end.

// The line editor. Its texts end in a zero byte.
enum class Edit : int { Lines, WordToComplete, End, Interrupt };
void TRIGLOT_IMPORT(show_prompt)(const char* history_name, const char* prompt, std::size_t indentation);
Edit TRIGLOT_IMPORT(await_edit)(std::size_t* text_size);
void TRIGLOT_IMPORT(take_edited_text)(char* buffer);
void TRIGLOT_IMPORT(offer_completions)(const char* lines);

}  // namespace triglot::playground::node
