#include "codecs/geos/formats.h"

#include <fmt/format.h>

#include <array>
#include <utility>

#include "codecs/geos/convert.h"
#include "codecs/geos/decoders.h"
#include "codecs/geos/disk.h"
#include "codecs/support/ascii.h"

namespace relicfs::geos {
namespace {

using Wording = std::string (*)(const GeosFile&);
using Decoder = void (*)(Decoding&);

std::string no_wording(const GeosFile& /*file*/) {
  return {};
}

Alphabet alphabet_of_disk(const Input& input) {
  const bool* is_german = input.container.get<bool>(kGermanHint);
  return is_german != nullptr && *is_german ? Alphabet::kGerman : Alphabet::kAscii;
}

// A label may be German although the text is not, as with a program listing.
Alphabet label_alphabet(std::string_view label, const Input& input, Alphabet text) {
  return text == Alphabet::kGerman ? text : Evidence(label).alphabet(input.charset, text);
}

void describe_file(const GeosFile& file, Kind kind, const Input& input, Alphabet alphabet,
                   Metadata& metadata) {
  const auto set_label = [&](std::string_view key, std::string_view label) {
    if (label = ascii::trim(label); !label.empty()) {
      metadata.set(key, to_text(label, label_alphabet(label, input, alphabet)));
    }
  };
  if (const auto version = file.info.version(); version && kind != Kind::kFont) {
    metadata.set("version", fmt::format("{}.{}", *version / 10, *version % 10));
  }
  const std::string_view name = file.entry.name();
  metadata.set("name", from_geos_name(name, label_alphabet(name, input, alphabet)));
  set_label("class", file.info.class_name());
  // A font keeps numbers in these two fields.
  if (kind != Kind::kFont) {
    set_label("author", file.info.author());
    set_label("application", file.info.application());
  }
  if (const auto date = file.entry.date()) {
    metadata.set("date", iso_8601(*date));
  }
  set_label("comment", file.info.comment());
  metadata.set("charset", std::string(alphabet == Alphabet::kGerman ? "german" : "ascii"));
}

Decoded decode_convert(const Input& input, Kind kind, Decoder decoder, Wording wording) {
  const std::string bytes = input.source.read_all(kLargestConvertFile);
  Decoded decoded;
  const GeosFile file = read_convert(bytes, decoded.report);
  const Evidence evidence(wording(file) +
                          fmt::format("\n{}\n{}", file.entry.name(), file.info.comment()));
  const Alphabet alphabet = evidence.alphabet(input.charset, alphabet_of_disk(input));
  describe_file(file, kind, input, alphabet, decoded.metadata);

  Document document{.title = *decoded.metadata.get<std::string>("name")};
  if (alphabet == Alphabet::kGerman && evidence.reads_as_german()) {
    document.language = "de";
  }
  Decoding decoding{file, input.container, alphabet, document, decoded.metadata, decoded.report};
  decoder(decoding);
  const bool is_text =
      kind == Kind::kGeoWrite || kind == Kind::kTextAlbum || kind == Kind::kNotepad;
  if (is_text && document.pages.empty()) {
    document.pages.emplace_back();
  }
  decoded.date = file.entry.date();
  decoded.model = std::move(document);
  return decoded;
}

template <Kind kKind, Decoder kDecoder, Wording kWording = no_wording>
constexpr Format convert_format(std::string_view name) {
  return {name, [](const Input& input) { return kind_of_convert(input.head) == kKind; },
          [](const Input& input) { return decode_convert(input, kKind, kDecoder, kWording); }};
}

template <Drive kDrive>
constexpr Format disk_format(std::string_view name) {
  return {name, [](const Input& input) { return recognise_disk(kDrive, input); },
          [](const Input& input) { return decode_disk(kDrive, input); }};
}

constexpr std::array kFormats{
    convert_format<Kind::kGeoWrite, decode_geowrite, geowrite_wording>("geowrite"),
    convert_format<Kind::kGeoPaint, decode_geopaint>("geopaint"),
    convert_format<Kind::kPhotoScrap, decode_photo_scrap>("geos-photo-scrap"),
    convert_format<Kind::kTextScrap, decode_text_scrap, text_scrap_wording>("geos-text-scrap"),
    convert_format<Kind::kPhotoAlbum, decode_photo_album, photo_album_wording>("geos-photo-album"),
    convert_format<Kind::kTextAlbum, decode_text_album, text_album_wording>("geos-text-album"),
    convert_format<Kind::kNotepad, decode_notepad, notepad_wording>("geos-notepad"),
    convert_format<Kind::kFont, decode_font>("geos-font"),
    disk_format<Drive::k1541>("d64"),
    disk_format<Drive::k1571>("d71"),
    disk_format<Drive::k1581>("d81"),
};

}  // namespace

std::span<const Format> formats() {
  return kFormats;
}

}  // namespace relicfs::geos
