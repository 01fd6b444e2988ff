#include "scheme/runtime/module_body.hpp"

#include "common/text/lines.hpp"
#include "scheme/lowering/context.hpp"
#include "scheme/runtime/survey.hpp"

namespace triglot::scheme {
namespace {

bool says_mutable(const Syntax& list) {
    return std::ranges::any_of(list.items, [](const Syntax* part) { return part->is_named("#:mutable"); });
}

const Syntax& first_name_in(const Syntax& part) { return part.is_combination() ? part[0] : part; }

}  // namespace

void ModuleBody::start(Module& module) {
    module_ = &module;
    stage_ = Stage::Requirements;
    position_ = 0;
    is_taken_.assign(module.forms.size(), false);
}

const Syntax* ModuleBody::next() {
    for (; stage_ != Stage::Done; end_stage()) {
        for (; position_ < is_taken_.size(); ++position_) {
            if (is_taken_[position_] || !belongs_to_stage(*module_->forms[position_])) continue;
            is_taken_[position_] = true;
            return module_->forms[position_];
        }
    }
    return nullptr;
}

void ModuleBody::end_stage() {
    if (stage_ == Stage::Requirements) claim_definitions();
    stage_ = static_cast<Stage>(static_cast<int>(stage_) + 1);
    position_ = 0;
    if (stage_ != Stage::Done) return;
    module_->has_run = true;
    const auto main = module_->submodules.find("main");
    if (!module_->is_program || main == module_->submodules.end() || main->second->has_run) return;
    if (main->second->sees_parent()) return start(*main->second);
    separate_main_ = main->second;
}

bool ModuleBody::belongs_to_stage(const Syntax& form) {
    if (stage_ == Stage::Rest) return true;
    if (stage_ == Stage::Macros) {
        return starts_with_built_in(form, "define-syntax-rule") ||
               (starts_with_built_in(form, "define-syntax") &&
                form.items.back()->starts_with("syntax-rules"));
    }
    for (const Symbol name : names_defined_by(form)) has_own_require_ |= name.name() == "require";
    return starts_with_built_in(form, has_own_require_ ? "#%require module" : "require #%require module");
}

bool ModuleBody::starts_with_built_in(const Syntax& form, std::string_view keywords) const {
    if (!form.is_combination() || !form[0].is_identifier()) return false;
    const Symbol name = form[0].symbol();
    Namespace& top_level = *module_->top_level;
    return is_among(name.name(), keywords) && top_level.meaning(name) == top_level.built_ins().keyword(name);
}

void ModuleBody::claim_definitions() const {
    for (const Syntax* form : module_->forms) {
        const bool is_struct = starts_with_built_in(*form, "struct define-struct");
        for (const Symbol name :
             is_struct ? names_defined_by_struct(heap_, *form) : names_defined_by(*form)) {
            if (name.name() != "define") module_->definitions.insert(name);
        }
    }
    for (const Symbol name : module_->definitions) {
        if (module_->sees_parent()) module_->top_level->renew(name);  // The parent's code keeps its own.
        module_->top_level->define_variable(name);
    }
}

std::vector<Symbol> names_defined_by_struct(Heap& heap, const Syntax& form) {
    if (!(form.starts_with("struct") || form.starts_with("define-struct")) || form.size() < 3) return {};
    if (!first_name_in(form[1]).is_identifier()) return {};
    const std::string type(first_name_in(form[1]).symbol().name());
    std::vector<Symbol> names = {heap.intern(type), heap.intern(type + "?"), heap.intern("struct:" + type)};
    if (form.starts_with("define-struct")) names.push_back(heap.intern("make-" + type));
    const bool has_parent = form[2].is_identifier() && form.size() > 3;
    for (const Syntax* field : form[has_parent ? 3 : 2].items) {
        if (!first_name_in(*field).is_identifier()) continue;
        const std::string accessor = type + "-" + std::string(first_name_in(*field).symbol().name());
        names.push_back(heap.intern(accessor));
        if (says_mutable(form) || says_mutable(*field)) names.push_back(heap.intern("set-" + accessor + "!"));
    }
    return names;
}

}  // namespace triglot::scheme
