// Logo's errors: their wording, and the numbers that Berkeley Logo gives them.
#pragma once

#include <string>
#include <string_view>

#include "common/source/error.hpp"

namespace triglot::logo {

// The first member of what `error` outputs.
enum class ErrorCode : std::uint8_t {
    OutOfMemory = 1,
    TooDeep = 2,
    OutOfBounds = 3,
    UnusableInput = 4,  // Like BadInput, but `erract` cannot mend it.
    DidNotOutput = 5,
    NotEnoughInputs = 6,
    BadInput = 7,
    TooManyInputs = 8,
    UnusedValue = 9,
    UnclosedParenthesis = 10,
    NoValue = 11,
    UnexpectedParenthesis = 12,
    UnknownCall = 13,
    NoCatch = 14,
    AlreadyDefined = 15,
    AlreadyDribbling = 17,
    FileSystem = 18,
    Thrown = 21,
    IsPrimitive = 22,
    NestedDefinition = 23,
    UnknownProcedure = 24,  // One that was named and not called, as in `text "name`.
    NoTest = 25,
    UnexpectedBracket = 26,
    UnexpectedBrace = 27,
    BadExpansion = 29,
    UnusedOutput = 30,  // Like UnusedValue, for a value that came from `output`.
    OutsideProcedure = 31,
    BadTemplate = 32,
    EndInsideInstruction = 33,  // In a definition. Elsewhere it is MissingEnd.
    UserMessage = 35,
    MissingEnd = 36,  // Or a missing ], ) or bar.
    BadDefault = 37,
    CannotOpen = 40,
    AlreadyOpen = 41,
    NotOpen = 42,
    ExtraExpression = 43,
};

inline constexpr std::size_t longest_culprit = Error::longest_culprit;
// What a message calls the expression in an optional input, such as the 50 in [:size 50].
inline constexpr std::string_view default_expression = "the default";
// The subject of an unused value that some procedure output, when it is not known which.
inline constexpr std::string_view any_output = "output";

Error logo_error(ErrorCode code, std::string message, Span place = {});
inline bool has_code(const Error& error, ErrorCode code) { return error.code == static_cast<int>(code); }
inline bool is_about_unknown_name(const Error& error) {
    return has_code(error, ErrorCode::UnknownCall) || has_code(error, ErrorCode::UnknownProcedure);
}
Error with_code(ErrorCode code, Error error);

// Does something that opens a file. If the host refuses, that is Logo's CannotOpen.
template <class Action>
auto opening_file(Action action) {
    try {
        return action();
    } catch (Error& error) {
        if (error.kind == ErrorKind::File) error.code = static_cast<int>(ErrorCode::CannotOpen);
        throw;
    }
}

Error unknown_call(std::string_view name);
Error unknown_procedure(std::string_view name, Span place = {});
Error no_value(std::string_view name);
std::string not_enough_inputs(std::string_view procedure);
std::string too_many_inputs(std::string_view procedure);
Error bad_input(std::string_view procedure, std::string_view culprit, std::string_view expected,
                Span place = {});

// Ends the run without complaint, as `throw "toplevel` does.
struct ReturnToTopLevel {};

}  // namespace triglot::logo
