#include "workbench/views/steps/reports.hpp"

#include <nlohmann/json.hpp>

#include "common/text/counts.hpp"
#include "common/text/fitting.hpp"
#include "common/text/utf8.hpp"
#include "workbench/session/json.hpp"
#include "workbench/views/watched_run.hpp"

namespace triglot::workbench::steps {
namespace {

constexpr std::size_t longest_engine_value = 60;

std::string text_of(const Json& json) {
    std::string text = json_text(json);
    text.pop_back();  // Its newline.
    return text;
}

class TextWriter final : public ReportWriter {
public:
    TextWriter(Sink sink, bool is_coloured) : sink_(std::move(sink)), is_coloured_(is_coloured) {}

    void begin_expression(const Location& /*place*/) override {
        if (std::exchange(has_begun_, true)) sink_("\n");
    }
    void step(std::uint64_t /*number*/, std::size_t /*depth*/, const StepLine& line) override {
        const std::string redex = escape_controls_in_lines(line.redex);
        sink_(escape_controls_in_lines(line.before) +
              (is_coloured_ ? "\x1b[4;36m" + redex + "\x1b[0m" : "[" + redex + "]") +
              escape_controls_in_lines(line.after) + "\n");
    }
    void definition(const std::string& text) override { remark("where " + text); }
    void output(const std::string& text) override { remark("prints " + text_of(text)); }
    void fold(std::uint64_t steps, std::size_t greatest_depth) override {
        remark("... " + counted(steps, "step") + " left out, with at most " +
               counted(greatest_depth, "operation") + " waiting; --lines shows more");
    }
    void end_expression(const std::optional<std::string>& value, std::uint64_t /*steps*/,
                        const std::optional<std::string>& engine_value) override {
        if (value) sink_(escape_controls_in_lines(*value) + "\n");
        if (!engine_value) return;
        remark("a plain run gives " + clipped(escape_controls(*engine_value), longest_engine_value) +
               ", because it evaluates an operand once and remembers the value;");
        remark("substitution copies the operand, and evaluates each copy afresh");
    }
    void finish(const std::string& /*all_output*/, const std::optional<Diagnostic>& /*failure*/) override {}

private:
    void remark(std::string_view words) {
        const std::string text = escape_controls_in_lines(words);
        sink_(is_coloured_ ? "\x1b[2m  ; " + text + "\x1b[0m\n" : "  ; " + text + "\n");
    }

    Sink sink_;
    bool is_coloured_;
    bool has_begun_ = false;
};

class JsonWriter final : public ReportWriter {
public:
    JsonWriter(Sink sink, std::string_view order) : sink_(std::move(sink)) {
        sink_(R"({"order":)" + text_of(order) + R"(,"expressions":[)");
    }

    void begin_expression(const Location& place) override {
        sink_(std::string(has_begun_ ? "," : "") + "\n" + R"({"file":)" + text_of(place.source->name()) +
              R"(,"line":)" + std::to_string(place.line) + R"(,"lines":[)");
        has_begun_ = is_in_expression_ = true;
        has_lines_ = false;
        last_step_ = 0;
    }
    void step(std::uint64_t number, std::size_t depth, const StepLine& line) override {
        last_step_ = number;
        add({{"step", number},
             {"text", line.before + line.redex + line.after},
             {"redex", line.redex},
             {"offset", utf8::count(line.before)},
             {"depth", depth}});
    }
    void definition(const std::string& text) override { add({{"where", text}}); }
    void output(const std::string& text) override { add({{"prints", text}}); }
    void fold(std::uint64_t steps, std::size_t greatest_depth) override {
        add({{"folded", steps}, {"depth", greatest_depth}});
    }
    void end_expression(const std::optional<std::string>& value, std::uint64_t steps,
                        const std::optional<std::string>& engine_value) override {
        sink_(R"(],"steps":)" + std::to_string(steps) + R"(,"value":)" + (value ? text_of(*value) : "null") +
              (engine_value ? R"(,"engine_value":)" + text_of(*engine_value) : "") + "}");
        is_in_expression_ = false;
    }
    void finish(const std::string& all_output, const std::optional<Diagnostic>& failure) override {
        // A limit can stop the run while it is writing an expression's last lines.
        if (is_in_expression_) end_expression(std::nullopt, last_step_, std::nullopt);
        sink_(R"(],"output":)" + text_of(all_output) + R"(,"error":)" + text_of(failure_json(failure)) +
              "}\n");
    }

private:
    void add(const Json& line) {
        sink_((has_lines_ ? ",\n" : "\n") + text_of(line));
        has_lines_ = true;
    }

    Sink sink_;
    bool has_begun_ = false;
    bool is_in_expression_ = false;
    bool has_lines_ = false;
    std::uint64_t last_step_ = 0;
};

}  // namespace

std::unique_ptr<ReportWriter> make_text_writer(ReportWriter::Sink sink, bool is_coloured) {
    return std::make_unique<TextWriter>(std::move(sink), is_coloured);
}

std::unique_ptr<ReportWriter> make_json_writer(ReportWriter::Sink sink, std::string_view order) {
    return std::make_unique<JsonWriter>(std::move(sink), order);
}

}  // namespace triglot::workbench::steps
