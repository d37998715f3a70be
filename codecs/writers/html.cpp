#include "codecs/writers/html.h"

#include <algorithm>
#include <utility>
#include <vector>

#include "codecs/writers/html/blocks.h"
#include "codecs/writers/html/head.h"
#include "codecs/writers/html/paragraphs.h"
#include "codecs/writers/html/pictures.h"
#include "codecs/writers/text.h"

namespace relicfs {
namespace {

void write_running_head(html::Canvas& canvas, std::string_view element, const Blocks& blocks) {
  const auto is_picture = [](const Block& block) {
    return std::holds_alternative<PictureBlock>(block.value);
  };
  if (std::ranges::any_of(blocks, is_picture) || !write_running_text(blocks).empty()) {
    canvas.markup('<', element, ">\n");
    html::write_blocks(canvas, blocks);
    canvas.markup("</", element, ">\n");
  }
}

std::vector<const Block*> from_the_top_down(const Blocks& blocks) {
  std::vector<const Block*> ordered;
  ordered.reserve(blocks.size());
  for (const Block& block : blocks) {
    ordered.push_back(&block);
  }
  const auto place_of = [](const Block* block) {
    const auto* paragraph = std::get_if<Paragraph>(&block->value);
    return std::pair(paragraph == nullptr ? 0 : paragraph->layout->order, block);
  };
  if (!std::ranges::is_sorted(ordered, {}, place_of)) {
    std::ranges::sort(ordered, {}, place_of);
  }
  return ordered;
}

// Pages that just filled up flow together, since today's fonts fill them differently.
class PageFlow {
 public:
  explicit PageFlow(html::Canvas& canvas) : canvas_(canvas) {}

  void add(const Page& page) {
    if (break_is_due_) {
      finish();
      canvas_.markup("</section>\n<section>\n");
    }
    for (const Block* block : from_the_top_down(page.blocks)) {
      const auto* paragraph = std::get_if<Paragraph>(&block->value);
      const bool runs_on =
          paragraph != nullptr && paragraph->runs_on && block == &page.blocks.back();
      if (paragraph != nullptr && (unfinished_ || runs_on)) {
        join(*paragraph);
      } else {
        finish();
        html::write_blocks(canvas_, {block, 1});
      }
      if (!runs_on) {
        finish();
      }
    }
    break_is_due_ = page.forced_break && !unfinished_;
  }

  void finish() {
    if (unfinished_) {
      html::write_paragraph(canvas_, *unfinished_);
      unfinished_.reset();
    }
  }

 private:
  void join(const Paragraph& part) {
    if (!unfinished_) {
      unfinished_ = part;
      return;
    }
    Inlines& content = unfinished_->content;
    content.insert(content.end(), part.content.begin(), part.content.end());
  }

  html::Canvas& canvas_;
  std::optional<Paragraph> unfinished_;
  bool break_is_due_ = false;
};

}  // namespace

std::string write_html(const Document& document, const HtmlSurroundings& surroundings) {
  constexpr size_t kUsualHeadSize = 4096;
  html::Canvas canvas(document, surroundings, html::text_area_of(document));
  canvas.body.reserve(kUsualHeadSize);
  canvas.markup("<body>\n<section>\n");
  write_running_head(canvas, "header", document.header);
  PageFlow flow(canvas);
  for (const Page& page : document.pages) {
    flow.add(page);
  }
  flow.finish();
  html::write_footnotes(canvas);
  write_running_head(canvas, "footer", document.footer);
  html::write_remaining_pictures(canvas);
  canvas.markup("</section>\n</body>\n</html>\n");

  std::string out;
  out.reserve(kUsualHeadSize + canvas.sheet.rules().size() + canvas.body.size());
  html::append_head(out, canvas);
  out += canvas.body;
  return out;
}

}  // namespace relicfs
