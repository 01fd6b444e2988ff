#include "workbench/views/compare/worksheet.hpp"

#include <algorithm>
#include <chrono>

#include "common/text/utf8.hpp"
#include "workbench/views/compare/captured_names.hpp"
#include "workbench/views/compare/event_observer.hpp"
#include "workbench/views/compare/wording.hpp"

namespace triglot::workbench {
namespace {

constexpr std::size_t longest_text = 100'000;  // In bytes.

// A stretch of time, of which no one expression may take all.
class TimeShare {
public:
    explicit TimeShare(double seconds) : seconds_(seconds) {}

    // Half of what is left. Zero is no limit.
    double for_next() const {
        const std::chrono::duration<double> spent = std::chrono::steady_clock::now() - start_;
        return seconds_ == 0 ? 0 : std::max((seconds_ - spent.count()) / 2, 1e-6);
    }

private:
    double seconds_;
    std::chrono::steady_clock::time_point start_ = std::chrono::steady_clock::now();
};

// Runs the expressions under one policy.
class ColumnRun final : Observer {
public:
    explicit ColumnRun(Experiment experiment) : run_(std::move(experiment), *this) {}

    WatchedRun& run() { return run_; }
    const std::vector<CapturedName>& captured_names() const { return captures_.found(); }

    WorksheetCell cell_for(std::size_t program) {
        const MemoryHost& host = run_.host();
        const std::size_t output_before = host.output().size();
        const std::size_t messages_before = host.messages().size();
        const Outcome outcome = run_.run_alone(program);
        std::string values;
        for (const std::string& value : outcome.values) values += (values.empty() ? "" : "\n") + value;

        WorksheetCell cell{.was_run = true, .error = outcome.diagnostic};
        cell.value = kept(values, cell);
        cell.output = kept(std::string_view(host.output()).substr(output_before), cell);
        cell.messages = kept(std::string_view(host.messages()).substr(messages_before), cell);
        if (outcome.has_exited) cell.exit_status = outcome.status;
        cell.marks = Marks(run_.session().drawing(), outcome.first_mark);
        return cell;
    }

private:
    static std::string kept(std::string_view text, WorksheetCell& cell) {
        cell.digest = static_cast<std::size_t>(mix(cell.digest, std::hash<std::string_view>()(text)));
        if (text.size() <= longest_text) return std::string(text);
        cell.is_cut = true;
        return std::string(text.substr(0, utf8::previous(text, longest_text)));
    }

    void on_enter(Value procedure, Frame /*frame*/, Frame /*caller*/, Span /*call*/,
                  bool /*replaces*/) override {
        captures_.on_enter(procedure);
    }
    void on_access(const Access& access) override { captures_.on_access(access, run_); }

    CaptureFinder captures_;
    WatchedRun run_;
};

void fill_column(Worksheet& sheet, std::size_t column, ColumnRun& run, const TimeShare& time) {
    const Experiment& experiment = run.run().experiment();
    StopSwitch& stop = *experiment.options.stop;
    run.run().run_prelude();
    sheet.prelude_was_cut_short = sheet.prelude_was_cut_short || run.run().prelude_was_cut_short();
    for (std::size_t row = 0; row < sheet.rows.size(); ++row) {
        stop.throw_if_due();
        const TimeLimit limit(stop, time.for_next());
        WorksheetCell& cell = sheet.rows[row].cells[column];
        cell = run.cell_for(experiment.prelude + row);
        if (cell.exit_status) return;
    }
}

bool has_stopped_cell(const WorksheetRow& row) {
    return std::ranges::any_of(row.cells, &WorksheetCell::was_stopped);
}

}  // namespace

bool WorksheetCell::agrees_with(const WorksheetCell& other) const {
    // Which limit stops an endless run, and where, is an accident of speed or of memory.
    if (was_stopped() && other.was_stopped())
        return output.starts_with(other.output) || other.output.starts_with(output);
    const bool ends_alike =
        error && other.error ? error->message == other.error->message : !error && !other.error;
    return ends_alike && was_run == other.was_run && digest == other.digest &&
           exit_status == other.exit_status && marks == other.marks;
}

bool WorksheetRow::is_same() const {
    return std::ranges::all_of(cells,
                               [&](const WorksheetCell& cell) { return cell.agrees_with(cells.front()); });
}

bool Worksheet::is_same() const { return std::ranges::all_of(rows, &WorksheetRow::is_same); }

Worksheet make_worksheet(const Experiment& experiment, const Policies& policies, double time_limit) {
    Division division = divide(experiment);
    division.experiment.options.echo_values = false;
    Worksheet sheet{policies};
    for (TopLevelExpression& expression : division.expressions)
        sheet.rows.push_back({std::move(expression), std::vector<WorksheetCell>(policies.size())});

    std::vector<std::vector<CapturedName>> captured;
    std::set<std::string> files;
    for (std::size_t column = 0; column < policies.size(); ++column) {
        ColumnRun run(division.experiment.under(*policies[column]));
        fill_column(sheet, column, run, TimeShare(time_limit / static_cast<double>(policies.size())));
        captured.push_back(run.captured_names());
        for (const std::string& path : run.run().host().written_files()) files.insert(path);
    }
    sheet.notes = captured_name_notes(policies, captured);
    if (std::ranges::any_of(sheet.rows, has_stopped_cell)) {
        sheet.notes.emplace_back(
            "An expression that a limit stopped may never end. What it had done by then stands in later "
            "rows. "
            "--max-steps N gives each expression N steps.");
    }
    if (!files.empty()) sheet.notes.push_back(note_on_files({files.begin(), files.end()}));
    return sheet;
}

}  // namespace triglot::workbench
