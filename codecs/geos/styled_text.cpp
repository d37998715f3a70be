#include "codecs/geos/styled_text.h"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <utility>

#include "codecs/geos/bitmap.h"
#include "codecs/geos/font.h"

namespace relicfs::geos {
namespace {

constexpr uint16_t kSystemFontWord = 9;
constexpr double kRisePerPoint = 1.0 / 3;
constexpr size_t kTabsPerRuler = 8;
constexpr unsigned kDecimalTab = 0x8000;
constexpr int kLastDot = 639;
// The 640 dots of a line lie in the middle of a sheet of 8.5 inches.
constexpr double kPaperEdge = 18;

}  // namespace

std::string_view take_printable(ByteReader& text) {
  const std::string_view rest = text.rest();
  return text.take(
      static_cast<size_t>(std::ranges::find_if_not(rest, is_printable) - rest.begin()));
}

void append_wording(std::string& out, std::string_view styled_text) {
  ByteReader text(styled_text);
  out += take_printable(text);
  while (!text.at_end()) {
    const uint8_t code = text.u8();
    text.take_up_to(argument_size(code));
    if (code != kStyleEscape) {
      out += '\n';
    }
    out += take_printable(text);
  }
  out += '\n';
}

ParagraphLayout without_indent(ParagraphLayout layout) {
  if (layout.ruler) {
    layout.ruler->first_line = layout.ruler->left;
  }
  return layout;
}

StyledTextReader::StyledTextReader(Decoding& decoding, int origin)
    : decoding_(decoding), origin_(origin) {
  reset_looks();
}

void StyledTextReader::reset_looks() {
  style_ = TextStyle{.font = font_index(kSystemFontWord)};
  layout_ = {};
}

StyledTextReader::Passage StyledTextReader::read(ByteReader text, bool may_end) {
  Passage passage;
  while (!text.at_end() && has_room(text.file_offset())) {
    if (is_printable(static_cast<char>(text.peek()))) {
      add_text(take_printable(text));
    } else if (text.peek() == kEndOfText && (may_end || text.remaining() == 1)) {
      end_text(text);
    } else if (text.consume("\f")) {
      passage.has_page_break = true;
      if (paragraph_) {
        end_paragraph();
      }
    } else {
      read_escape(text);
    }
  }
  if (paragraph_) {
    passage.is_open = true;
    end_paragraph();
  }
  passage.blocks = std::exchange(blocks_, {});
  return passage;
}

void StyledTextReader::end_text(ByteReader& text) {
  // So little is the slip of a program that wrote the file, and not text.
  constexpr int kMostStrayCharacters = 2;
  const uint64_t offset = text.file_offset();
  const std::string_view rest = text.take(text.remaining());
  if (std::ranges::count_if(rest, is_printable) > kMostStrayCharacters) {
    decoding_.report.lose(
        offset, fmt::format("{} bytes follow the mark that ends the text", rest.size() - 1));
  }
}

bool StyledTextReader::has_room(uint64_t offset) {
  if (++elements_ == kMostElements + 1) {
    decoding_.report.lose(
        offset, fmt::format("the text passes the limit of {} runs and escapes", kMostElements));
  }
  return elements_ <= kMostElements;
}

void StyledTextReader::add_text(std::string_view bytes) {
  if (!paragraph_) {
    paragraph_ = Paragraph{.layout = layout_};
  }
  Inlines& content = paragraph_->content;
  if (bytes == "\t") {
    content.emplace_back(Tab{.style = style_});
    return;
  }
  const Run* last = content.empty() ? nullptr : std::get_if<Run>(&content.back());
  if (last == nullptr || last->style != style_) {
    content.emplace_back(Run{.style = style_});
  }
  append_text(std::get<Run>(content.back()).text, bytes, decoding_.alphabet);
}

void StyledTextReader::end_paragraph() {
  if (!paragraph_) {
    add_text("");
  }
  blocks_.push_back({std::move(*paragraph_)});
  paragraph_.reset();
}

void StyledTextReader::read_escape(ByteReader& text) {
  const uint64_t offset = text.file_offset();
  const std::string_view byte = text.rest().substr(0, 1);
  const uint8_t code = text.u8();
  if (argument_size(code) > text.remaining()) {
    decoding_.report.lose(offset, fmt::format("the record ends inside escape ${:02X}", code));
    text.skip(text.remaining());
    return;
  }
  const ByteReader arguments = text.section(argument_size(code));
  switch (code) {
    case '\r':
      end_paragraph();
      break;
    case '\t':
      add_text(byte);
      break;
    case kPictureEscape:
      place_picture(arguments);
      break;
    case kRulerEscape:
      read_ruler(arguments);
      break;
    case kStyleEscape:
      read_style(arguments);
      break;
    default:
      decoding_.report.lose(offset, fmt::format("${:02X} is neither text nor an escape", code));
      add_text(byte);
  }
}

void StyledTextReader::read_style(ByteReader arguments) {
  const uint32_t font = font_index(arguments.u16le());
  const unsigned bits = arguments.u8();
  const auto has = [&](unsigned bit) { return (bits & bit) != 0; };
  TextStyle style{.font = font,
                  .bold = has(0x40),
                  .italic = has(0x10),
                  .underline = has(0x80),
                  .outline = has(0x08),
                  .reverse = has(0x20)};
  if (const bool is_raised = has(0x04); is_raised || has(0x02)) {
    style.rise = decoding_.document.fonts[font].size * (is_raised ? 1 : -1) * kRisePerPoint;
  }
  style_.become(style);
}

double StyledTextReader::to_points(unsigned position) const {
  return kPaperEdge + (std::min(static_cast<int>(position) + origin_, kLastDot) * kPointsPerDot);
}

Ruler StyledTextReader::ruler_from(std::string_view margins_and_tabs) const {
  ByteReader words(margins_and_tabs);
  Ruler ruler;
  ruler.left = to_points(words.u16le());
  ruler.right = to_points(words.u16le());
  if (ruler.right <= ruler.left) {
    ruler.left = to_points(0);
    ruler.right = to_points(kLastDot);
  }
  ruler.first_line = ruler.left;
  ruler.tab_origin = to_points(0);
  for (size_t count = 0; count < kTabsPerRuler; ++count) {
    const unsigned word = words.u16le();
    const TabStop stop{to_points(word & ~kDecimalTab),
                       (word & kDecimalTab) != 0 ? TabStop::Kind::kDecimal : TabStop::Kind::kLeft};
    // Unused tabs are parked at the right margin.
    const auto place = std::ranges::lower_bound(ruler.stops, stop.position, {}, &TabStop::position);
    if (stop.position < ruler.right &&
        (place == ruler.stops.end() || place->position != stop.position)) {
      ruler.stops.insert(place, stop);
    }
  }
  return ruler;
}

void StyledTextReader::read_margins_and_tabs(std::string_view bytes) {
  ParagraphLayout layout = layout_;
  layout.ruler = ruler_from(bytes);
  layout_.become(layout);
}

void StyledTextReader::read_ruler(ByteReader arguments) {
  constexpr std::array kAlignments{Alignment::kLeft, Alignment::kCentre, Alignment::kRight,
                                   Alignment::kJustified};
  constexpr std::array kSpacings{1.0, 1.5, 2.0, 1.0};
  ParagraphLayout layout{.ruler = ruler_from(arguments.take(kMarginsAndTabsSize))};
  if (const double first_line = to_points(arguments.u16le()); first_line < layout.ruler->right) {
    layout.ruler->first_line = first_line;
  }
  // The high bits are the editor's own state.
  const unsigned bits = arguments.u8();
  layout.alignment = kAlignments[bits & 3U];
  layout.line_spacing = kSpacings[(bits >> 2U) & 3U];
  layout_.become(layout);
}

void StyledTextReader::place_picture(ByteReader arguments) {
  const uint64_t offset = arguments.file_offset() - 1;
  // The record knows its own size.
  arguments.skip(3);
  const size_t number = arguments.u8();
  if (paragraph_) {
    end_paragraph();
  }
  if (number < kFirstPictureRecord || number >= kRecordCount ||
      decoding_.file.records[number].empty()) {
    decoding_.report.lose(offset, fmt::format("record {} should hold a picture", number));
    return;
  }
  const std::optional<size_t> picture = picture_in(number);
  if (!picture) {
    return;
  }
  pixels_placed_ += decoding_.document.pictures[*picture].image.pixels.size();
  if (++pictures_placed_ > kMostPicturesPlaced ||
      pixels_placed_ > ImageAllowance::kMostPixelsPerSource) {
    decoding_.report.lose(
        offset, fmt::format("the pictures in the text pass the limit of {} uses or {} pixels",
                            kMostPicturesPlaced, ImageAllowance::kMostPixelsPerSource));
    return;
  }
  ParagraphLayout centred = without_indent(layout_);
  centred.alignment = Alignment::kCentre;
  blocks_.push_back({PictureBlock{printed_use(decoding_.document, *picture), std::move(centred)}});
}

std::optional<size_t> StyledTextReader::picture_in(size_t record_number) {
  const auto [known, is_new] = picture_indexes_.try_emplace(record_number);
  if (is_new) {
    if (auto image = read_picture(decoding_, record_number, Colouring::kBlackOnWhite)) {
      known->second = decoding_.document.pictures.size();
      decoding_.document.pictures.push_back({.image = std::move(*image)});
    }
  }
  return known->second;
}

uint32_t StyledTextReader::font_index(uint16_t font_word) {
  std::vector<Font>& fonts = decoding_.document.fonts;
  const auto [known, is_new] = font_indexes_.try_emplace(font_word, fonts.size());
  if (is_new) {
    fonts.push_back(font_for(font_word, decoding_.hints));
  }
  return known->second;
}

}  // namespace relicfs::geos
