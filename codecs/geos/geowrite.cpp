#include "codecs/geos/geowrite.h"

#include <fmt/format.h>

#include <algorithm>
#include <span>
#include <utility>
#include <vector>

#include "codecs/geos/decoders.h"
#include "codecs/geos/styled_text.h"

namespace relicfs::geos {
namespace {

// Before V2.1 a line had 480 dots, and began an inch further right.
constexpr int kNarrowPageOrigin = 80;

int write_version(const GeosFile& file) {
  return file.info.version().value_or(file.records[0].bytes.starts_with('\x11') ? 21 : 11);
}

// Only once the next page is known to start with text can a paragraph be said to run on.
void join_pages(Page& earlier, Page& later) {
  auto* rest = later.blocks.empty() ? nullptr : std::get_if<Paragraph>(&later.blocks.front().value);
  if (rest != nullptr) {
    std::get<Paragraph>(earlier.blocks.back().value).runs_on = true;
    rest->layout.become(without_indent(rest->layout));
  }
}

void read_pages(Decoding& decoding, StyledTextReader& reader) {
  std::vector<Page>& pages = decoding.document.pages;
  const std::vector<size_t> numbers = page_records(decoding.file);
  bool is_open = false;
  for (const size_t number : numbers) {
    ByteReader text = decoding.file.records[number].reader();
    if (!has_rulers(decoding.file)) {
      if (text.remaining() < kMarginsAndTabsSize) {
        decoding.report.lose(text.file_offset(),
                             fmt::format("the page in record {} ends inside its margins", number));
        continue;
      }
      reader.read_margins_and_tabs(text.take(kMarginsAndTabsSize));
    }
    StyledTextReader::Passage passage = reader.read(text, number == numbers.back());
    Page page{std::move(passage.blocks), passage.has_page_break};
    if (is_open) {
      join_pages(pages.back(), page);
    }
    is_open = passage.is_open;
    pages.push_back(std::move(page));
  }
}

Blocks read_running_text(const Record& record, StyledTextReader& reader) {
  Blocks blocks = reader.read_running_text(record.reader());
  std::string wording;
  append_wording(wording, record.bytes);
  const bool has_picture = std::ranges::any_of(
      blocks, [](const Block& block) { return std::holds_alternative<PictureBlock>(block.value); });
  if (!has_picture &&
      std::ranges::none_of(wording, [](char c) { return c != ' ' && is_printable(c); })) {
    blocks.clear();
  }
  return blocks;
}

void describe_pages(const InfoBlock& info, Metadata& metadata) {
  metadata.set("first_page_number", int64_t{info.word(kFirstPageNumberField)});
  metadata.set("title_page", (info.word(kPageFlagsField) & kTitlePageFlag) != 0);
  metadata.set("page_height", int64_t{info.word(kPageHeightField)});
}

}  // namespace

bool has_rulers(const GeosFile& file) {
  return write_version(file) >= 20;
}

bool has_wide_pages(const GeosFile& file) {
  return write_version(file) >= 21;
}

std::vector<size_t> page_records(const GeosFile& file) {
  const bool has_running_text = has_rulers(file);
  std::vector<size_t> numbers;
  for (size_t number = 0; number < kFirstPictureRecord; ++number) {
    const bool is_running =
        has_running_text && (number == kHeaderRecord || number == kFooterRecord);
    if (!is_running && !file.records[number].empty()) {
      numbers.push_back(number);
    }
  }
  return numbers;
}

std::string geowrite_wording(const GeosFile& file) {
  const size_t margins_size = has_rulers(file) ? 0 : kMarginsAndTabsSize;
  std::string wording;
  wording.reserve(size_of_records(file));
  for (const Record& record : std::span(file.records).first(kFirstPictureRecord)) {
    if (record.bytes.size() > margins_size) {
      append_wording(wording, record.bytes.substr(margins_size));
    }
  }
  return wording;
}

void decode_geowrite(Decoding& decoding) {
  const GeosFile& file = decoding.file;
  StyledTextReader reader(decoding, has_wide_pages(file) ? 0 : kNarrowPageOrigin);
  read_pages(decoding, reader);
  if (has_rulers(file)) {
    decoding.document.header = read_running_text(file.records[kHeaderRecord], reader);
    decoding.document.footer = read_running_text(file.records[kFooterRecord], reader);
    describe_pages(file.info, decoding.metadata);
  }
  for (size_t number = kFirstPictureRecord; number < kRecordCount; ++number) {
    if (!file.records[number].empty()) {
      reader.picture_in(number);
    }
  }
}

}  // namespace relicfs::geos
