// The public Session: a thin client of the workbench's, which turns its data into the public types.

#include <deque>
#include <stdexcept>
#include <triglot/triglot.hpp>

#include "common/host/memory_host.hpp"
#include "common/source/decode.hpp"
#include "common/source/reporter.hpp"
#include "common/text/utf8.hpp"
#include "turtle/render/svg.hpp"
#include "workbench/embedding/embedded_host.hpp"
#include "workbench/embedding/value_copier.hpp"

namespace triglot::embed {
namespace {

workbench::RunOptions run_options(std::string_view language, const Options& options) {
    workbench::RunOptions run;
    run.language = &run.languages->named(language);
    run.dialect = {options.dialect, options.dialect_text};
    if (options.memory_limit < workbench::least_memory_limit)
        throw std::invalid_argument("the memory limit must be at least 4 MiB");
    if (!(options.time_limit >= 0)) throw std::invalid_argument("the time limit must be 0 or more seconds");
    if (options.scope == Options::Scope::Lexical) run.policy = &lexical_scope;
    if (options.scope == Options::Scope::Dynamic) run.policy = &dynamic_scope;
    if (options.scope == Options::Scope::Deep) run.policy = &deep_scope;
    if (options.scope == Options::Scope::Global) run.policy = &global_scope;
    run.seed = options.seed;
    run.time_limit = options.time_limit;
    run.output_limit = options.output_limit;
    run.memory_limit = options.memory_limit;
    run.platform.stack_bytes = options.stack_bytes;
    run.sandbox = true;
    run.echo_values = false;
    return run;
}

Error::Kind public_kind(ErrorKind kind) {
    switch (kind) {
        case ErrorKind::Syntax:
        case ErrorKind::IncompleteInput: return Error::Kind::Syntax;
        case ErrorKind::TimeLimit: return Error::Kind::TimeLimit;
        case ErrorKind::MemoryLimit: return Error::Kind::MemoryLimit;
        case ErrorKind::OutputLimit: return Error::Kind::OutputLimit;
        case ErrorKind::Interrupted: return Error::Kind::Interrupted;
        default: return Error::Kind::Runtime;
    }
}

Range public_range(const workbench::Range& range) {
    return {range.file, range.line, range.column, range.end_line, range.end_column};
}

Error public_error(const workbench::Diagnostic& diagnostic, std::string report) {
    Error error{public_kind(diagnostic.kind),
                diagnostic.message,
                public_range(diagnostic.range),
                {},
                {},
                std::move(report)};
    for (const auto& note : diagnostic.notes) error.notes.push_back(note.text);
    for (const auto& call : diagnostic.backtrace)
        error.backtrace.push_back({call.procedure, public_range(call.called_at)});
    return error;
}

// Runs some of the embedding program's code. The engine understands only its own kind of exception, so
// any other becomes an error in the program that it is running.
template <class Action>
auto call_embedder(std::string_view name, const Action& action) {
    try {
        return action();
    } catch (const triglot::Error&) {
        throw;
    } catch (const std::bad_alloc&) {
        // The engine would answer this one by collecting and making the call again, effects and all.
        throw triglot::Error(ErrorKind::MemoryLimit, std::string(name) + ": out of memory");
    } catch (const std::exception& exception) {
        throw triglot::Error(ErrorKind::Other, std::string(name) + ": " + decode_text(exception.what()).text);
    } catch (...) {
        throw triglot::Error(ErrorKind::Other, std::string(name) + ": it threw an exception");
    }
}

}  // namespace

class Session::Implementation final : private workbench::SessionListener {
public:
    Implementation(std::string_view language, Options options)
        : on_output_(std::move(options.on_output)),
          host_(nowhere_, [this](std::string_view text) { print(text); }),
          session_(run_options(language, options), host_) {
        session_.set_listener(*this);
    }

