// The two formats of `steps`. Each is written a piece at a time, as the rewriting goes on.
#pragma once

#include <functional>

#include "common/text/step_line.hpp"
#include "workbench/session/session.hpp"

namespace triglot::workbench::steps {

class ReportWriter {
public:
    using Sink = std::function<void(std::string_view)>;

    virtual ~ReportWriter() = default;

    virtual void begin_expression(const Location& place) = 0;
    virtual void step(std::uint64_t number, std::size_t depth, const StepLine& line) = 0;
    virtual void definition(const std::string& text) = 0;
    virtual void output(const std::string& text) = 0;
    virtual void fold(std::uint64_t steps, std::size_t greatest_depth) = 0;
    // There is no value if it is unspecified, or if the rewriting stopped.
    // `engine_value` is what a plain run gives, if that is different.
    virtual void end_expression(const std::optional<std::string>& value, std::uint64_t steps,
                                const std::optional<std::string>& engine_value) = 0;
    virtual void finish(const std::string& all_output, const std::optional<Diagnostic>& failure) = 0;
};

std::unique_ptr<ReportWriter> make_text_writer(ReportWriter::Sink sink, bool is_coloured);
std::unique_ptr<ReportWriter> make_json_writer(ReportWriter::Sink sink, std::string_view order);

}  // namespace triglot::workbench::steps
