#include "turtle/drawing/drawing.hpp"

#include <algorithm>
#include <cmath>
#include <map>
#include <tuple>
#include <utility>

namespace triglot::turtle {

Drawing::Drawing(RgbScale rgb_scale, std::optional<double> pixels_per_step, PageSetup page_setup)
    : rgb_scale_(rgb_scale), pixels_per_step_(pixels_per_step), page_setup_(page_setup) {}

bool Drawing::operator==(const Drawing& other) const {
    return background() == other.background() && lists_run_to_255() == other.lists_run_to_255() &&
           marks_ == other.marks_ && pens_ == other.pens_ && arcs_ == other.arcs_ && areas_ == other.areas_ &&
           labels_ == other.labels_;
}

bool Drawing::starts_alike(const Drawing& other) const {
    const auto alike = [&](auto table) {
        const auto& mine = this->*table;
        const auto& others = other.*table;
        return std::equal(mine.begin(), mine.begin() + std::min(std::ssize(mine), std::ssize(others)),
                          others.begin());
    };
    return alike(&Drawing::marks_) && alike(&Drawing::pens_) && alike(&Drawing::arcs_) &&
           alike(&Drawing::areas_) && alike(&Drawing::labels_);
}

void Drawing::note_change() {
    ++revision_;
    if (listener_) listener_();
}

void Drawing::add_mark(MarkKind kind, Point point, std::size_t index) {
    marks_.push_back({point, static_cast<std::uint32_t>(index), kind});
    bytes_used_ += sizeof(Mark);
    note_change();
}

std::uint32_t Drawing::pen_number(const Pen& pen) {
    if (pens_.empty() || pens_.back() != pen) {
        pens_.push_back(pen);
        bytes_used_ += sizeof(Pen);
        has_reversing_pen_ = has_reversing_pen_ || pen.reverses;
        note_components(pen.paint);
    }
    return static_cast<std::uint32_t>(pens_.size() - 1);
}

void Drawing::note_components(const Paint& paint) {
    if (paint.kind == Paint::Kind::List && std::ranges::max(paint.components) > 100)
        has_large_component_ = true;
}

void Drawing::add_line(Point from, Point to, const Pen& pen) {
    clear_if_due();
    const bool continues =
        !marks_.empty() && marks_.back().kind == MarkKind::Line && marks_.back().point == from;
    if (!continues) add_mark(MarkKind::Move, from, 0);
    add_mark(MarkKind::Line, to, pen_number(pen));
}

void Drawing::add_arc(const Arc& arc, const Pen& pen) {
    clear_if_due();
    arcs_.push_back({arc, pen_number(pen)});
    bytes_used_ += sizeof(DrawnArc);
    add_mark(MarkKind::Arc, {}, arcs_.size() - 1);
}

void Drawing::add_pixel(Point centre, const Pen& pen) {
    clear_if_due();
    add_mark(MarkKind::Pixel, centre, pen_number(pen));
}

void Drawing::add_area(Area area) {
    clear_if_due();
    note_components(area.paint);
    bytes_used_ += sizeof(Area) + sizeof(std::size_t);
    for (const Ring& ring : area.rings) bytes_used_ += sizeof(Ring) + ring.capacity() * sizeof(Corner);
    area.layer = std::min(area.layer, size());
    area.areas_beneath = std::min(area.areas_beneath, areas_.size());
    areas_.push_back(std::move(area));
    area_marks_.push_back(size());
    add_mark(MarkKind::Area, {}, areas_.size() - 1);
}

void Drawing::add_label(Label label) {
    clear_if_due();
    note_components(label.paint);
    bytes_used_ += sizeof(Label) + label.text.capacity();
    // Berkeley Logo writes level whatever the heading, so its programs leave the turtle facing up. Other
    // Logos' programs turn it first. One label that is turned shows which kind this is.
    if (label.heading != 0 && !has_turned_label_) {
        has_turned_label_ = true;
        for (Label& earlier : labels_) earlier.heading = 0;
    }
    if (!has_turned_label_) label.heading = 90;
    labels_.push_back(std::move(label));
    add_mark(MarkKind::Label, {}, labels_.size() - 1);
}

void Drawing::set_background(const Paint& paint) {
    if (paint == background_) return;
    background_ = paint;
    note_components(paint);
    note_change();
}

void Drawing::set_rgb_scale(RgbScale rgb_scale) {
    if (std::exchange(rgb_scale_, rgb_scale) != rgb_scale) note_change();
}

void Drawing::set_frame(const std::optional<Box>& frame) {
    if (!frame && !frame_) return;
    frame_ = frame;
    note_change();
}

void Drawing::clear() {
    if (empty()) return;
    Drawing blank(rgb_scale_, pixels_per_step_, page_setup_);
    blank.set_background(background_);
    blank.frame_ = frame_;
    blank.revision_ = revision_;
    blank.listener_ = std::move(listener_);
    blank.clearings_ = clearings_ + 1;
    *this = std::move(blank);
    note_change();
}

bool Drawing::lists_run_to_255() const {
    return rgb_scale_ == RgbScale::Automatic ? has_large_component_ : rgb_scale_ == RgbScale::To255;
}

Rgb Drawing::background() const { return shown(background_); }

Rgb Drawing::shown(const Paint& paint) const {
    if (paint.kind == Paint::Kind::Paper) return background();
    // A program that asks for black paper and never picks a pen is counting on Berkeley Logo's white one.
    if (paint.kind == Paint::Kind::DefaultInk) return look_alike(background(), black) ? white : black;
    const double top = paint.kind == Paint::Kind::List && !lists_run_to_255() ? 100 : 255;
    const auto byte = [&](int i) {
        return static_cast<std::uint8_t>(std::lround(std::min(255.0, paint.components[i] * 255.0 / top)));
    };
    return {byte(0), byte(1), byte(2)};
}

// Programs rub out a line of the reversing pen by drawing it again. Leaving both out is cleaner than
// blending them, which would leave a faint edge.
std::vector<bool> Drawing::undone_lines(std::size_t first, std::size_t end) const {
    std::vector<bool> undone(end - first);
    if (!has_reversing_pen_) return undone;
    using End = std::pair<double, double>;
    const auto end_at = [](Point point) { return End{std::round(point.x * 1e6), std::round(point.y * 1e6)}; };
    std::map<std::tuple<End, End, float, std::array<float, 3>>, std::size_t> showing;
    for (std::size_t i = first; i < end; ++i) {
        if (marks_[i].kind != MarkKind::Line || !pens_[marks_[i].index].reverses) continue;
        const Pen& pen = pens_[marks_[i].index];
        const End from = end_at(marks_[i - 1].point);
        const End to = end_at(marks_[i].point);
        const auto [line, is_new] =
            showing.try_emplace({std::min(from, to), std::max(from, to), pen.width, pen.paint.components}, i);
        if (is_new) continue;
        undone[i - first] = undone[line->second - first] = true;
        showing.erase(line);
    }
    return undone;
}

std::size_t Drawing::areas_before(std::size_t mark) const {
    return std::ranges::lower_bound(area_marks_, mark) - area_marks_.begin();
}

std::size_t Drawing::first_affected(std::size_t first) const {
    for (std::size_t i = areas_.size(); i > 0 && area_marks_[i - 1] >= first; --i)
        first = std::min(first, areas_[i - 1].layer);
    return first;
}

void Drawing::replay(Painter& painter, std::size_t marks) const {
    replay_range(0, std::min(marks, size()), painter);
}

void Drawing::replay_from(std::size_t first, Painter& painter) const {
    replay_range(first_affected(first), size(), painter);
}

// No area that was added in the range may lie under the range's start.
void Drawing::replay_range(std::size_t first, std::size_t end, Painter& painter) const {
    const std::vector<bool> undone = undone_lines(first, end);

    std::vector<std::pair<std::size_t, std::size_t>> layers;  // An area's layer, and its index.
    for (std::size_t i = areas_before(first); i < areas_.size() && area_marks_[i] < end; ++i)
        layers.emplace_back(areas_[i].layer, i);
    // Shapes that were begun together are added from the inside out, and painted from the outside in.
    std::ranges::sort(layers, {}, [&](const auto& entry) {
        return std::tuple(entry.first, areas_[entry.second].areas_beneath, areas_.size() - entry.second);
    });

    auto next_area = layers.begin();
    auto mark = marks_.begin() + static_cast<std::ptrdiff_t>(first);
    Point last = first == 0 ? Point() : marks_[first - 1].point;
    for (std::size_t i = first; i < end; ++i, ++mark) {
        for (; next_area != layers.end() && next_area->first == i; ++next_area) {
            painter.area(areas_[next_area->second], area_marks_[next_area->second]);
        }
        switch (mark->kind) {
            case MarkKind::Line:
                if (!undone[i - first]) painter.line(last, mark->point, pens_[mark->index], i);
                break;
            case MarkKind::Pixel: painter.pixel(mark->point, pens_[mark->index], i); break;
            case MarkKind::Arc: painter.arc(arcs_[mark->index].arc, pens_[arcs_[mark->index].pen], i); break;
            case MarkKind::Label: painter.label(labels_[mark->index], i); break;
            case MarkKind::Move:
            case MarkKind::Area: break;
        }
        last = mark->point;
    }
}

}  // namespace triglot::turtle
