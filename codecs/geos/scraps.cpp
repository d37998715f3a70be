// The files of the desk accessories: scraps, the albums that collect them, and the notepad.

#include <fmt/format.h>

#include <algorithm>
#include <utility>
#include <vector>

#include "codecs/geos/bitmap.h"
#include "codecs/geos/convert.h"
#include "codecs/geos/decoders.h"
#include "codecs/geos/styled_text.h"
#include "codecs/support/ascii.h"

namespace relicfs::geos {
namespace {

constexpr size_t kCaptionSlotSize = 17;
constexpr size_t kScrapLengthSize = 2;

struct AlbumPage {
  size_t record = 0;
  std::string_view caption;
};

// From V2.1 on, the last record lists the names: a count, and one slot more than that.
bool is_caption_table(const Record& record, size_t number) {
  return record.bytes.size() == 1 + (kCaptionSlotSize * (number + 1)) &&
         record.reader().peek() == number;
}

std::vector<AlbumPage> album_pages(const GeosFile& file) {
  std::vector<AlbumPage> pages;
  for (size_t number = 0; number < kRecordCount; ++number) {
    if (!file.records[number].empty()) {
      pages.push_back({.record = number});
    }
  }
  if (pages.empty() || !is_caption_table(file.records[pages.back().record], pages.back().record)) {
    return pages;
  }
  const std::string_view slots = file.records[pages.back().record].bytes.substr(1);
  pages.pop_back();
  for (AlbumPage& page : pages) {
    page.caption = until_nul(slots.substr(page.record * kCaptionSlotSize, kCaptionSlotSize));
  }
  return pages;
}

std::string caption_text(const AlbumPage& page, Alphabet alphabet) {
  return from_geos_name(ascii::trim(page.caption), alphabet);
}

// Without the padding that a transfer may have added.
std::string_view scrap_text(const Record& record) {
  ByteReader scrap = record.reader();
  return scrap.remaining() < kScrapLengthSize ? "" : scrap.take_up_to(scrap.u16le());
}

Blocks read_text_scrap(const Record& record, StyledTextReader& reader, Report& report) {
  const std::string_view text = scrap_text(record);
  if (record.bytes.size() < kScrapLengthSize || text.size() < record.reader().u16le()) {
    report.lose(record.offset + record.bytes.size(),
                fmt::format("the text scrap is cut off after {} bytes", text.size()));
  } else if (const size_t more = record.bytes.size() - kScrapLengthSize - text.size();
             more > kMostTransferPadding) {
    report.lose(record.offset, fmt::format("{} bytes follow the text scrap's stated end", more));
  }
  return reader.read(ByteReader(text, record.offset + kScrapLengthSize), true).blocks;
}

}  // namespace

std::string text_scrap_wording(const GeosFile& file) {
  std::string wording;
  append_wording(wording, scrap_text(file.records[0]));
  return wording;
}

std::string photo_album_wording(const GeosFile& file) {
  std::string wording;
  for (const AlbumPage& page : album_pages(file)) {
    append_wording(wording, page.caption);
  }
  return wording;
}

std::string text_album_wording(const GeosFile& file) {
  std::string wording = photo_album_wording(file);
  for (const AlbumPage& page : album_pages(file)) {
    append_wording(wording, scrap_text(file.records[page.record]));
  }
  return wording;
}

std::string notepad_wording(const GeosFile& file) {
  std::string wording;
  for (const Record& record : file.records) {
    append_wording(wording, until_nul(record.bytes));
  }
  return wording;
}

void decode_photo_scrap(Decoding& decoding) {
  Document& document = decoding.document;
  if (auto image = read_picture(decoding, 0, Colouring::kStored)) {
    document.pictures.push_back({.image = std::move(*image)});
    document.pages.push_back({.blocks = {{PictureBlock{.use = printed_use(document, 0)}}}});
  }
}

void decode_text_scrap(Decoding& decoding) {
  StyledTextReader reader(decoding, 0);
  decoding.document.pages.push_back(
      {.blocks = read_text_scrap(decoding.file.records[0], reader, decoding.report)});
}

void decode_photo_album(Decoding& decoding) {
  Metadata::List captions;
  for (const AlbumPage& page : album_pages(decoding.file)) {
    if (auto image = read_picture(decoding, page.record, Colouring::kStored)) {
      captions.push_back(caption_text(page, decoding.alphabet));
      decoding.document.pictures.push_back({std::move(*image), captions.back()});
    }
  }
  // File names keep only a caption's letters and digits.
  if (!std::ranges::all_of(captions, &std::string::empty)) {
    decoding.metadata.set("captions", std::move(captions));
  }
}

void decode_text_album(Decoding& decoding) {
  StyledTextReader reader(decoding, 0);
  for (const AlbumPage& page : album_pages(decoding.file)) {
    reader.reset_looks();
    Blocks blocks = read_text_scrap(decoding.file.records[page.record], reader, decoding.report);
    if (std::string caption = caption_text(page, decoding.alphabet); !caption.empty()) {
      blocks.insert(blocks.begin(), {Heading{2, {Run{.text = std::move(caption)}}}});
    }
    decoding.document.pages.push_back({.blocks = std::move(blocks)});
  }
}

void decode_notepad(Decoding& decoding) {
  StyledTextReader reader(decoding, 0);
  for (const Record& record : decoding.file.records) {
    if (!record.empty()) {
      // The rest of the page's block is whatever lay in memory.
      const ByteReader text(until_nul(record.bytes), record.offset);
      decoding.document.pages.push_back({.blocks = reader.read(text, true).blocks});
    }
  }
}

}  // namespace relicfs::geos
