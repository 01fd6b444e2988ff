// Logo's errors: their wording, and the numbers that Berkeley Logo gives them.
#pragma once

#include <string>
#include <string_view>

#include "common/source/error.hpp"

namespace triglot::logo {

// The first member of what `error` outputs.
enum class ErrorCode : std::uint8_t {
    OutOfMemory = 1,
    UnusableInput = 4,
    DidNotOutput = 5,
    NotEnoughInputs = 6,
    BadInput = 7,
    TooManyInputs = 8,
    UnusedValue = 9,
    UnclosedParenthesis = 10,
    NoValue = 11,
    UnexpectedParenthesis = 12,
    UnknownProcedure = 13,
    NoCatch = 14,
    AlreadyDefined = 15,
    AlreadyDribbling = 17,
    FileSystem = 18,
    Thrown = 21,
    IsPrimitive = 22,
    NestedDefinition = 23,
    NoTest = 25,
    UnexpectedBracket = 26,
    UnexpectedBrace = 27,
    BadExpansion = 29,
    OutsideProcedure = 31,
    UserMessage = 35,
    MissingEnd = 36,  // Or a missing ], ) or bar.
    CannotOpen = 40,
    AlreadyOpen = 41,
    NotOpen = 42,
};

inline constexpr std::size_t longest_culprit = Error::longest_culprit;

Error logo_error(ErrorCode code, std::string message, Span place = {});
inline bool has_code(const Error& error, ErrorCode code) { return error.code == static_cast<int>(code); }

Error unknown_procedure(std::string_view name, Span place = {});
Error no_value(std::string_view name);
std::string not_enough_inputs(std::string_view procedure);
std::string too_many_inputs(std::string_view procedure);
Error bad_input(std::string_view procedure, std::string_view culprit, std::string_view expected,
                Span place = {});

// Ends the run without complaint, as `throw "toplevel` does.
struct ReturnToTopLevel {};

}  // namespace triglot::logo