    Result run(std::string_view text, const std::string& name, Origin origin) {
        require_idle();
        const RunningFlag flag(is_running_);
        result_ = {};
        copier_.renew_allowance();
        session_.renew_output_limit();
        const workbench::Outcome outcome = session_.evaluate_bytes(text, name, origin);
        if (outcome.has_exited) result_.exit_status = outcome.status;
        if (outcome.error) {
            result_.error = public_error(*outcome.diagnostic, report(*outcome.error, session_.sources()));
            if (outcome.error->kind == ErrorKind::Interrupted) session_.clear_interrupt();
        }
        return std::move(result_);
    }

    void add_primitive(const std::string& name, int arguments, Session::Primitive function) {
        require_idle();
        if (name.empty() || name.find_first_of(" |") != std::string::npos || !utf8::is_valid(name))
            throw std::invalid_argument("a primitive's name must be one word, not '" + name + "'");
        if (arguments < 0 || !function)
            throw std::invalid_argument(name + " needs a function, of 0 or more arguments");
        AddedPrimitive& added = primitives_.emplace_back(name, std::move(function), session_);
        added.fewest = added.most = added.usual = arguments;
        session_.descriptor().embedding.add_primitive(session_.language(), added);
    }

    std::string svg() const { return session_.drawing().empty() ? "" : turtle::to_svg(session_.drawing()); }
    void interrupt() { session_.interrupt(); }

private:
    // The engine's primitives are constants with no state. Each call says which declaration it came
    // through, so the embedder's function can ride along behind one.
    struct AddedPrimitive : triglot::Primitive {
        AddedPrimitive(std::string name, Session::Primitive body, workbench::Session& session)
            : own_name(std::move(name)), own_body(std::move(body)), own_session(session) {
            usage = own_name;
            function = invoke;
        }

        static triglot::Value invoke(Call& call) {
            const auto& self = static_cast<const AddedPrimitive&>(call.primitive());
            ValueCopier copier(self.own_session);
            std::vector<Value> arguments;
            for (const triglot::Value argument : call.arguments())
                arguments.push_back(copier.copy_out(argument));
            return call_embedder(self.own_name, [&] { return copier.copy_in(self.own_body(arguments)); });
        }

        std::string own_name;
        Session::Primitive own_body;
        workbench::Session& own_session;
    };

    struct RunningFlag {
        explicit RunningFlag(bool& place) : flag(place) { flag = true; }
        ~RunningFlag() { flag = false; }
        bool& flag;
    };

    void require_idle() const {
        if (is_running_) throw std::logic_error("the session is already running");
    }

    void print(std::string_view text) {
        if (on_output_) return call_embedder("on_output", [&] { on_output_(text); });
        result_.output += text;
    }

    void on_value(triglot::Value value) override { result_.values.push_back(copier_.copy_out(value)); }

    std::function<void(std::string_view)> on_output_;
    Result result_;  // Of the text that is running.
    bool is_running_ = false;
    std::deque<AddedPrimitive> primitives_;  // A deque, since the engine keeps their addresses.
    MemoryHost nowhere_;
    EmbeddedHost host_;
    workbench::Session session_;
    ValueCopier copier_{session_};
};

Session::Session(std::string_view language, Options options) {
    try {
        implementation_ = std::make_unique<Implementation>(language, std::move(options));
    } catch (const UsageError& error) {
        throw std::invalid_argument(error.message);
    }
}

Session::~Session() = default;

Result Session::evaluate(std::string_view text) {
    return implementation_->run(text, std::string(workbench::prompt_name), Origin::Prompt);
}

Result Session::run(std::string_view text, const std::string& name) {
    return implementation_->run(text, name, Origin::File);
}

void Session::add_primitive(const std::string& name, int arguments, Primitive function) {
    implementation_->add_primitive(name, arguments, std::move(function));
}

std::string Session::svg() const { return implementation_->svg(); }
void Session::interrupt() { implementation_->interrupt(); }

}  // namespace triglot::embed
