// define-record-type and define-structure. Both are rewritten as definitions of small procedures
// that use only primitives which the compiler inlines. A record is an object with its type's descriptor
// in slot 0, so the accessor (point-x p) checks (%slot p 0) and then gives (%slot p 1).
#include "scheme/data/printer.hpp"
#include "scheme/data/types.hpp"
#include "scheme/lowering/expander.hpp"
#include "scheme/lowering/forms/tables.hpp"

namespace triglot::scheme {
namespace {

// The code has no place in the source, so an error in it is shown at the call.
class RecordWriter {
public:
    RecordWriter(Expander& expander, const Syntax& form, const Syntax& type,
                 std::vector<const Syntax*> fields)
        : expander_(expander), span_(form.span), type_(type), fields_(std::move(fields)) {
        Heap& heap = expander.heap();
        const Value names = heap.make_vector(fields_.size(), Value());
        for (std::size_t index = 0; index < fields_.size(); ++index) {
            if (!indexes_.emplace(key_of(*fields_[index]), index).second) {
                throw syntax_error(*fields_[index],
                                   "two fields are named " + describe(heap, *fields_[index]));
            }
            names.slot(index) = fields_[index]->datum;
        }
        descriptor_ = constant(heap.make_object(record_descriptor_type, {type.datum, names}));
        if (expander.names.at_top_level()) return;
        // Each evaluation of a body makes a type of its own.
        const Syntax* fresh = call("%copy-descriptor", {descriptor_});
        descriptor_ = name("descriptor");
        define(*descriptor_, fresh);
    }

    // A field that it does not take starts with its entry in `defaults`, or as #f.
    void constructor(const Syntax& constructor_name, Forms taken, Forms defaults = {}) {
        std::vector<const Syntax*> parameters;
        std::vector<const Syntax*> contents(defaults.begin(), defaults.end());
        contents.resize(fields_.size(), constant(Value::boolean(false)));
        for (const Syntax* field : taken) {
            const std::size_t index = index_of(*field);
            contents[index] = parameters.emplace_back(name(field->symbol().name()));
        }
        procedure(constructor_name, parameters, expander_.list({}, {name("%record"), descriptor_}, contents));
    }

    void predicate(const Syntax& predicate_name) {
        const Syntax* object = name("object");
        procedure(predicate_name, {object}, is_instance(object));
    }

    void accessor(const Syntax& accessor_name, std::size_t index) {
        const Syntax* record = name("record");
        checked_procedure(accessor_name, {record}, call("%slot", {record, slot(index)}));
    }

    void modifier(const Syntax& modifier_name, std::size_t index) {
        const Syntax* record = name("record");
        const Syntax* value = name("value");
        checked_procedure(modifier_name, {record, value}, call("%set-slot!", {record, slot(index), value}));
    }

    void copier(const Syntax& copier_name) {
        const Syntax* record = name("record");
        checked_procedure(copier_name, {record}, call("%copy-record", {record}));
    }

    const Syntax* finish(const Syntax& descriptor_name) {
        define(descriptor_name, descriptor_);
        return expander_.list(span_, {name("begin")}, definitions_);
    }

    const std::vector<const Syntax*>& fields() const { return fields_; }

private:
    const Syntax* name(std::string_view text) { return expander_.built_in_name({}, text); }
    const Syntax* constant(Value value) { return expander_.arena().atom({}, value); }
    const Syntax* slot(std::size_t index) { return constant(from_size(index + 1)); }
    const Syntax* call(std::string_view head, std::initializer_list<const Syntax*> operands) {
        return expander_.list({}, {name(head)}, {operands.begin(), operands.size()});
    }

    std::size_t index_of(const Syntax& field) const {
        const auto found = field.is_identifier() ? indexes_.find(key_of(field)) : indexes_.end();
        if (found != indexes_.end()) return found->second;
        throw syntax_error(field, describe(expander_.heap(), field) + " is not a field of " +
                                      describe(expander_.heap(), type_));
    }

    const Syntax* is_instance(const Syntax* object) {
        const Syntax* has_descriptor =
            call("eq?", {call("%slot", {object, constant(Value::small(0))}), descriptor_});
        return call("and", {call("%record?", {object}), has_descriptor});
    }

    // Its first parameter must be a record of this type. Where it can be, it is library code: then
    // even a tail call of it is the place of its error, and the framed form gives it no frame.
    void checked_procedure(const Syntax& target, const std::vector<const Syntax*>& parameters,
                           const Syntax* action) {
        const Syntax* refusal = call("%wrong-record", {call("quote", {&target}), parameters[0], descriptor_});
        const Syntax* body = call("if", {is_instance(parameters[0]), action, refusal});
        if (!expander_.names.at_top_level() || !target.is_identifier())
            return procedure(target, parameters, body);
        Expander separate(expander_.context(), expander_.context().built_ins.top_level(),
                          expander_.storage());
        const core::Expression* code = separate.named_expression(*lambda(parameters, body), target.symbol());
        define(target, constant(expander_.interpreter().make_procedure(*code, ExecutionMode::Library)));
    }

    const Syntax* lambda(const std::vector<const Syntax*>& parameters, const Syntax* body) {
        return call("%lambda", {expander_.arena().list({}, parameters), body});
    }

