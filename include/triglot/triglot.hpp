// triglot as a library: run Calculator, Scheme or Logo inside a C++ program.
//
//     triglot::embed::Session scheme("scheme");
//     scheme.add_primitive("twice", 1, [](const auto& arguments) { return 2 * arguments[0].integer(); });
//     const auto result = scheme.evaluate("(twice 21)");
//     if (!result.error) std::cout << result.values[0].integer();
//
// This header is the whole interface, and later versions keep it. The manual is docs/embedding.md.
#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <type_traits>
#include <utility>
#include <variant>
#include <vector>

namespace triglot::embed {

// A copy of a program's value. It belongs to no session, and lasts as long as you keep it.
class Value {
public:
    enum class Kind {
        Nothing,  // What a command gives, such as Scheme's `display`.
        Boolean,
        Integer,
        Real,
        Text,  // A Scheme string or symbol, or a Logo word. UTF-8.
        List,
        Other,  // Such as a procedure or 1/3. Only its text is copied, as the language writes it.
    };

    Value() = default;
    Value(bool truth) : data_(truth) {}
    // Any integer type whose values all fit in 64 signed bits.
    template <class Integer>
    requires(std::is_integral_v<Integer> && (std::is_signed_v<Integer> || sizeof(Integer) < 8))
        Value(Integer number)
        : data_(std::int64_t{number}) {}
    Value(double number) : data_(number) {}
    Value(std::string text) : data_(std::move(text)) {}
    Value(const char* text) : data_(std::string(text)) {}
    Value(std::vector<Value> items) : data_(std::move(items)) {}

    Kind kind() const { return static_cast<Kind>(data_.index()); }

    // Each throws std::invalid_argument if the value is of another kind.
    bool boolean() const;
    std::int64_t integer() const;
    double real() const;              // Of an Integer too.
    const std::string& text() const;  // Of an Other too.
    const std::vector<Value>& items() const;

private:
    friend class ValueCopier;
    struct Written {
        std::string text;
    };

    std::variant<std::monostate, bool, std::int64_t, double, std::string, std::vector<Value>, Written> data_;
};

// Lines and columns count from 1, in characters, and the end is the first place after the stretch.
// They are 0 if there is no place to give.
struct Range {
    std::string name;  // Of the text.
    std::uint32_t line = 0;
    std::uint32_t column = 0;
    std::uint32_t end_line = 0;
    std::uint32_t end_column = 0;
};

struct Error {
    enum class Kind { Syntax, Runtime, TimeLimit, MemoryLimit, OutputLimit, Interrupted };
    struct Call {
        std::string procedure;
        Range called_at;
    };

    Kind kind = Kind::Runtime;
    std::string message;
    Range range;
    std::vector<std::string> notes;  // Such as "did you mean square?"
    std::vector<Call> backtrace;     // The innermost calls, innermost first. Repeats are left out.
    std::string report;              // All of it for a person, with the line of code quoted.
};

struct Result {
    std::vector<Value> values;       // One for each that the REPL would show.
    std::string output;              // Empty if Options::on_output took it.
    std::optional<Error> error;      // It ended the text. What ran before it stands.
    std::optional<int> exit_status;  // If the program asked to end. The session can still run more.
};

struct Options {
    // The usual is lexical for Scheme and dynamic for Logo. The last two run on the slower, textbook engine.
    enum class Scope { Usual, Lexical, Dynamic, Deep, Global };

    Scope scope = Scope::Usual;
    std::optional<std::uint64_t> seed = {};  // Makes random numbers repeatable.

    double time_limit = 0;                              // Seconds for each text. Zero is no limit.
    std::size_t output_limit = std::size_t{64} << 20;   // Bytes for each text; 0 allows none.
    std::size_t memory_limit = std::size_t{256} << 20;  // Bytes for the session. At least 4 MiB.
    // How much stack is free on a thread when it calls the session. More lets code nest more deeply.
    std::size_t stack_bytes = std::size_t{256} << 10;

    std::function<void(std::string_view)> on_output = {};  // Takes the output as it is printed.

    // Such as "racket" or "french". If it is empty, each text's own words choose.
    std::string dialect = {};
    std::string dialect_text = {};  // What the file holds, if `dialect` is a name such as "dutch.words".
};

// An interpreter, with its definitions and its drawing. Its programs have no files, input or environment
// variables. Sessions share nothing, so each thread may have its own.
class Session {
public:
    using Primitive = std::function<Value(const std::vector<Value>& arguments)>;

    // The language is "calc", "scheme" or "logo". Throws std::invalid_argument for any other name, or for
    // options that are out of range or name no dialect of the language.
    explicit Session(std::string_view language, Options options = {});
    Session(const Session&) = delete;
    Session& operator=(const Session&) = delete;
    ~Session();

    // Runs the text as if it were typed at the prompt.
    Result evaluate(std::string_view text);
    // Runs the text as a file of this name would run.
    Result run(std::string_view text, const std::string& name);

    // Defines a procedure that takes this many arguments. The name should be in lower case. An exception
    // that the function throws becomes an error in the program, so it need not check the arguments' kinds.
    void add_primitive(const std::string& name, int arguments, Primitive function);

    std::string svg() const;  // What the turtle has drawn, or an empty string if it has drawn nothing.

    // Stops the text that is running or, if none is, the next one. This is the only method that may be
    // called while another runs: from another thread, from a primitive or from on_output.
    void interrupt();

private:
    class Implementation;
    std::unique_ptr<Implementation> implementation_;
};

}  // namespace triglot::embed
