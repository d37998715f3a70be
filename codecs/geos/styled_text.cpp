#include "codecs/geos/styled_text.h"

#include <fmt/format.h>

#include <algorithm>
#include <iterator>
#include <utility>

#include "codecs/geos/bitmap.h"
#include "codecs/support/byte_search.h"

namespace relicfs::geos {
namespace {

constexpr uint16_t kSystemFontWord = 9;

constexpr bool is_text(uint8_t code) {
  return is_printable(static_cast<char>(code)) || code == '\t' || code == '\r';
}

void skip_text(ByteReader& text) {
  text.skip(length_before(text.rest(), [](EightBytes bytes) {
    return bytes.outside(' ', '~') & bytes.with('\t' ^ '\r').outside('\r', '\r');
  }));
}

}  // namespace

std::string_view take_printable(ByteReader& text) {
  return text.take(
      length_before(text.rest(), [](EightBytes bytes) { return bytes.outside(' ', '~'); }));
}

void append_wording(std::string& out, std::string_view styled_text) {
  const auto is_escape = [](EightBytes bytes) {
    return bytes.within(kPictureEscape, kStyleEscape);
  };
  for (ByteReader text(styled_text); !text.at_end();) {
    out += text.take(length_before(text.rest(), is_escape));
    if (!text.at_end()) {
      const uint8_t code = text.u8();
      text.take_up_to(argument_size(code));
      if (code != kStyleEscape) {
        out += '\n';
      }
    }
  }
  out += '\n';
}

StyledTextReader::StyledTextReader(Decoding& decoding, int origin)
    : decoding_(decoding),
      looks_(decoding, origin),
      makes_blocks_(!decoding.is_outline),
      may_pass_limit_(size_of_records(decoding.file) > kMostElements) {
  reset_looks();
}

void StyledTextReader::reset_looks() {
  style_ = &looks_.style(kSystemFontWord, 0);
  layout_ = {};
}

StyledTextReader::Passage StyledTextReader::read(ByteReader text, bool may_end) {
  Passage passage;
  while (!text.at_end() && has_room(text.file_offset())) {
    const uint8_t code = text.peek();
    if (!makes_blocks_ && !may_pass_limit_ && is_text(code)) {
      skip_text(text);
    } else if (is_printable(static_cast<char>(code))) {
      add_text(take_printable(text));
    } else if (code == '\t') {
      add_text(text.take(1));
    } else if (code == '\r') {
      text.skip(1);
      end_paragraph();
    } else if (code == kEndOfText && (may_end || text.remaining() == 1)) {
      end_text(text);
    } else if (code == '\f') {
      text.skip(1);
      passage.has_page_break = true;
      if (!pieces_.empty()) {
        end_paragraph();
      }
    } else {
      read_escape(text);
    }
  }
  if (!pieces_.empty()) {
    passage.is_open = true;
    end_paragraph();
  }
  passage.blocks.assign(std::make_move_iterator(blocks_.begin()),
                        std::make_move_iterator(blocks_.end()));
  blocks_.clear();
  return passage;
}

Blocks StyledTextReader::read_running_text(ByteReader text) {
  const bool made_blocks = std::exchange(makes_blocks_, true);
  Blocks blocks = read(text, true).blocks;
  makes_blocks_ = made_blocks;
  return blocks;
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
  if (!makes_blocks_) {
    return;
  }
  if (pieces_.empty()) {
    paragraph_layout_ = layout_;
  }
  pieces_.push_back({bytes, style_});
}

void StyledTextReader::end_paragraph() {
  if (!makes_blocks_) {
    return;
  }
  if (pieces_.empty()) {
    add_text("");
  }
  Paragraph& paragraph = std::get<Paragraph>(blocks_.emplace_back().value);
  paragraph.layout = std::move(paragraph_layout_);
  paragraph.content = content_of_pieces();
  pieces_.clear();
}

Inlines StyledTextReader::content_of_pieces() const {
  Inlines content;
  content.reserve(pieces_.size());
  Run* run = nullptr;
  const Shared<TextStyle>* run_style = nullptr;
  for (const Piece& piece : pieces_) {
    if (piece.is_tab()) {
      std::get<Tab>(content.emplace_back(std::in_place_type<Tab>)).style = *piece.style;
      run_style = nullptr;
      continue;
    }
    if (piece.style != run_style) {
      run = &std::get<Run>(content.emplace_back());
      run->style = *piece.style;
      run_style = piece.style;
    }
    append_text(run->text, piece.bytes, decoding_.alphabet);
  }
  return content;
}

void StyledTextReader::read_escape(ByteReader& text) {
  const uint64_t offset = text.file_offset();
  const std::string_view byte = text.take(1);
  const auto code = static_cast<uint8_t>(byte.front());
  if (argument_size(code) > text.remaining()) {
    decoding_.report.lose(offset, fmt::format("the record ends inside escape ${:02X}", code));
    text.skip(text.remaining());
    return;
  }
  ByteReader arguments(text.take(argument_size(code)), offset + 1);
  if (code == kPictureEscape) {
    place_picture(arguments);
  } else if (code != kRulerEscape && code != kStyleEscape) {
    decoding_.report.lose(offset, fmt::format("${:02X} is neither text nor an escape", code));
    add_text(byte);
  } else if (makes_blocks_ && code == kRulerEscape) {
    layout_ = looks_.layout(arguments.rest());
  } else if (makes_blocks_) {
    const uint16_t font_word = arguments.u16le();
    style_ = &looks_.style(font_word, arguments.u8());
  }
}

void StyledTextReader::read_margins_and_tabs(std::string_view bytes) {
  ParagraphLayout layout = layout_;
  layout.ruler = looks_.ruler_from(bytes);
  layout_.become(layout);
}

void StyledTextReader::place_picture(ByteReader arguments) {
  const uint64_t offset = arguments.file_offset() - 1;
  // The record knows its own size.
  arguments.skip(3);
  const size_t number = arguments.u8();
  if (!pieces_.empty()) {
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
  const Image& image = decoding_.document.pictures[*picture].image;
  pixels_placed_ += image.width * image.height;
  if (++pictures_placed_ > kMostPicturesPlaced ||
      pixels_placed_ > ImageAllowance::kMostPixelsPerSource) {
    decoding_.report.lose(
        offset, fmt::format("the pictures in the text pass the limit of {} uses or {} pixels",
                            kMostPicturesPlaced, ImageAllowance::kMostPixelsPerSource));
    return;
  }
  if (makes_blocks_) {
    ParagraphLayout centred = without_indent(layout_);
    centred.alignment = Alignment::kCentre;
    blocks_.push_back(
        {PictureBlock{printed_use(decoding_.document, *picture), picture_layout_.become(centred)}});
  }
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

}  // namespace relicfs::geos
