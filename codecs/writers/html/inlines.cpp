#include "codecs/writers/html/inlines.h"

#include <array>
#include <cmath>

#include "codecs/support/overloaded.h"
#include "codecs/writers/html/pictures.h"
#include "codecs/writers/html/url.h"

namespace relicfs::html {
namespace {

constexpr Colour kBlackInk = Colour::from_rgb(0x000000);
constexpr Colour kWhitePaper = Colour::from_rgb(0xFFFFFF);

// Text in its background's colour would be as good as lost.
Colour legible_ink(Colour ink, Colour paper) {
  const auto brightness = [](Colour c) { return ((3 * c.red) + (6 * c.green) + c.blue) / 10; };
  constexpr int kLeastDifference = 16;
  const int difference = std::abs(ink.red - paper.red) + std::abs(ink.green - paper.green) +
                         std::abs(ink.blue - paper.blue);
  if (difference >= kLeastDifference) {
    return ink;
  }
  return brightness(paper) < 128 ? kWhitePaper : kBlackInk;
}

Declarations paint_of(const TextStyle& style) {
  Colour paper = style.background.value_or(kWhitePaper);
  Colour ink = legible_ink(style.colour.value_or(kBlackInk), paper);
  if (style.reverse) {
    std::swap(ink, paper);
  }
  Declarations css;
  css.colour("color", ink);
  if (style.background || style.reverse) {
    css.colour("background-color", paper);
  }
  if (style.outline) {
    css.set("-webkit-text-stroke", "max(.03em,.6px)");
    css.colour("-webkit-text-fill-color", paper);
  }
  return css;
}

class InlineWriter {
 public:
  InlineWriter(Canvas& canvas, const Inlines& content, std::optional<uint32_t> font)
      : canvas_(canvas), content_(content), font_(font) {}

  void write(std::span<const Cell> cells) {
    for (const Cell& cell : cells) {
      write_up_to(cell.begin);
      canvas_.markup(cell.starts_line ? "\n" : "");
      write_cell(cell);
    }
    write_up_to({content_.size(), 0});
  }

 private:
  void open_cell(const Cell& cell) {
    if (cell.alignment == Alignment::kLeft) {
      const std::string_view width = canvas_.sheet.class_for_cell(cell.width);
      canvas_.markup("<span class=", cell.filled ? "\"tf " : "", width, cell.filled ? "\">" : ">");
      return;
    }
    // Its width depends on its text, so a class would seldom be used twice.
    canvas_.markup("<span class=", cell.alignment == Alignment::kCentre ? "tc" : "tr",
                   " style=--w:");
    append_number(canvas_.body, cell.width);
    canvas_.markup('>');
  }

  void write_cell(const Cell& cell) {
    canvas_.has_cells = true;
    open_cell(cell);
    if (cell.filled) {
      canvas_.markup("<span>");
      write_up_to({cell.end.item - 1, 0});
      const TextStyle& style = std::get<Tab>(content_[at_.item]).style;
      canvas_.markup("</span><span class=\"", style.underline ? "u " : "",
                     canvas_.sheet.class_for(paint_of(style)), "\">");
    }
    write_up_to(cell.end);
    canvas_.markup(cell.filled ? "</span></span>" : "</span>");
  }

  // Leaves no element open.
  void write_up_to(Cursor end) {
    for (; at_.item < end.item; at_ = {at_.item + 1, 0}) {
      std::visit(Overloaded{
                     [&](const Run& run) { write_part(run, run.text.size()); },
                     [&](const Tab& tab) { write_tab(tab); },
                     [&](const LineBreak&) { canvas_.markup('\n'); },
                     [&](const Gap& gap) { write_gap(gap); },
                     [&](const PictureUse& use) { write_picture(canvas_, use); },
                     [&](const FootnoteMark& mark) { write_mark(mark); },
                 },
                 content_[at_.item]);
    }
    if (at_ < end) {
      write_part(std::get<Run>(content_[at_.item]), end.byte);
      at_ = end;
    }
    close_all();
  }

  void write_part(const Run& run, size_t end) {
    if (end > at_.byte) {
      change_to(run.style);
      canvas_.text(std::string_view(run.text).substr(at_.byte, end - at_.byte));
    }
  }

  void write_tab(const Tab& tab) {
    change_to(tab.style);
    canvas_.markup('\t');
  }

