#include "scheme/runtime/modules.hpp"

#include "scheme/dialects/unsupported.hpp"
#include "scheme/lowering/syntax_error.hpp"
#include "scheme/reader/opening.hpp"
#include "scheme/runtime/driver.hpp"

namespace triglot::scheme {
namespace {

const Dialect& dialect_of_submodule(Heap& heap, const Syntax& language) {
    const std::string name = describe(heap, language);
    const Dialect* dialect = dialect_of_language(name);
    if (dialect && dialect->has_modules) return *dialect;
    throw refusal("a module in the language " + name, unsupported_language(name).value_or("other languages"),
                  language.span);
}

}  // namespace

Module& Modules::read(const Source& source, const SourceMode& mode, Namespace& top_level) {
    const auto storage = std::make_shared<FormStorage>(driver_.heap());
    std::vector<const Syntax*> forms;
    Reader reader = driver_.lang_files().reader_for(source, mode);
    while (const Syntax* form = reader.next(storage->arena)) forms.push_back(form);
    if (forms.size() == 1 && opening_of(source.text()).is_module_form && !forms[0]->tail)
        forms = {forms[0]->items.begin() + 3, forms[0]->items.end()};
    driver_.expansion().keep(storage);

    Module& module = modules_.emplace_back(Module{.name = source.name(),
                                                  .key = driver_.files().identity(source.name()),
                                                  .source = &source,
                                                  .span = source.span(0, source.text().size()),
                                                  .mode = mode,
                                                  .top_level = &top_level,
                                                  .forms = std::move(forms)});
    files_[module.key] = &module;
    return module;
}

Module& Modules::add_program(const Source& source, const SourceMode& mode) {
    files_.clear();
    Module& module = read(source, mode, driver_.program());
    module.is_program = true;
    prompt_ = nullptr;
    of_prompt().parent = &module;  // So that (require 'name) finds its submodules.
    return module;
}

Module& Modules::add_file(const Source& source, const SourceMode& mode) {
    return read(source, mode, make_top_level(*mode.dialect));
}

void Modules::add_submodule(Module& parent, const Syntax& form) {
    if (!form[1].is_identifier()) throw syntax_error(form[1], "a module needs a name here");
    const std::string name(form[1].symbol().name());
    const bool is_extensible = form.starts_with("module+");
    const bool sees_parent = is_extensible || form[2].datum.is_false();
    SourceMode mode = parent.mode;
    if (!sees_parent) mode.dialect = &dialect_of_submodule(driver_.heap(), form[2]);
    mode.echo = mode.dialect->echoes;

    const auto found = parent.submodules.find(name);
    Module* module = found != parent.submodules.end() && is_extensible ? found->second : nullptr;
    if (!module) {
        module = &modules_.emplace_back(
            Module{.name = name,
                   .key = parent.key + " " + name,
                   .source = driver_.interpreter().sources().find(form.span),
                   .span = form.span,
                   .mode = mode,
                   .top_level = sees_parent ? parent.top_level : &make_top_level(*mode.dialect),
                   .parent = &parent});
        parent.submodules[name] = module;
    }
    const Forms body = form.from(is_extensible ? 2 : 3);
    module->forms.insert(module->forms.end(), body.begin(), body.end());
}

Module& Modules::of_prompt() {
    if (!prompt_)
        prompt_ = &modules_.emplace_back(Module{.name = "the prompt", .top_level = &driver_.program()});
    prompt_->mode = driver_.files().main_mode();
    return *prompt_;
}

Module* Modules::of_file(const std::string& path) {
    if (files_.empty()) return nullptr;
    const auto found = files_.find(driver_.files().identity(path));
    return found == files_.end() ? nullptr : found->second;
}

Namespace& Modules::top_level_at(Span span) {
    // A submodule comes after its parent, so the last that contains the span is the innermost.
    for (auto module = modules_.rbegin(); module != modules_.rend(); ++module) {
        if (module->source && span.begin >= module->span.begin && span.end <= module->span.end)
            return *module->top_level;
    }
    const bool is_shared = shared_ && !driver_.files().mode_at(span).dialect->has_modules;
    return is_shared ? shared_top_level() : driver_.program();
}

void Modules::begin(Module* module, std::size_t depth, Span from) {
    running_.resize(depth);
    const auto first = std::ranges::find_if(running_, [&](const Module* other) {
        return module && other && !other->has_run && other->key == module->key;
    });
    if (first != running_.end()) {
        std::string chain;
        for (auto other = first; other != running_.end(); ++other) {
            if (*other) chain += (*other)->name + " requires ";
        }
        throw Error(ErrorKind::Other, "modules require each other in a circle: " + chain + module->name,
                    from);
    }
    running_.push_back(module);
}

Namespace& Modules::make_top_level(const Dialect& dialect) {
    return top_levels_.emplace_back(driver_.interpreter(), driver_.dialects().built_ins_of(dialect),
                                    Namespace::Kind::Program);
}

Namespace& Modules::shared_top_level() {
    if (!driver_.program().dialect().has_modules) return driver_.program();
    if (!shared_) shared_ = &make_top_level(usual_dialect());
    return *shared_;
}

}  // namespace triglot::scheme
