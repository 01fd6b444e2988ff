// Trees are flat lists, so that neither this nor a reader of the JSON has to recurse. Each part is made into
// text at once, since a big file's parts would take far more memory as Json objects.

#include <nlohmann/json.hpp>

#include "workbench/session/json.hpp"
#include "workbench/views/inspect/positions.hpp"
#include "workbench/views/inspect/reports.hpp"

namespace triglot::workbench::inspect {
namespace {

class JsonWriter {
public:
    explicit JsonWriter(const Inspection& inspection)
        : inspection_(inspection), positions_(inspection.texts) {}

    std::string write(std::span<const Stage> stages) && {
        open({{"language", inspection_.language},
              {"scope", inspection_.scope},
              {"notes", inspection_.notes},
              {"error", failure_json(inspection_.ending.error)}},
             "stages", '{');
        for (const Stage stage : stages) {
            add('"' + std::string(name_of(stage)) + "\":");
            write_stage(stage, inspection_[stage]);
        }
        return std::move(text_) + "}}\n";
    }

private:
    void write_stage(Stage stage, const StageResult& result) {
        Json fields = {{"remarks", result.remarks}};
        if (stage == Stage::Expansion) fields["text"] = result.listing.text;
        open(fields, stage == Stage::Tokens      ? "tokens"
                     : stage == Stage::Expansion ? "parts"
                     : stage == Stage::Bytecode  ? "procedures"
                                                 : "trees");
        write_pieces(result.listing);
        for (const Section& section : result.sections) {
            if (stage == Stage::Tokens) {
                for (const Part& part : section.parts)
                    add_object({{"kind", part.kind}, {"text", part.label}, {"range", range_of(part.place)}});
            } else if (stage == Stage::Bytecode) {
                write_code(section);
            } else {
                write_tree(section);
            }
        }
        text_ += "]}";
    }

    void write_pieces(const Listing& listing) {
        const std::vector<Position> positions = positions_in(listing.text);
        for (const Listing::Piece& piece : listing.pieces) {
            const std::uint32_t offset = positions[piece.begin].characters;
            add_object({{"offset", offset},
                        {"length", positions[piece.end].characters - offset},
                        {"range", range_of(piece.place)}});
        }
    }

    void write_tree(const Section& tree) {
        Json fields = {{"range", range_of(tree.place)}};
        if (!tree.heading.empty()) fields["grouped"] = tree.heading;
        open(fields, "nodes");
        for (const Part& node : tree.parts) {
            Json object = {{"depth", node.depth}, {"kind", node.kind}};
            if (!node.label.empty()) object["label"] = node.label;
            if (!node.role.empty()) object["role"] = node.role;
            if (!node.note.empty()) object["note"] = node.note;
            object["range"] = range_of(node.place);
            add_object(object);
        }
        text_ += "]}";
    }

    void write_code(const Section& code) {
        open({{"heading", code.heading}, {"range", range_of(code.place)}}, "instructions");
        for (const Part& part : code.parts)
            add_object({{"opcode", part.kind}, {"operands", part.label}, {"range", range_of(part.place)}});
        text_ += "]}";
    }

    Json range_of(Place place) const {
        const Position& begin = positions_.begin_of(place);
        const Position& end = positions_.end_of(place);
        return {{"file", inspection_.texts[place.text].name},
                {"line", begin.line},
                {"column", begin.column},
                {"end_line", end.line},
                {"end_column", end.column}};
    }

    void add(std::string_view member) {
        if (!text_.empty() && std::string_view("{[:").find(text_.back()) == std::string_view::npos)
            text_ += ',';
        text_ += member;
    }

    void add_object(const Json& object) {
        add(json_text(object));
        text_.pop_back();  // The newline.
    }

    // Starts an object that has these fields, and then one more, which is left open.
    void open(const Json& fields, std::string_view last_field, char bracket = '[') {
        add_object(fields);
        text_.back() = ',';
        text_.append("\"").append(last_field).append("\":") += bracket;
    }

    const Inspection& inspection_;
    Positions positions_;
    std::string text_;
};

}  // namespace

std::string json_report(const Inspection& inspection, std::span<const Stage> stages) {
    return JsonWriter(inspection).write(stages);
}

}  // namespace triglot::workbench::inspect
