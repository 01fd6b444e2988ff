// common/posix/line_editor.hpp, on Node's readline. It edits one line at a time.

#include "common/posix/line_editor.hpp"

#include "common/host/host.hpp"
#include "common/posix/signals.hpp"
#include "playground/engine/command/node.hpp"

namespace triglot {
namespace {

namespace node = playground::node;

class NodeLineEditor final : public LineSource {
public:
    NodeLineEditor(Host& host, LineEditorHooks hooks) : host_(host), hooks_(std::move(hooks)) {}

    std::optional<std::string> read(const std::string& prompt, std::size_t indentation) override {
        if (!host_.at_line_start()) host_.write("\n");
        host_.flush();
        heartbeat();  // Takes any Ctrl-C that came too late for the last entry.
        clear_stop();
        node::show_prompt(hooks_.history_name().c_str(), prompt.c_str(), indentation);
        for (;;) {
            std::size_t size = 0;
            const node::Edit edit = node::await_edit(&size);
            std::string text(size, '\0');
            node::take_edited_text(text.data());
            switch (edit) {
                case node::Edit::Lines: return text;
                case node::Edit::End: return std::nullopt;
                case node::Edit::Interrupt: throw stop_error(ErrorKind::Interrupted);
                case node::Edit::WordToComplete: complete(text); break;
            }
        }
    }
    bool is_typed() const override { return true; }

private:
    void complete(const std::string& word) const {
        std::string lines;
        for (const std::string& name : hooks_.completions(word)) lines += name + "\n";
        node::offer_completions(lines.c_str());
    }

    Host& host_;
    LineEditorHooks hooks_;
};

}  // namespace

std::unique_ptr<LineSource> make_line_editor(Host& host, LineEditorHooks hooks) {
    return std::make_unique<NodeLineEditor>(host, std::move(hooks));
}

}  // namespace triglot
