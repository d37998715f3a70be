#pragma once

// All that printing needs of a geoWrite document, copied out of its file.

#include <cstddef>
#include <map>
#include <string>
#include <string_view>
#include <vector>

#include "codecs/geos/alphabet.h"
#include "codecs/geos/geos_file.h"
#include "codecs/geos/print/tokens.h"

namespace relicfs::geos {

// Lengths are dots.
constexpr int kSheetWidth = 640;
// As long as a page of PDF may be.
constexpr int kLongestSheet = 16'000;

// What differs between the English and the German geoWrite.
struct Edition {
  std::string_view page_word;
  char decimal_separator = 0;
};

struct PageSetup {
  int width = kSheetWidth;
  int height = 0;
  int header_height = 0;
  int footer_height = 0;
  size_t first_number = 1;
  // The first page has neither header nor footer.
  bool has_title_page = false;
};

struct StoredPicture {
  // Of 8 dots each.
  int columns = 0;
  int height = 0;
  std::string record;
};

struct Manuscript {
  // At least one. Those of V1.1 open with a ruler escape, like any other.
  std::vector<Passage> pages;
  // Without bytes if they are not printed.
  Passage header;
  Passage footer;
  // By record number.
  std::map<size_t, StoredPicture> pictures;
  PageSetup setup;
  Alphabet alphabet = Alphabet::kAscii;
  Edition edition;

  // Null if the record that the escape names holds no picture.
  const StoredPicture* picture_for(std::string_view escape_arguments) const;
};

Manuscript read_manuscript(const GeosFile& file, Alphabet alphabet);

}  // namespace relicfs::geos
