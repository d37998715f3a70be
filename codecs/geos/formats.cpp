#include "codecs/geos/formats.h"

#include <fmt/format.h>

#include <array>
#include <utility>

#include "codecs/geos/convert.h"
#include "codecs/geos/decoders.h"
#include "codecs/geos/disk.h"
#include "codecs/geos/evidence.h"
#include "codecs/geos/print/typesetter.h"
#include "codecs/support/ascii.h"

namespace relicfs::geos {
namespace {

using Wording = std::string (*)(const GeosFile&);
using Decoder = void (*)(Decoding&);

std::string no_wording(const GeosFile& /*file*/) {
  return {};
}

Language language_of_disk(const Input& input) {
  const auto* language = input.container.get<int64_t>(kLanguageHint);
  return language == nullptr ? Language::kUnknown : static_cast<Language>(*language);
}

void describe_file(const GeosFile& file, Kind kind, Alphabet alphabet, Language language,
                   const CharsetChoice& setting, Metadata& metadata) {
  // A label may be German although the text is not, as with a program listing.
  const auto alphabet_of = [&](std::string_view label) {
    return alphabet == Alphabet::kAscii
               ? Evidence(label).alphabet(
                     setting, language == Language::kOther ? language : Language::kUnknown)
               : alphabet;
  };
  const auto set_label = [&](std::string_view key, std::string_view label) {
    if (label = ascii::trim(label); !label.empty()) {
      metadata.set(key, to_text(label, alphabet_of(label)));
    }
  };
  if (const auto version = file.info.version(); version && kind != Kind::kFont) {
    metadata.set("version", fmt::format("{}.{}", *version / 10, *version % 10));
  }
  const std::string_view name = file.entry.name();
  metadata.set("name", from_geos_name(name, alphabet_of(name)));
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
  metadata.set("charset", std::string(alphabet.set().name));
}

// The decoders have saved most of the work, but may have made more than an outline has.
void reduce_to_outline(Document& document) {
  for (Page& page : document.pages) {
    page.blocks = {};
  }
  for (Picture& picture : document.pictures) {
    picture.image = {};
  }
}

Decoded decode_convert(const Input& input, Kind kind, Decoder decoder, Wording wording) {
  const std::string bytes = input.source.read_all(kLargestConvertFile);
  Decoded decoded;
  const GeosFile file = read_convert(bytes, decoded.report);
  const Evidence evidence(wording(file) +
                          fmt::format("\n{}\n{}", file.entry.name(), file.info.comment()));
  const Alphabet alphabet = evidence.alphabet(input.charset, language_of_disk(input));
  describe_file(file, kind, alphabet, evidence.language(), input.charset, decoded.metadata);
  if (evidence.has_unknown_letters(input.charset)) {
    decoded.report.warn(
        0,
        "the text seems to have national letters that are not German, which show as "
        "signs like { and |; the charset setting names their set, such as french "
        "or swedish");
  }

  Document document{.title = *decoded.metadata.get<std::string>("name")};
  if (alphabet == Alphabet::kGerman && evidence.language() == Language::kGerman) {
    document.language = "de";
  }
  Decoding decoding{file,           input.container, alphabet, document, decoded.metadata,
                    decoded.report, input.outline};
  decoder(decoding);
  const bool is_text =
      kind == Kind::kGeoWrite || kind == Kind::kTextAlbum || kind == Kind::kNotepad;
  if (is_text && document.pages.empty()) {
    document.pages.emplace_back();
  }
  if (input.printing && kind == Kind::kGeoWrite) {
    decoded.typesetter =
        make_typesetter(file, alphabet, document.language, input, decoded.metadata);
  }
  if (input.outline) {
    reduce_to_outline(document);
    decoded.is_outline = true;
  }
  decoded.date = file.entry.date();
  decoded.model = std::move(document);
  return decoded;
}

template <Kind kKind, Decoder kDecoder, Wording kWording = no_wording>
constexpr Format convert_format(std::string_view name) {
  return {
      name,
      [](const Input& input) { return kind_of_convert(input.head, input.source.size()) == kKind; },
      [](const Input& input) { return decode_convert(input, kKind, kDecoder, kWording); }};
}

template <Drive kDrive>
constexpr Format disk_format(std::string_view name) {
  return {.name = name,
          .recognise = [](const Input& input) { return recognise_disk(kDrive, input); },
          .decode = [](const Input& input) { return decode_disk(kDrive, input); },
          .holds_files = true};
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
