#include "codecs/geos/print/manuscript.h"

#include <algorithm>
#include <cstdint>

#include "codecs/geos/geowrite.h"
#include "codecs/geos/styled_text.h"
#include "codecs/support/ascii.h"

namespace relicfs::geos {
namespace {

constexpr Edition kEnglishGeoWrite{"PAGE", '.'};
constexpr Edition kGermanGeoWrite{"SEITE", ','};

constexpr int kNarrowPageWidth = 480;
constexpr int kUsualPageHeight = 752;
// V1.1 stores none.
constexpr int kOldPageHeight = 720;
constexpr int kTallestRunningText = 220;
// A ruler and the NUL.
constexpr size_t kEmptyRunningTextSize = 28;

PageSetup read_setup(const GeosFile& file) {
  PageSetup setup{.width = has_wide_pages(file) ? kSheetWidth : kNarrowPageWidth,
                  .height = kOldPageHeight};
  if (has_rulers(file)) {
    const int height = file.info.word(kPageHeightField);
    setup.height = height == 0 ? kUsualPageHeight : std::min(height, kLongestSheet);
    setup.header_height = std::min<int>(file.info.word(kHeaderHeightField), kTallestRunningText);
    setup.footer_height = std::min<int>(file.info.word(kFooterHeightField), kTallestRunningText);
    setup.first_number = file.info.word(kFirstPageNumberField);
    setup.has_title_page =
        (file.info.word(kPageFlagsField) & kTitlePageFlag) != 0 && setup.first_number == 1;
  }
  return setup;
}

// As geoWrite 2.1 converts it: paragraphs start at the left margin, and all else is plain.
std::string with_ruler_escape(std::string_view old_page) {
  std::string page(1, static_cast<char>(kRulerEscape));
  page += old_page.substr(0, kMarginsAndTabsSize);
  page += old_page.substr(0, sizeof(uint16_t));
  page.resize(1 + argument_size(kRulerEscape));
  page += old_page.substr(kMarginsAndTabsSize);
  return page;
}

std::vector<Passage> copy_pages(const GeosFile& file) {
  std::vector<Passage> pages;
  const std::vector<size_t> numbers = page_records(file);
  for (const size_t number : numbers) {
    const auto& [bytes, offset] = file.records[number];
    if (has_rulers(file)) {
      pages.push_back({std::string(bytes), number == numbers.back(), offset});
    } else if (bytes.size() >= kMarginsAndTabsSize) {
      pages.push_back({with_ruler_escape(bytes), number == numbers.back(), offset});
    }
  }
  if (pages.empty()) {
    pages.emplace_back();
  }
  return pages;
}

Passage copy_running_text(const GeosFile& file, size_t number) {
  const std::string_view bytes = file.records[number].bytes;
  return {std::string(has_rulers(file) && bytes.size() > kEmptyRunningTextSize ? bytes : "")};
}

std::map<size_t, StoredPicture> copy_pictures(const GeosFile& file) {
  constexpr size_t kSizeFields = 3;
  std::map<size_t, StoredPicture> pictures;
  for (size_t number = kFirstPictureRecord; number < kRecordCount; ++number) {
    ByteReader record = file.records[number].reader();
    if (record.remaining() >= kSizeFields) {
      const int columns = record.u8();
      const int height = record.u16le();
      pictures[number] = {columns, height, std::string(file.records[number].bytes)};
    }
  }
  return pictures;
}

bool holds_word(std::string_view text, std::string_view word) {
  for (size_t at = text.find(word); at != std::string_view::npos; at = text.find(word, at + 1)) {
    const size_t end = at + word.size();
    if ((at == 0 || !ascii::is_letter(text[at - 1])) &&
        (end == text.size() || !ascii::is_letter(text[end]))) {
      return true;
    }
  }
  return false;
}

// No file names its edition. The word for the page number tells it best, and then the alphabet.
Edition guess_edition(const Manuscript& manuscript) {
  std::string wording;
  append_wording(wording, manuscript.header.bytes);
  append_wording(wording, manuscript.footer.bytes);
  const bool has_german = holds_word(wording, kGermanGeoWrite.page_word);
  const bool has_english = holds_word(wording, kEnglishGeoWrite.page_word);
  const bool is_german =
      has_german != has_english ? has_german : manuscript.alphabet == Alphabet::kGerman;
  return is_german ? kGermanGeoWrite : kEnglishGeoWrite;
}

}  // namespace

const StoredPicture* Manuscript::picture_for(std::string_view escape_arguments) const {
  const auto found = pictures.find(static_cast<uint8_t>(escape_arguments.back()));
  return found == pictures.end() ? nullptr : &found->second;
}

Manuscript read_manuscript(const GeosFile& file, Alphabet alphabet) {
  Manuscript manuscript{.pages = copy_pages(file),
                        .header = copy_running_text(file, kHeaderRecord),
                        .pictures = copy_pictures(file),
                        .setup = read_setup(file),
                        .alphabet = alphabet};
  if (manuscript.setup.footer_height > 0) {
    manuscript.footer = copy_running_text(file, kFooterRecord);
  }
  manuscript.edition = guess_edition(manuscript);
  return manuscript;
}

}  // namespace relicfs::geos
