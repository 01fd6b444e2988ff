#include "turtle/render/svg.hpp"

#include <optional>

#include "common/text/markup.hpp"
#include "turtle/paper/clipper.hpp"
#include "turtle/paper/survey.hpp"
#include "turtle/plotter/layers.hpp"
#include "turtle/render/svg_marks.hpp"

namespace triglot::turtle {
namespace {

constexpr std::string_view signature = R"(<svg xmlns="http://www.w3.org/2000/svg" data-generator="triglot")";
static_assert(signature.size() <= svg_signature_bytes);

constexpr const char* inkscape_namespace = "http://www.inkscape.org/namespaces/inkscape";
constexpr const char* pen_style =
    R"( fill="none" fill-rule="evenodd" stroke-linecap="round" stroke-linejoin="round" font-family="monospace")";

std::string extent_of(const Box& box) {
    return attribute("x", decimal(box.low.x)) + attribute("y", decimal(box.low.y)) +
           attribute("width", decimal(box.width())) + attribute("height", decimal(box.height()));
}

// The FNV-1a hash. Unlike std::hash, it is the same on every computer.
std::uint32_t hash_of(std::string_view text) {
    std::uint32_t hash = 2'166'136'261;
    for (const char byte : text) hash = (hash ^ static_cast<unsigned char>(byte)) * 16'777'619;
    return hash;
}

class SvgDocument {
public:
    SvgDocument(const Drawing& drawing, const SvgOptions& options)
        : drawing_(drawing),
          options_(options),
          setup_(drawing.page_setup()),
          sheet_(setup_.paper ? std::optional(sheet_for(drawing)) : std::nullopt),
          page_(sheet_ ? Page(*sheet_) : Page(drawing.bounds(), drawing.pixels_per_step())) {}

    std::string write() && {
        write_head();
        if (setup_.is_for_plotter) {
            write_layers();
        } else {
            write_picture();
        }
        svg_.text += "</svg>\n";
        return std::move(svg_.text);
    }

private:
    // The marks that belong on the page.
    Replay marks() const {
        return [this](Painter& painter) {
            if (!sheet_ && !setup_.is_for_plotter) return drawing_.replay(painter, options_.marks);
            // Even with no paper, a plotter need not follow an eraser that goes far from the ink.
            Clipper clipper(painter, sheet_ ? sheet_->window : drawing_.bounds());
            drawing_.replay(clipper, options_.marks);
        };
    }

    std::string size_text(double span) const {
        if (sheet_) return decimal(span) + "mm";
        const double pixels = std::max(1.0, span / page_.pixel_size());
        return setup_.has_physical_scale ? decimal(pixels * millimetres_per_pixel) + "mm" : decimal(pixels);
    }

    void write_head() {
        const Box& view = page_.view();
        svg_.text = signature;
        if (setup_.is_for_plotter) svg_.text += attribute("xmlns:inkscape", inkscape_namespace);
        svg_.text += attribute("width", size_text(view.width())) +
                     attribute("height", size_text(view.height())) +
                     attribute("viewBox", decimal(view.low.x) + " " + decimal(view.low.y) + " " +
                                              decimal(view.width()) + " " + decimal(view.height()));
        svg_.text += " role=\"img\">\n<title>" + escape_markup(options_.title) + "</title>\n";
    }

    void write_picture() {
        std::string masking;
        if (!setup_.is_transparent) {
            write_paper(svg_, drawing_.background());
        } else if (survey_of(drawing_).has_erasing) {
            masking = attribute("mask", "url(#" + write_mask() + ")");
        }
        std::optional<Animation> animation;
        if (options_.animate) animation.emplace(marks(), page_, std::min(options_.marks, drawing_.size()));
        svg_.text += "<g" + masking + pen_style + ">\n";
        write_marks(svg_, drawing_, marks(), page_,
                    setup_.is_transparent ? Inking::OnNothing : Inking::OnBackground,
                    animation ? &*animation : nullptr);
        if (animation) animation->finish(svg_.text);
        svg_.text += "</g>\n";
    }

    void write_paper(SvgText& svg, Rgb colour) const {
        svg.text += "<rect" + extent_of(page_.paper()) + attribute("fill", colour.hex()) + "/>\n";
    }

    // Returns its id. That comes from its contents, so that two drawings in one web page do not clash.
    std::string write_mask() {
        SvgText mask;
        write_paper(mask, white);
        write_marks(mask, drawing_, marks(), page_, Inking::AsMask);
        std::string id = "erased-" + std::to_string(hash_of(mask.text));
        svg_.text += "<mask" + attribute("id", id) + attribute("maskUnits", "userSpaceOnUse") +
                     extent_of(page_.paper()) + pen_style + ">\n" + mask.text + "</mask>\n";
        return id;
    }

    // AxiDraw and vpype both know a layer by the number that starts its label.
    void write_layers() {
        std::size_t count = 0;
        for (const Layer& layer : layers_of(drawing_, marks(), page_.view().longer_side() / page_.scale())) {
            const std::string number = std::to_string(++count);
            const std::string label =
                number + " " + drawing_.shown(layer.pen.paint).hex() + " size " + decimal(layer.pen.width);
            svg_.text += "<g" + attribute("id", "layer" + number) + attribute("inkscape:groupmode", "layer") +
                         attribute("inkscape:label", label) +
                         R"( fill="none" stroke-linecap="round" stroke-linejoin="round">)" + "\n";
            const auto strokes = [&](Painter& painter) { layer.replay(painter); };
            write_marks(svg_, drawing_, strokes, page_, Inking::OnNothing);
            svg_.text += "</g>\n";
        }
    }

    const Drawing& drawing_;
    const SvgOptions& options_;
    const PageSetup& setup_;
    std::optional<Sheet> sheet_;
    Page page_;
    SvgText svg_;
};

}  // namespace

std::string to_svg(const Drawing& drawing, const SvgOptions& options) {
    return SvgDocument(drawing, options).write();
}

bool is_triglot_svg(std::string_view text) { return text.starts_with(signature); }

}  // namespace triglot::turtle
