// What a language must give the engine, the REPL and the views.
//
// A front end reads text, lowers it to the core language and hands that to eval. Only the pure
// virtual methods are needed for a working language; the others make it a pleasant one.
#pragma once

#include <functional>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "common/eval/interpreter.hpp"
#include "common/language/dialects.hpp"

namespace triglot {

// Follows an entry at the prompt line by line, to tell when it is whole.
class EntryScanner {
public:
    virtual ~EntryScanner() = default;

    // True once the lines so far can be run, even if running them will be a syntax error.
    virtual bool add_line(std::string_view line) = 0;
    // For the next line of an entry that is not whole.
    virtual std::string prompt() const { return {}; }  // Empty for blanks as wide as the first prompt.
    virtual std::size_t indentation() const { return 0; }
};

// One built-in name, for help and for the reference pages.
struct HelpEntry {
    std::string name;
    std::vector<std::string> other_names;
    std::string usage;  // As the language would write a call.
    std::string text;
    std::string topic;
};

// How a diagram should draw a value that is not a pair, a vector or a closure.
struct ValueParts {
    // A promise has one field: its value once it is forced, and until then the procedure that gives it.
    enum class Kind : std::uint8_t { Record, Promise, ForcedPromise };

    std::string label;  // Such as "promise" or a record's type.
    std::vector<std::pair<std::string, Value>> fields;
    Kind kind = Kind::Record;
};

class Language : public LanguageHooks {
public:
    // The language must be destroyed before its interpreter.
    explicit Language(Interpreter& interpreter) : interpreter_(interpreter) {
        interpreter.set_language(*this);
    }
    Language(const Language&) = delete;
    Language& operator=(const Language&) = delete;

    Interpreter& interpreter() const { return interpreter_; }

    // Runs the source, form by form, and stops at the first Error by throwing it. Source of
    // Origin::Prompt is run as if typed. Each value that a REPL would show goes to hand_over().
    virtual void run(const Source& source) = 0;
    // For a debugger, within Runner::run_aside: runs an entry as if it were written at `place`, in the frame.
    // A language whose top-level code runs in its caller's frame has nothing to add.
    virtual void run_in_frame(const Source& source, Frame /*frame*/, Span /*place*/) { run(source); }
    // Gives the value of a top-level form to whoever is running the source, which is of this origin.
    void hand_over(Value value, Origin origin) const {
        if (value_sink_) value_sink_(value, origin);
    }
    void set_value_sink(std::function<void(Value, Origin)> sink) { value_sink_ = std::move(sink); }
    // The session is over: closes the files that the program left open.
    virtual void finish() {}
    // For a language with dialects. The choice holds for the prompt, and for files that do not say otherwise.
    virtual void use_dialect(const DialectChoice& /*choice*/) {}
    virtual std::string dialect() const { return {}; }  // The name of the one that the prompt speaks now.
    // For a dialect with a scope rule of its own, before it runs anything. A user's own choice overrules it.
    void prefer_policy(const EnvironmentPolicy& policy) const {
        if (policy_sink_) policy_sink_(policy);
    }
    void set_policy_sink(std::function<void(const EnvironmentPolicy&)> sink) {
        policy_sink_ = std::move(sink);
    }
    // Null if every line is a whole entry.
    virtual std::unique_ptr<EntryScanner> scan_entry() const { return nullptr; }

    // What print() gives, whole. A language whose values can be huge hands it over in pieces.
    virtual void print_in_full(Value value, const std::function<void(std::string_view)>& sink) const {
        sink(print(value, std::string::npos));
    }
    virtual std::optional<ValueParts> parts_of(Value /*value*/) const { return std::nullopt; }

    // Called by the REPL.

    virtual std::vector<std::string> names() const { return {}; }  // Defined now, for completion.
    virtual std::vector<HelpEntry> reference() const { return {}; }
    // The interpreter has a new policy, so the program's procedures are compiled again.
    // Returns a sentence that says what was kept.
    virtual std::string recompile() { return {}; }

private:
    Interpreter& interpreter_;
    std::function<void(Value, Origin)> value_sink_;
    std::function<void(const EnvironmentPolicy&)> policy_sink_;
};

}  // namespace triglot
