#include "codecs/writers/html/paragraphs.h"

#include <algorithm>
#include <utility>

#include "codecs/writers/html/inlines.h"
#include "codecs/writers/html/pictures.h"

namespace relicfs::html {
namespace {

constexpr double kNaturalLineHeight = 1.15;
constexpr double kLargestSpace = 400;
constexpr std::string_view kEndOfDivision = "</div>";

const ParagraphLayout* layout_of(const Block& block) {
  if (const auto* picture = std::get_if<PictureBlock>(&block.value)) {
    return &*picture->layout;
  }
  const auto* paragraph = std::get_if<Paragraph>(&block.value);
  return paragraph == nullptr ? nullptr : &*paragraph->layout;
}

// The font of the longest run, which saves the most markup and sets the least line height.
std::optional<uint32_t> main_font(const Inlines& content) {
  const Run* longest = nullptr;
  for (const Inline& item : content) {
    const auto* run = std::get_if<Run>(&item);
    if (run != nullptr && (longest == nullptr || run->text.size() > longest->text.size())) {
      longest = run;
    }
  }
  if (longest != nullptr) {
    return longest->style->font;
  }
  const auto* tab = content.empty() ? nullptr : std::get_if<Tab>(content.data());
  return tab == nullptr ? std::nullopt : tab->style->font;
}

// A browser gives no height to an empty last line.
bool ends_in_empty_line(const Inlines& content) {
  for (size_t index = content.size(); index-- > 0;) {
    const auto* run = std::get_if<Run>(&content[index]);
    if (run == nullptr || !run->text.empty()) {
      return std::holds_alternative<LineBreak>(content[index]);
    }
  }
  return true;
}

Declarations placement_of(const ParagraphLayout& layout, const TextArea& area) {
  Declarations css;
  if (layout.ruler) {
    // Keeps a line that fills the column exactly from wrapping by a rounding error.
    constexpr double kSlack = 1.5;
    const Margins margins(*layout.ruler);
    css.across("margin-left", margins.left - area.left);
    css.across("width", margins.right - margins.left + kSlack);
    if (margins.first_line != margins.left) {
      css.across("text-indent", margins.first_line - margins.left);
    }
  }
  if (layout.alignment == Alignment::kJustified) {
    css.set("text-align", "var(--justify)");
  } else if (layout.alignment != Alignment::kLeft) {
    css.set("text-align", layout.alignment == Alignment::kCentre ? "center" : "right");
  }
  if (layout.space_before > 0) {
    css.number("margin-top", std::min(layout.space_before, kLargestSpace), "pt");
  } else if (layout.space_before < 0) {
    // Where the margins shrink, there is no room beside other text.
    css.set("--beside", "max(0pt,100*var(--u) - 99pt)");
    css.scaled("margin-top", std::max(layout.space_before, -kLargestSpace), "--beside");
  }
  // Margins would collapse into one.
  if (layout.space_after > 0) {
    css.number("padding-bottom", std::min(layout.space_after, kLargestSpace), "pt");
  }
  return css;
}

// As a multiple of the size, so that larger type within the paragraph gets more room.
double line_height_of(const ParagraphLayout& layout, double size) {
  const double height = layout.line_pitch ? *layout.line_pitch / size
                                          : (kNaturalLineHeight * layout.line_spacing) +
                                                (layout.extra_leading / size);
  return bounded(height, 0.8, 20);
}

std::string_view placement_class(Canvas& canvas, const Shared<ParagraphLayout>& layout,
                                 double type_size) {
  constexpr size_t kMostRemembered = 16;
  std::vector<KnownPlacement>& recent = canvas.recent_placements;
  const auto known = std::find_if(recent.rbegin(), recent.rend(), [&](const KnownPlacement& each) {
    return each.type_size == type_size && each.layout == layout;
  });
  if (known != recent.rend()) {
    return known->name;
  }
  if (recent.size() == kMostRemembered) {
    recent.clear();
  }
  Declarations css = placement_of(*layout, canvas.area);
  css.number("line-height", line_height_of(*layout, type_size));
  recent.push_back({layout, type_size, canvas.sheet.class_for(css)});
  return recent.back().name;
}

// The rest of a long series goes into one division, from which it inherits its look. Returns
// whether this paragraph does.
bool open_paragraph(Canvas& canvas, const ParagraphLook& look, const ParagraphLayout& layout) {
  constexpr size_t kFirstInDivision = 3;
  ParagraphSeries& series = canvas.series;
  const bool can_inherit = layout.space_before == 0 && layout.space_after == 0;
  const bool goes_on = can_inherit && series.end == canvas.body.size() && series.look == look;
  series = {look, goes_on ? series.length + 1 : 1};
  if (series.length > kFirstInDivision) {
    canvas.body.resize(canvas.body.size() - kEndOfDivision.size());
  } else {
    canvas.markup(series.length == kFirstInDivision ? "<div" : "<p", " class=\"", look.placement,
                  ' ', look.font, look.is_columns ? " cols\">" : "\">");
  }
  canvas.markup(series.length >= kFirstInDivision ? "<p>" : "");
  return series.length >= kFirstInDivision;
}

}  // namespace

TextArea text_area_of(const Document& document) {
  constexpr double kUsualTextWidth = 468;
  constexpr double kLeastTextWidth = 288;
  double left = kLongestLength;
  double right = 0;
  double least_width = kLeastTextWidth;
  const ParagraphLayout* previous = nullptr;
  const auto survey = [&](const Blocks& blocks) {
    for (const Block& block : blocks) {
      const ParagraphLayout* layout = layout_of(block);
      if (layout != nullptr && layout == std::exchange(previous, layout)) {
        continue;
      }
      if (layout == nullptr || !layout->ruler) {
        least_width = kUsualTextWidth;
        continue;
      }
      const Margins margins(*layout->ruler);
      left = std::min({left, margins.left, margins.first_line});
      right = std::max(right, margins.right);
    }
  };
  survey(document.header);
  survey(document.footer);
  for (const Page& page : document.pages) {
    survey(page.blocks);
  }
  return right == 0 ? TextArea{0, kUsualTextWidth}
                    : TextArea{left, std::max(right - left, least_width)};
}

void write_paragraph(Canvas& canvas, const Paragraph& paragraph) {
  const ParagraphLayout& layout = paragraph.layout;
  const std::optional<uint32_t> font = main_font(paragraph.content);
  const TabLayout tabs =
      layout.ruler ? lay_out_tabs(paragraph.content, *layout.ruler, canvas.faces) : TabLayout();
  bool is_in_division = false;
  if (!font && layout == ParagraphLayout()) {
    canvas.markup("<p>");
    canvas.series = {};
  } else {
    const ParagraphLook look{placement_class(canvas, paragraph.layout, canvas.faces[font].size()),
                             canvas.faces.class_of(font), tabs.is_columns};
    is_in_division = open_paragraph(canvas, look, layout);
  }
  write_inlines(canvas, paragraph.content, font, tabs.cells);
  canvas.markup(ends_in_empty_line(paragraph.content) ? "<br></p>\n" : "</p>\n");
  canvas.markup(is_in_division ? kEndOfDivision : "");
  canvas.series.end = canvas.body.size();
}

void write_picture_block(Canvas& canvas, const PictureBlock& block) {
  Declarations css = placement_of(block.layout, canvas.area);
  css.set("font-size", "0").set("line-height", "0");
  canvas.markup("<div class=", canvas.sheet.class_for(css), '>');
  write_picture(canvas, block.use);
  canvas.markup("</div>\n");
}

}  // namespace relicfs::html
