#include "tests/codecs/biloba/outline.h"

#include <fmt/format.h>

#include "codecs/biloba/formats.h"
#include "codecs/support/overloaded.h"
#include "tests/support/test_input.h"

namespace relicfs::biloba {
namespace {

std::string show_run(const Document& document, const Run& run) {
  const TextStyle& style = run.style;
  std::string tags =
      fmt::format("{}{}{}{}{}", style.bold ? "b" : "", style.italic ? "i" : "",
                  style.underline ? "u" : "", style.deleted ? "d" : "", style.typed ? "k" : "");
  if (style.link) {
    const Link& link = document.links.at(*style.link);
    tags += fmt::format("<{}{}>", link.is_document ? "doc " : "", link.target);
  }
  if (style.abbreviation) {
    tags += fmt::format("<={}>", document.abbreviations.at(*style.abbreviation));
  }
  return tags.empty() ? run.text : fmt::format("{}{{{}}}", tags, run.text);
}

std::string show_inlines(const Document& document, const Inlines& content) {
  std::string out;
  for (const Inline& item : content) {
    if (const auto* mark = std::get_if<FootnoteMark>(&item)) {
      out += fmt::format("note{}{{{}}}", mark->note + 1,
                         show_inlines(document, document.footnotes.at(mark->note)));
    } else {
      out += show_run(document, std::get<Run>(item));
    }
  }
  return out;
}

std::string show_blocks(const Document& document, const Blocks& blocks) {
  const auto text = [&](const Inlines& content) { return show_inlines(document, content); };
  const Overloaded show{
      [&](const Paragraph& paragraph) { return fmt::format("p({})", text(paragraph.content)); },
      [&](const Heading& heading) {
        return fmt::format("h{}({})", heading.rank, text(heading.content));
      },
      [&](const Quote& quote) {
        return fmt::format("quote({}|{})", text(quote.content), text(quote.speaker));
      },
      [](const Verbatim& verbatim) { return fmt::format("pre({})", verbatim.text); },
      [](const Rule&) { return std::string("rule"); },
      [&](const List& list) {
        std::string items;
        for (const Blocks& item : list.items) {
          items += (items.empty() ? "" : "|") + show_blocks(document, item);
        }
        return fmt::format("{}[{}]", list.numbered ? "ol" : "ul", items);
      },
      [&](const Definitions& definitions) {
        std::string out = "dl";
        for (const Definitions::Entry& entry : definitions.entries) {
          out += fmt::format("({}|{})", text(entry.term), text(entry.meaning));
        }
        return out;
      },
      [&](const Shared<Figure>& shared) {
        const Figure& figure = shared;
        std::string out =
            fmt::format("fig{}({}|{})", figure.number, text(figure.caption), figure.body.text);
        for (const size_t link : figure.linked_pictures) {
          out += fmt::format("<{}>", document.links.at(link).target);
        }
        return out;
      },
      [](const auto&) { return std::string("unexpected"); },
  };
  std::string out;
  for (const Block& block : blocks) {
    out += out.empty() ? "" : " ";
    out += std::visit(show, block.value);
  }
  return out;
}

}  // namespace

Decoded decode_text(std::string_view source) {
  return formats()[0].decode(test::TestInput(std::string(source), "text.stx").input());
}

std::string outline(const Decoded& decoded) {
  const auto& document = std::get<Document>(decoded.model);
  return show_blocks(document, document.pages.at(0).blocks);
}

std::string outline(std::string_view source) {
  return outline(decode_text(source));
}

}  // namespace relicfs::biloba
