#pragma once

// Short ways to make a Document.

#include <string>
#include <utility>

#include "codecs/model/document.h"

namespace relicfs::test {

inline Inline words(std::string text, const TextStyle& style = {}) {
  return Run{style, std::move(text)};
}

inline Block prose(Inlines content, ParagraphLayout layout = {}) {
  return {Paragraph{std::move(layout), std::move(content)}};
}

inline Document one_page(Blocks blocks) {
  return {.pages = {{std::move(blocks)}}};
}

inline Document run_on_document() {
  const Block start = {Paragraph{.content = {words("over the ")}, .runs_on = true}};
  return {.pages = {{{start}, false}, {{prose({words("page")})}, true}, {{prose({words("end")})}}}};
}

inline Document structured_document() {
  const List inner{true, {{prose({words("one")})}, {prose({words("two")})}}};
  Document document = one_page({
      {Heading{9, {words("Title")}}},
      prose({words("text"), FootnoteMark{0}}),
      {List{false, {{prose({words("item")}), {inner}}}}},
      {Quote{{words("Said")}, {words("Alice")}}},
      {Definitions{{{{words("term")}, {words("meaning")}}}}},
      {Rule{}},
      {Figure{3, {words("Plan")}, {"a  <b>"}}},
      {Table{{{{words("x")}, {words("-3")}}}}},
      {FrameBlock{0}},
      {PayloadBlock{0}},
  });
  document.footnotes = {{words("note")}};
  document.frames = {{"NEWS\n", Image{}}};
  document.payloads = {{"ps", "PostScript program", "%!"}};
  return document;
}

}  // namespace relicfs::test
