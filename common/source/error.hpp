// What goes wrong in a program, as a C++ exception. One type serves every language and stage.
#pragma once

#include <cstdint>
#include <exception>
#include <string>
#include <utility>
#include <vector>

#include "common/source/span.hpp"

namespace triglot {

// Lets a language word an error in its own voice, and classify it for its handlers.
enum class ErrorKind : std::uint8_t {
    Other,
    Syntax,
    IncompleteInput,  // More text could still make it right, so a REPL reads on.
    UnboundVariable,
    UnassignedVariable,
    NotAProcedure,
    TooFewArguments,
    TooManyArguments,
    WrongType,
    OutOfRange,
    DivisionByZero,
    TooLarge,  // One object or nesting that is refused before it is made.
    MissingValue,
    UnusedValue,
    NothingToExit,
    File,
    Raised,  // By the program itself.
    // A program cannot catch the kinds from here on.
    MemoryLimit,
    TimeLimit,
    OutputLimit,
    StepLimit,
    Interrupted,
};

// One line of a backtrace. `repeats` counts further identical lines that were folded into it.
struct PendingCall {
    std::string procedure;
    Span called_at;
    std::size_t repeats = 0;
};

// Something that the user could do about an error. How to do it depends on the client: a terminal has
// flags, a web page has buttons, and a program that embeds triglot may have neither. So a note makes
// sense without saying how, and carries one of these for a client that wants to add the words.
enum class Remedy : std::uint8_t {
    None,
    CompareScopes,
    RaiseMemoryLimit,
    RunFileInLanguage,  // For these two, Note::language names the language.
    SwitchToLanguage,
};

struct Note {
    std::string text;
    Span span = {};  // If known, the reporter quotes that line too.
    Remedy remedy = Remedy::None;
    std::string language = {};
};

class Error : public std::exception {
public:
    static constexpr std::size_t longest_culprit = 200;   // In characters.
    static constexpr std::size_t longest_message = 1000;  // The same, for what a client is shown.

    Error(ErrorKind error_kind, std::string text, Span place = {});

    const char* what() const noexcept override { return message.c_str(); }
    bool catchable() const { return kind < ErrorKind::MemoryLimit; }

    Error with_note(std::string text, Span place = {}) &&;

    ErrorKind kind;
    std::string message;
    Span span;  // The machine fills this in if the thrower could not.
    std::vector<Note> notes;
    std::vector<PendingCall> backtrace;  // Innermost first.
    std::size_t omitted_calls = 0;       // Outer calls that the backtrace leaves out.

    // The parts of the message, where they apply, for a language that words it again.
    std::string subject;   // The variable or procedure at fault.
    std::string culprit;   // The offending value, printed.
    std::string expected;  // What would have been right, such as "a pair" or "2 arguments".
    int code = 0;          // A language's own number for the error.
};

// Thrown when the program asks to end. It is not an error, and no handler sees it.
struct ExitRequest {
    int status = 0;
};

}  // namespace triglot
