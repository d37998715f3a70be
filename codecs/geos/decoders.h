#pragma once

// One decoder for each kind of GEOS file.

#include <string>
#include <string_view>

#include "codecs/format.h"
#include "codecs/geos/alphabet.h"
#include "codecs/geos/geos_file.h"

namespace relicfs::geos {

// Keys of Volume::hints: a Language, a table from font ids to names, and a list of font ids.
constexpr std::string_view kLanguageHint = "geos_language";
constexpr std::string_view kFontNamesHint = "geos_font_names";
constexpr std::string_view kFixedWidthFontsHint = "geos_fixed_width_fonts";

// One file on its way to a Document.
struct Decoding {
  const GeosFile& file;
  const Metadata& hints;
  Alphabet alphabet = Alphabet::kAscii;
  Document& document;
  Metadata& metadata;
  Report& report;
  // See Input::outline.
  bool is_outline = false;
  ImageAllowance allowance;
};

// The text of a file without its escapes, from which to guess the alphabet.
std::string geowrite_wording(const GeosFile& file);
std::string text_scrap_wording(const GeosFile& file);
std::string photo_album_wording(const GeosFile& file);
std::string text_album_wording(const GeosFile& file);
std::string notepad_wording(const GeosFile& file);

void decode_geowrite(Decoding& decoding);
void decode_geopaint(Decoding& decoding);
void decode_photo_scrap(Decoding& decoding);
void decode_text_scrap(Decoding& decoding);
void decode_photo_album(Decoding& decoding);
void decode_text_album(Decoding& decoding);
void decode_notepad(Decoding& decoding);
void decode_font(Decoding& decoding);

}  // namespace relicfs::geos
