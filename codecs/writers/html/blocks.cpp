#include "codecs/writers/html/blocks.h"

#include <fmt/format.h>

#include <algorithm>

#include "codecs/support/ascii.h"
#include "codecs/writers/html/inlines.h"
#include "codecs/writers/html/paragraphs.h"
#include "codecs/writers/html/pictures.h"
#include "codecs/writers/text.h"

namespace relicfs::html {
namespace {

bool is_figure_cell(const Inlines& cell) {
  const std::string text = write_inline_text(cell);
  std::string_view figure = ascii::trim_left(text, " +-$");
  if (figure.starts_with("£")) {
    figure.remove_prefix(std::string_view("£").size());
  }
  return !figure.empty() && ascii::trim_left(figure, "0123456789.,% ").empty();
}

struct BlockWriter {
  void element(std::string_view name, const Inlines& content) const {
    canvas.markup('<', name, '>');
    write_inlines(canvas, content);
    canvas.markup("</", name, '>');
  }

  void operator()(const Paragraph& paragraph) const { write_paragraph(canvas, paragraph); }
  void operator()(const PictureBlock& block) const { write_picture_block(canvas, block); }
  void operator()(const FrameBlock& block) const { write_frame(canvas, block.frame); }
  void operator()(const Rule& /*rule*/) const { canvas.markup("<hr>\n"); }

  void operator()(const Heading& heading) const {
    constexpr int kLowestRank = 6;
    element('h' + std::to_string(std::clamp(heading.rank, 1, kLowestRank)), heading.content);
    canvas.markup('\n');
  }

  void operator()(const List& list) const {
    canvas.markup(list.numbered ? "<ol>\n" : "<ul>\n");
    for (const Blocks& item : list.items) {
      canvas.markup("<li>");
      write_blocks(canvas, item);
      canvas.markup("</li>");
    }
    canvas.markup(list.numbered ? "</ol>\n" : "</ul>\n");
  }

  void operator()(const Quote& quote) const {
    canvas.markup("<blockquote>");
    element("p", quote.content);
    if (!quote.speaker.empty()) {
      canvas.markup("\n<p>— ");
      element("cite", quote.speaker);
      canvas.markup("</p>");
    }
    canvas.markup("</blockquote>\n");
  }

  void operator()(const Definitions& definitions) const {
    canvas.markup("<dl>\n");
    for (const Definitions::Entry& entry : definitions.entries) {
      element("dt", entry.term);
      element("dd", entry.meaning);
      canvas.markup('\n');
    }
    canvas.markup("</dl>\n");
  }

  void operator()(const Verbatim& verbatim) const {
    // A parser drops the line feed that directly follows the tag.
    canvas.markup("<pre>\n");
    canvas.text(verbatim.text);
    canvas.markup("</pre>\n");
  }

  void operator()(const Figure& figure) const {
    canvas.markup("<figure>");
    for (const size_t link : figure.linked_pictures) {
      write_linked_picture(canvas, link);
    }
    if (!figure.body.text.empty()) {
      (*this)(figure.body);
    }
    if (!figure.caption.empty()) {
      canvas.markup("<figcaption>Figure ", std::to_string(figure.number), ": ");
      write_inlines(canvas, figure.caption);
      canvas.markup("</figcaption>");
    }
    canvas.markup("</figure>\n");
  }

  void operator()(const Table& table) const {
    canvas.markup("<div class=wide><table>\n");
    for (const std::vector<Inlines>& row : table.rows) {
      canvas.markup("<tr>");
      for (const Inlines& cell : row) {
        canvas.markup(is_figure_cell(cell) ? "<td class=n>" : "<td>");
        write_inlines(canvas, cell);
        canvas.markup("</td>");
      }
      canvas.markup("</tr>\n");
    }
    canvas.markup("</table></div>\n");
  }

  void operator()(const PayloadBlock& block) const {
    if (block.payload >= canvas.document.payloads.size()) {
      return;
    }
    const Payload& payload = canvas.document.payloads[block.payload];
    if (canvas.afford(payload.description) && canvas.afford(payload.extension)) {
      canvas.markup("<p class=aside>");
      canvas.text(fmt::format("{} ({} bytes): data-{:03}.{}", payload.description,
                              payload.bytes.size(), block.payload + 1, payload.extension));
      canvas.markup("</p>\n");
    }
  }

  Canvas& canvas;
};

}  // namespace

void write_blocks(Canvas& canvas, std::span<const Block> blocks) {
  for (const Block& block : blocks) {
    canvas.has_structure |= !std::holds_alternative<Paragraph>(block.value) &&
                            !std::holds_alternative<PictureBlock>(block.value);
    std::visit(BlockWriter{canvas}, block.value);
  }
}

void write_footnotes(Canvas& canvas) {
  const std::vector<Inlines>& notes = canvas.document.footnotes;
  if (notes.empty()) {
    return;
  }
  canvas.has_structure = true;
  canvas.markup("<aside role=doc-endnotes><hr><ol>\n");
  for (size_t note = 0; note < notes.size(); ++note) {
    const std::string number = std::to_string(note + 1);
    canvas.markup("<li id=note-", number, "><p>");
    write_inlines(canvas, notes[note]);
    if (canvas.notes_marked[note]) {
      canvas.markup(" <a role=doc-backlink href=\"#mark-", number, "\">↑</a>");
    }
    canvas.markup("</p></li>\n");
  }
  canvas.markup("</ol></aside>\n");
}

}  // namespace relicfs::html
