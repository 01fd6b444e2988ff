#include "logo/workspace/library.hpp"

namespace triglot::logo {

Library::Library(Interpreter& interpreter, std::span<const EmbeddedFile> files) : heap_(interpreter.heap()) {
    constexpr std::string_view title = "\nto ";
    for (const EmbeddedFile& file : files) {
        const Source& source = interpreter.sources().add_library(std::string(file.path), file.text);
        const std::string_view text = file.text;
        for (auto at = text.find(title); at != std::string_view::npos; at = text.find(title, at + 1)) {
            const std::string_view rest = text.substr(at + title.size());
            places_[heap_.intern(rest.substr(0, rest.find_first_of(" \n")))] = {&source, at + 1};
        }
    }
}

std::vector<Symbol> Library::names() const {
    std::vector<Symbol> result;
    result.reserve(places_.size());
    for (const auto& entry : places_) result.push_back(entry.first);
    return result;
}

Definition Library::read(Symbol name) const {
    const Place& place = places_.at(name);
    Reader reader(heap_, *place.source, place.offset);
    const Line title = *reader.next_line();
    return read_definition(heap_, reader, title);
}

HelpEntry Library::help(Symbol name) const {
    const Place& place = places_.at(name);
    const std::string_view text = place.source->text();
    HelpEntry entry{std::string(name.name()), {}, std::string(name.name()), {}, {}};
    entry.topic = text.substr(2, text.find(':') - 2);
    for (std::size_t at = text.rfind("\n\n", place.offset) + 2; at < place.offset;) {
        const std::size_t end = text.find('\n', at);
        entry.text += (entry.text.empty() ? "" : " ") + std::string(text.substr(at + 2, end - at - 2));
        at = end + 1;
    }
    for (const Input& input : parse_inputs(heap_, read(name).text.car(), "to").inputs) {
        entry.usage += " " + std::string(input.name.name()) + (input.kind == Input::Kind::Rest ? "..." : "");
    }
    return entry;
}

}  // namespace triglot::logo