  void change_to(const TextStyle& style) {
    if (style_ != &style && (style_ == nullptr || *style_ != style)) {
      // One link may span several styles.
      if (style_ != nullptr && style_->link == style.link) {
        close_down_to(link_depth_);
      } else {
        close_all();
        open_link(style.link);
      }
      open_style(style);
    }
  }

  void write_gap(const Gap& gap) {
    const double width = bounded(gap.width, -canvas_.area.width, canvas_.area.width);
    Declarations css;
    css.across("margin-left", width).set("font-size", "0");
    canvas_.markup("<span class=", canvas_.sheet.class_for(css), gap.is_space ? "> " : ">",
                   "</span>");
  }

  void write_mark(const FootnoteMark& mark) {
    if (mark.note >= canvas_.notes_marked.size()) {
      return;
    }
    close_all();
    const std::string number = std::to_string(mark.note + 1);
    canvas_.markup("<sup><a role=doc-noteref href=\"#note-", number, '"');
    if (!canvas_.notes_marked[mark.note]) {
      canvas_.notes_marked[mark.note] = true;
      canvas_.markup(" id=mark-", number);
    }
    canvas_.markup('>', number, "</a></sup>");
  }

  void open_link(std::optional<uint32_t> index) {
    const std::vector<Link>& links = canvas_.document.links;
    if (index && *index < links.size() && canvas_.afford(links[*index].target)) {
      if (const auto url = link_url(links[*index])) {
        open_with_text("a", "href", *url);
      } else {
        open_with_text("span", "title", links[*index].target);
      }
    }
    link_depth_ = depth_;
  }

  void open_style(const TextStyle& style) {
    style_ = &style;
    if (style == TextStyle{.font = font_}) {
      return;
    }
    const std::vector<std::string>& long_forms = canvas_.document.abbreviations;
    if (style.abbreviation && *style.abbreviation < long_forms.size() &&
        canvas_.afford(long_forms[*style.abbreviation])) {
      open_with_text("abbr", "title", long_forms[*style.abbreviation]);
    }
    if (style.font != font_) {
      open("span", canvas_.faces.class_of(style.font));
    }
    if (style.colour || style.background || style.reverse || style.outline) {
      open("span", canvas_.sheet.class_for(paint_of(style)));
    }
    if (style.rise > 0 || style.rise < 0) {
      open(style.rise > 0 ? "sup" : "sub", rise_class(style.rise));
    }
    for (const auto& [is_on, element] :
         {std::pair{style.bold, "b"}, std::pair{style.italic, "i"}, std::pair{style.underline, "u"},
          std::pair{style.deleted, "del"}, std::pair{style.typed, "kbd"}}) {
      if (is_on) {
        open(element);
      }
    }
  }

  std::string_view rise_class(double rise) {
    constexpr double kHighestRise = 144;
    Declarations css;
    css.set("font-size", "1em").type("vertical-align", bounded(rise, -kHighestRise, kHighestRise));
    // The line grows only as far as it must.
    css.set("line-height", ".8");
    return canvas_.sheet.class_for(css);
  }

  void open(std::string_view element, std::string_view class_name = {}) {
    canvas_.markup('<', element);
    if (!class_name.empty()) {
      canvas_.markup(" class=", class_name);
    }
    canvas_.markup('>');
    open_[depth_++] = element;
  }

  void open_with_text(std::string_view element, std::string_view attribute, std::string_view text) {
    canvas_.markup('<', element, ' ', attribute, "=\"");
    canvas_.text(text);
    canvas_.markup("\">");
    open_[depth_++] = element;
  }

  void close_down_to(size_t depth) {
    while (depth_ > depth) {
      canvas_.markup("</", open_[--depth_], '>');
    }
  }

  void close_all() {
    close_down_to(0);
    style_ = nullptr;
  }

  // A link, and all that open_style can open.
  static constexpr size_t kMostOpenElements = 10;

  Canvas& canvas_;
  const Inlines& content_;
  std::optional<uint32_t> font_;
  Cursor at_;
  const TextStyle* style_ = nullptr;
  std::array<std::string_view, kMostOpenElements> open_;
  size_t depth_ = 0;
  size_t link_depth_ = 0;
};

}  // namespace

void write_inlines(Canvas& canvas, const Inlines& content, std::optional<uint32_t> font,
                   std::span<const Cell> cells) {
  InlineWriter(canvas, content, font).write(cells);
}

}  // namespace relicfs::html
