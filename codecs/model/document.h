#pragma once

// The one model between the document formats and the text, HTML, CSV and PNG writers.

#include <optional>
#include <string>
#include <variant>
#include <vector>

#include "codecs/model/image.h"
#include "codecs/model/paragraph.h"

namespace relicfs {

struct Block;
using Blocks = std::vector<Block>;

struct Heading {
  // From 1.
  int rank = 1;
  Inlines content;
};

struct List {
  bool numbered = false;
  // An item is usually a paragraph, followed by its sublists.
  std::vector<Blocks> items;
};

struct Quote {
  Inlines content;
  Inlines speaker;
};

struct Definitions {
  struct Entry {
    Inlines term;
    Inlines meaning;
  };
  std::vector<Entry> entries;
};

struct Rule {};

// Fixed-width text, shown as it is. It may hold tabs and line feeds.
struct Verbatim {
  std::string text;
};

struct Figure {
  int number = 1;
  // The number is printed only beside a caption.
  Inlines caption;
  Verbatim body;
  // Pictures outside the document, as indexes into Document::links.
  std::vector<size_t> linked_pictures;
};

// Also a table-NNN.csv. All rows have the same length.
struct Table {
  std::vector<std::vector<Inlines>> rows;
};

// A picture on a line of its own. Consecutive ones are stacked without a gap.
struct PictureBlock {
  PictureUse use;
  Shared<ParagraphLayout> layout;
};

// The places of Document::frames[frame] and Document::payloads[payload].
struct FrameBlock {
  size_t frame = 0;
};
struct PayloadBlock {
  size_t payload = 0;
};

struct Block {
  // A figure is rare, and would double the size of every block.
  std::variant<Paragraph, Heading, List, Quote, Definitions, Rule, Verbatim, Shared<Figure>, Table,
               PictureBlock, FrameBlock, PayloadBlock>
      value;
};

struct Page {
  Blocks blocks;
  // Whether the author ended this page; otherwise it just filled up.
  bool forced_break = true;
};

struct Picture {
  Image image;
  std::string caption;
};

// A screen of teletext or videotex.
struct Frame {
  // Lines that each end in a line feed.
  std::string text;
  std::optional<Image> image;
};

// Bytes that are shown no other way, and never run.
struct Payload {
  // "ps" or "bin".
  std::string extension;
  // What it is, for the reader: "PostScript program".
  std::string description;
  std::string bytes;
};

struct Link {
  // A URL, or a path from the folder that holds the source. Writers decide whether it is safe.
  std::string target;
  // The target is itself a document, so the link leads on to its document.html.
  bool is_document = false;
};

struct Document {
  std::string title;
  // A language tag, if known.
  std::string language;
  // None in a painting, album or font, which is shown as pictures only.
  std::vector<Page> pages;
  // Running heads: each different one, once.
  Blocks header;
  Blocks footer;
  std::vector<Inlines> footnotes;

  std::vector<Font> fonts;
  std::vector<Link> links;
  // Long forms.
  std::vector<std::string> abbreviations;
  // By first use, then those that nothing refers to.
  std::vector<Picture> pictures;
  std::vector<Frame> frames;
  std::vector<Payload> payloads;
};

}  // namespace relicfs
