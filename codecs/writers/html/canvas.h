#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "codecs/writers/clean_text.h"
#include "codecs/writers/html.h"
#include "codecs/writers/html/css.h"
#include "codecs/writers/html/typeface.h"

namespace relicfs::html {

// The part of the paper's width that the document's text uses.
struct TextArea {
  double left = 0;
  double width = 0;
};

// The classes of a paragraph.
struct ParagraphLook {
  std::string_view placement;
  std::string_view font;
  bool is_columns = false;

  bool operator==(const ParagraphLook&) const = default;
};

// Paragraphs that look alike, one after another.
struct ParagraphSeries {
  ParagraphLook look;
  size_t length = 0;
  // The size of the body after the last of them.
  size_t end = 0;
};

// Making a layout's rule costs more than writing most paragraphs.
struct KnownPlacement {
  Shared<ParagraphLayout> layout;
  double type_size = 0;
  std::string_view name;
};

// The page being written, shared by the writers of its parts.
class Canvas {
 public:
  // A model can refer to one long link or abbreviation any number of times.
  static constexpr size_t kMostReferredBytes = size_t{8} << 20U;

  Canvas(const Document& source, const HtmlSurroundings& around, TextArea text_area)
      : document(source), surroundings(around), area(text_area), faces(source.fonts, sheet) {}

  template <typename... Parts>
  void markup(const Parts&... parts) {
    (append(parts), ...);
  }
  void text(std::string_view content) { append_clean(body, content, TextTarget::kHtml); }

  // Whether there is still room to write out something that the model refers to by index.
  bool afford(std::string_view referred) {
    referred_bytes_ += referred.size();
    return referred_bytes_ <= kMostReferredBytes;
  }

  const Document& document;
  const HtmlSurroundings& surroundings;
  const TextArea area;
  StyleSheet sheet;
  Typefaces faces;
  std::string body;
  std::vector<bool> pictures_shown = std::vector<bool>(document.pictures.size());
  std::vector<std::string_view> picture_classes =
      std::vector<std::string_view>(document.pictures.size());
  std::vector<bool> frames_shown = std::vector<bool>(document.frames.size());
  std::vector<bool> notes_marked = std::vector<bool>(document.footnotes.size());
  std::vector<KnownPlacement> recent_placements;
  ParagraphSeries series;
  // Which optional parts the head needs.
  bool has_structure = false;
  bool has_cells = false;
  bool loads_pictures = false;

 private:
  void append(char part) { body += part; }
  void append(std::string_view part) {
    if (!part.empty()) {
      body += part;
    }
  }

  size_t referred_bytes_ = 0;
};

}  // namespace relicfs::html
