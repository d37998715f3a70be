#include "codecs/writers/text.h"

#include <algorithm>

#include "codecs/support/ascii.h"
#include "codecs/support/overloaded.h"
#include "codecs/writers/clean_text.h"

namespace relicfs {
namespace {

// Once for the whole text, which is far quicker than for each run.
std::string cleaned(std::string_view text) {
  std::string out;
  append_clean(out, text, TextTarget::kPlain);
  return out;
}

void append_footnote_label(std::string& out, size_t note) {
  out += '[' + std::to_string(note + 1) + ']';
}

void append_inline_text(std::string& out, const Inlines& content) {
  for (const Inline& item : content) {
    std::visit(Overloaded{
                   [&](const Run& run) { out += run.text; },
                   [&](const Tab&) { out += '\t'; },
                   [&](const LineBreak&) { out += '\n'; },
                   [&](const Gap& gap) { out.append(gap.is_space ? 1 : 0, ' '); },
                   [](const PictureUse&) {},
                   [&](const FootnoteMark& mark) { append_footnote_label(out, mark.note); },
               },
               item);
  }
}

class PlainText {
 public:
  void blocks(const Blocks& all) {
    const Block* previous = nullptr;
    for (const Block& block : all) {
      if (!has_text(block)) {
        continue;
      }
      if (previous != nullptr && list_depth_ == 0 &&
          (stands_apart(*previous) || stands_apart(block))) {
        blank_line();
      }
      std::visit([this](const auto& value) { write(value); }, block.value);
      previous = &block;
    }
  }

  void footnotes(const std::vector<Inlines>& notes) {
    if (!notes.empty()) {
      blank_line();
    }
    for (size_t note = 0; note < notes.size(); ++note) {
      append_footnote_label(out_, note);
      out_ += ' ';
      line(notes[note]);
    }
  }

  std::string text() const { return cleaned(out_); }

 private:
  static constexpr size_t kDeepestIndent = 16;

  static bool has_text(const Block& block) {
    return !std::holds_alternative<PictureBlock>(block.value) &&
           !std::holds_alternative<FrameBlock>(block.value) &&
           !std::holds_alternative<PayloadBlock>(block.value);
  }

  // Word processors keep their blank lines as paragraphs; structure needs them added.
  static bool stands_apart(const Block& block) {
    return !std::holds_alternative<Paragraph>(block.value);
  }

  void blank_line() {
    if (!out_.empty() && !out_.ends_with("\n\n")) {
      out_ += '\n';
    }
  }

  void end_line() {
    if (!out_.empty() && out_.back() != '\n') {
      out_ += '\n';
    }
  }

  void line(const Inlines& content) {
    append_inline_text(out_, content);
    out_ += '\n';
  }

  void write(const Paragraph& paragraph) { line(paragraph.content); }
  void write(const Heading& heading) { line(heading.content); }

  void write(const List& list) {
    size_t number = 0;
    for (const Blocks& item : list.items) {
      end_line();
      out_.append(2 * std::min(list_depth_, kDeepestIndent), ' ');
      out_ += list.numbered ? std::to_string(++number) + ". " : "• ";
      ++list_depth_;
      blocks(item);
      --list_depth_;
    }
    end_line();
  }

  void write(const Quote& quote) {
    append_inline_text(out_, quote.content);
    out_ += quote.speaker.empty() ? "" : " — ";
    line(quote.speaker);
  }

  void write(const Definitions& definitions) {
    for (const Definitions::Entry& entry : definitions.entries) {
      append_inline_text(out_, entry.term);
      out_ += " — ";
      line(entry.meaning);
    }
  }

  void write(const Verbatim& verbatim) {
    out_ += verbatim.text;
    end_line();
  }

  void write(const Figure& figure) {
    if (!figure.caption.empty()) {
      out_ += "Figure " + std::to_string(figure.number) + ": ";
      line(figure.caption);
    }
    write(figure.body);
  }

  void write(const Table& table) {
    for (const std::vector<Inlines>& row : table.rows) {
      for (const Inlines& cell : row) {
        out_ += &cell == row.data() ? "" : "\t";
        append_inline_text(out_, cell);
      }
      out_ += '\n';
    }
  }

  // A rule is just the blank line around it, and the others have files of their own.
  void write(const Rule& /*rule*/) {}
  void write(const PictureBlock& /*picture*/) {}
  void write(const FrameBlock& /*frame*/) {}
  void write(const PayloadBlock& /*payload*/) {}

  std::string out_;
  size_t list_depth_ = 0;
};

bool ends_in_mid_paragraph(const Page& page) {
  const auto* last =
      page.blocks.empty() ? nullptr : std::get_if<Paragraph>(&page.blocks.back().value);
  return last != nullptr && last->runs_on;
}

}  // namespace

std::string write_page_text(const Document& document, size_t page) {
  const bool is_last = page + 1 == document.pages.size();
  PlainText writer;
  writer.blocks(document.pages.at(page).blocks);
  if (is_last) {
    writer.footnotes(document.footnotes);
  }
  std::string text = writer.text();
  if (!is_last && ends_in_mid_paragraph(document.pages[page])) {
    text.pop_back();
  }
  return text;
}

std::string write_running_text(const Blocks& blocks) {
  PlainText writer;
  writer.blocks(blocks);
  std::string text = writer.text();
  return ascii::trim(text).empty() ? std::string() : text;
}

std::string write_inline_text(const Inlines& content) {
  std::string text;
  append_inline_text(text, content);
  return cleaned(text);
}

}  // namespace relicfs