    void define(const Syntax& target, const Syntax* value) {
        if (!target.is_identifier())
            throw syntax_error(target, "a name is needed here, not " + describe(expander_.heap(), target));
        definitions_.push_back(expander_.list(target.span, {name("define"), &target, value}));
    }

    void procedure(const Syntax& target, const std::vector<const Syntax*>& parameters, const Syntax* body) {
        define(target, lambda(parameters, body));
    }

    Expander& expander_;
    Span span_;
    const Syntax& type_;
    std::vector<const Syntax*> fields_;
    std::unordered_map<const void*, std::size_t> indexes_;
    const Syntax* descriptor_;
    std::vector<const Syntax*> definitions_;
};

// Many parts are written either as `name` or as `(name more ...)`.
const Syntax& name_in(Expander& expander, const Syntax& part) {
    const Syntax& name = part.is_combination() && !part.tail ? part[0] : part;
    if (!name.is_identifier())
        throw syntax_error(part, "a name is needed here, not " + describe(expander.heap(), part));
    return name;
}

std::vector<const Syntax*> names_in(Expander& expander, Forms parts) {
    std::vector<const Syntax*> names;
    for (const Syntax* part : parts) names.push_back(&name_in(expander, *part));
    return names;
}

// An identifier made from the type's, and in the same scope as it if the program wrote it.
const Syntax& derived_name(Expander& expander, const Syntax& type, const std::string& text) {
    return *expander.arena().atom(type.span, expander.heap().intern(text).value());
}

std::string text_of(const Syntax& identifier) { return std::string(identifier.symbol().name()); }

const Syntax* rewrite_record_type(Expander& expander, const Syntax& form) {
    const Syntax& type = name_in(expander, form[1]);
    const Forms fields = form.from(4);
    RecordWriter writer(expander, form, type, names_in(expander, fields));
    const Syntax& constructor = form[2];
    if (constructor.datum == Value::boolean(true)) {
        writer.constructor(derived_name(expander, type, "make-" + text_of(type)), writer.fields());
    } else if (!constructor.datum.is_false()) {
        writer.constructor(name_in(expander, constructor),
                           constructor.is_list() ? constructor.from(1) : writer.fields());
    }
    if (!form[3].datum.is_false()) writer.predicate(form[3]);
    for (std::size_t index = 0; index < fields.size(); ++index) {
        const Syntax& field = *fields[index];
        if (field.size() > 3) throw syntax_error(field, "a field has the shape (name accessor [modifier])");
        if (field.size() > 1) writer.accessor(field[1], index);
        if (field.size() > 2) writer.modifier(field[2], index);
    }
    return writer.finish(type);
}

const Syntax* rewrite_structure(Expander& expander, const Syntax& form) {
    const Syntax& type = name_in(expander, form[1]);
    const std::string name = text_of(type);
    const auto named = [&](const std::string& text) -> const Syntax& {
        return derived_name(expander, type, text);
    };
    RecordWriter writer(expander, form, type, names_in(expander, form.from(2)));
    std::vector<const Syntax*> defaults;
    for (const Syntax* field : form.from(2)) {
        defaults.push_back(field->size() > 1 ? &(*field)[1]
                                             : expander.arena().atom({}, Value::boolean(false)));
    }

    std::string prefix = name + "-";
    const Syntax* predicate = &named(name + "?");
    const Syntax* copier = &named("copy-" + name);
    bool has_constructor = false;
    for (const Syntax* option : form[1].is_list() ? form[1].from(1) : Forms()) {
        const std::string kind = text_of(name_in(expander, *option));
        const Syntax* argument = option->size() > 1 ? &(*option)[1] : nullptr;
        if (kind == "constructor" && argument) {
            writer.constructor(*argument, option->size() > 2 ? (*option)[2].items : writer.fields(),
                               defaults);
            has_constructor = true;
        } else if (kind == "conc-name" && argument) {
            prefix = argument->datum.is_false() ? "" : to_text(argument->datum, Style::Display);
        } else if (kind == "predicate" || kind == "copier") {
            if (argument) (kind == "copier" ? copier : predicate) = argument;
        } else if (kind != "constructor") {
            throw syntax_error(*option,
                               "define-structure has no option " + describe(expander.heap(), *option))
                .with_note("its options are constructor, conc-name, predicate and copier");
        }
    }
    if (!has_constructor) writer.constructor(named("make-" + name), writer.fields());
    if (!predicate->datum.is_false()) writer.predicate(*predicate);
    if (!copier->datum.is_false()) writer.copier(*copier);
    for (std::size_t index = 0; index < writer.fields().size(); ++index) {
        const std::string accessor = prefix + text_of(*writer.fields()[index]);
        writer.accessor(named(accessor), index);
        writer.modifier(named("set-" + accessor + "!"), index);
    }
    return writer.finish(named("rtd:" + name));
}

constexpr SpecialForm record_form_declarations[] = {
    rewritten("(define-record-type name (constructor field ...) predicate (field accessor [modifier]) ...)",
              "Defines a new type with named fields.", 3, any_number, rewrite_record_type),
    rewritten("(define-structure name field ...)",
              "Defines a record type, with make-name, name?, name-field and set-name-field!.", 1, any_number,
              rewrite_structure),
};

}  // namespace

SpecialForms record_forms() { return record_form_declarations; }

}  // namespace triglot::scheme
