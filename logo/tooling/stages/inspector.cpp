// Logo's stages, for `inspect`.
//
// A parse depends on how many inputs each procedure takes at that moment. So a line is parsed once the lines
// before it have run, as in a real run. A procedure's body may call procedures that are defined further on,
// so it waits for the end of the source, or until a procedure that it may have called is about to change.

#include <list>

#include "logo/lowering/compile.hpp"
#include "logo/lowering/statements.hpp"
#include "logo/primitives/context.hpp"
#include "logo/primitives/loading.hpp"
#include "logo/tooling/capabilities.hpp"
#include "logo/tooling/stages/macro_results.hpp"

namespace triglot::logo {
namespace stages {
namespace {

class Inspector {
public:
    Inspector(PrimitiveContext& logo, const Source& source, StageListener& listener)
        : logo_(logo),
          workspace_(logo.workspace()),
          source_(source),
          listener_(listener),
          macros_(logo.interpreter()) {}

    void run() {
        const std::vector<Section> sections = choose_dialects();
        for (const Section& section : sections) show_tokens(section);
        try {
            for (const Section& section : sections) show_lines(section);
        } catch (const Error& error) {
            if (!error.catchable()) throw;
            if (!first_error_) first_error_ = error;
        }
        show_definitions([](const Waiting&) { return true; });
        listener_.on_expansion(macros_.expansion());
        if (first_error_) throw Error(*first_error_);
    }

private:
    // A definition that has been made, and not yet shown.
    struct Waiting {
        Waiting(Heap& heap, const Definition& made) : definition(made), text(heap, made.text) {}
        Definition definition;
        Root text;
    };

    std::vector<Section> choose_dialects() {
        const Dialect& dialect = logo_.make_script(source_, Opened::ByUser)->dialect();
        if (source_.origin() == Origin::File) {
            never_load_unasked(logo_, source_);
            if (workspace_.chosen_dialect == nullptr) workspace_.set_prompt_dialect(dialect);
            if (dialect.system->has_lexical_scope) logo_.prefer_policy(lexical_scope);
        }
        return sections_of(workspace_, logo_.interpreter().host(), source_, Opened::ByUser);
    }

    void show_tokens(const Section& section) {
        for (const SourceToken& token : tokens_of(logo_.lowering_context(), source_, section)) {
            listener_.on_token(token.kind, token.span);
            if (token.kind != "comment") tokens_.add(token);
        }
    }

    void show_lines(const Section& section) {
        Heap& heap = logo_.heap();
        Reader reader(heap, source_, section.begin, section.end, *section.dialect);
        while (tokens_.index_at(source_.span(reader.offset(), reader.offset())) < tokens_.size()) {
            listener_.begin_form();
            const std::optional<Line> line = read_instruction_line(heap, reader, workspace_.title_words());
            if (!line) break;
            if (is_title(heap, line->items, reader.dialect(), workspace_.title_words())) {
                define(read_definition(heap, reader, *line, workspace_.title_words()));
            } else {
                show_line(*line);
            }
        }
        listener_.end_form();
    }

    void define(const Definition& definition) {
        const Procedure& old = workspace_.procedure(definition.name);
        const bool changes_parses =
            old.exists() && old.arity != parse_inputs(logo_.heap(), definition.text.car(), "to").arity;
        Waiting& added = waiting_.emplace_back(logo_.heap(), definition);
        if (changes_parses) {
            show_definitions([&](const Waiting& other) {
                return &other != &added && (other.definition.name == definition.name || has_run(other));
            });
        }
        added.definition.text = added.text.get();
        workspace_.define(added.definition);
    }

    bool has_run(const Waiting& waiting) const {
        const Cell* code = workspace_.procedure(waiting.definition.name).own_code;
        return code != nullptr && !code->value.is_marker();
    }

    void show_line(const Line& line) {
        const auto compiled = std::make_shared<Root>(logo_.heap());
        bool erases_procedures = false;
        {
            Lowering lowering(logo_.lowering_context(), CodeKind::Program);
            const Node& runner =
                lowering.parser.add({Node::Kind::Literal, line.span, {}, logo_.heap().intern("run")});
            Expression* body = lower_instructions(lowering, line.items, runner, Use::command());
            compiled->set(compile_lambda(
                lowering, *lowering.build.lambda(body->span, {}, {}, body, core::LambdaKind::Transparent)));
            TreeBuilder builder(lowering, tokens_, line.span);
            for (ParseTree& tree : builder.line(line.items)) listener_.on_tree(std::move(tree));
            listener_.on_lowered(line.span, *body, compiled->get());
            take_findings(lowering, builder);
            erases_procedures = builder.erases_procedures;
        }
        macros_.expand_added(listener_);
        if (erases_procedures) show_definitions([](const Waiting&) { return true; });
        listener_.run_later(line.span, [&interpreter = logo_.interpreter(), compiled] {
            call_from_top_level(interpreter, compiled->get());
        });
    }

    void show_definitions(const std::function<bool(const Waiting&)>& is_due) {
        for (auto waiting = waiting_.begin(); waiting != waiting_.end();) {
            if (!is_due(*waiting)) {
                ++waiting;
                continue;
            }
            listener_.begin_form();
            waiting->definition.text = waiting->text.get();
            show_definition(waiting->definition);
            macros_.expand_added(listener_);
            waiting = waiting_.erase(waiting);
        }
        listener_.end_form();
    }

    void show_definition(const Definition& definition) {
        Lowering lowering(logo_.lowering_context(), CodeKind::Program);
        const Expression& lambda = *lower_definition(lowering, definition);
        TreeBuilder builder(lowering, tokens_, definition.source);
        listener_.on_tree(builder.definition(definition));
        listener_.on_lowered(definition.source, lambda, compile_lambda(lowering, lambda));
        take_findings(lowering, builder);
    }

    // Text that does not parse is an error only when it is reached, as it is not in `if false [print]`.
    void take_findings(Lowering& lowering, const TreeBuilder& builder) {
        for (const TreeBuilder::Finding& call : builder.macro_calls) macros_.add(lowering, call);
        for (const TreeBuilder::Finding& fault : builder.faults) {
            const Error error(ErrorKind::Syntax, text_of(fault.node->value), fault.span);
            if (fault.is_sure_to_run && !first_error_) {
                first_error_ = error;
            } else {
                listener_.on_warning(error);
            }
        }
    }

    PrimitiveContext& logo_;
    Workspace& workspace_;
    const Source& source_;
    StageListener& listener_;
    TokenRow tokens_;
    MacroResults macros_;
    std::list<Waiting> waiting_;
    std::optional<Error> first_error_;
};

void inspect(Language& language, const Source& source, Span /*original*/, StageListener& listener) {
    Inspector(static_cast<PrimitiveContext&>(language), source, listener).run();
}

Span find_definition(Language& language, std::string_view name) {
    auto& logo = static_cast<PrimitiveContext&>(language);
    if (name.starts_with('"')) name.remove_prefix(1);
    const Procedure& procedure = logo.workspace().procedure(fold_name(logo.heap(), name));
    return procedure.kind == Meaning::Kind::Defined ? procedure.source : Span();
}

}  // namespace
}  // namespace stages

constinit const StageModel stage_model = {stages::inspect, stages::find_definition};

}  // namespace triglot::logo
