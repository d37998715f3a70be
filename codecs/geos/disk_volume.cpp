// A disk's files as a Volume, with GEOS files in the form of Convert files.

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <utility>

#include "codecs/geos/convert.h"
#include "codecs/geos/decoders.h"
#include "codecs/geos/disk.h"
#include "codecs/geos/evidence.h"
#include "codecs/geos/font.h"
#include "codecs/geos/petscii.h"
#include "codecs/model/memory_volume.h"

namespace relicfs::geos {
namespace {

constexpr size_t kLargestImage = size_t{2} << 20U;
// Chains may cross. A quarter, because Convert files add to what is read.
constexpr size_t kMostBytesRead = Volume::kMostBytes / 4;
// In the order of DosType.
constexpr std::array<std::string_view, 7> kDosTypeNames{"DEL", "SEQ", "PRG", "USR",
                                                        "REL", "CBM", "???"};

// A file transfer may have filled up the image's last packet.
std::string_view without_padding(Drive drive, std::string_view image) {
  if (Geometry::of_exact_size(drive, image.size())) {
    return image;
  }
  for (size_t padding = std::min(kMostTransferPadding, image.size()); padding > 0; --padding) {
    const size_t size = image.size() - padding;
    if (Geometry::of_exact_size(drive, size) && is_filler(image.substr(size))) {
      return image.substr(0, size);
    }
  }
  return image;
}

class VolumeBuilder {
 public:
  VolumeBuilder(Disk& disk, const CharsetChoice& charset) : disk_(disk), charset_(charset) {}

  bool is_full() const {
    return bytes_read_ > kMostBytesRead || files_.size() >= Volume::kMostFiles;
  }

  void add(const ListedFile& listed) {
    const DirectoryEntry& entry = listed.entry;
    if (is_separator(entry)) {
      return;
    }
    const size_t index = files_.size();
    VolumeFile file{.date = entry.date()};
    Naming naming{.listed = listed, .index = index};
    if (!entry.was_closed()) {
      file.report.warn(listed.offset, "the file was never closed, so its end may be wrong");
    }
    std::vector<VolumeFile> long_records;
    if (const std::optional<Sector> info = info_sector(listed, file.report)) {
      naming.is_geos = true;
      file.plain_suffix = ".cvt";
      file.bytes = read_geos_file(listed, InfoBlock(info->block()), file.report, long_records);
    } else {
      file.bytes = read_plain_file(listed, file.report);
      if (entry.dos_type() < DosType::kRel && is_commodore_text(file.bytes)) {
        file.to_text = from_commodore_text;
      }
    }
    learn_from(file.bytes, naming);
    files_.push_back(std::move(file));
    std::ranges::move(long_records, std::back_inserter(files_));
    naming.end = files_.size();
    namings_.push_back(naming);
  }

  // Names come last, because any file of the disk may show that they are German.
  Volume finish(const Directory& directory, Metadata& metadata) {
    const Language language = usual_language();
    Metadata::List listing;
    for (const Naming& naming : namings_) {
      const DirectoryEntry& entry = naming.listed.entry;
      std::string name = naming.is_geos
                             ? geos_name(entry.name(), naming.language.value_or(language))
                             : from_petscii(entry.name());
      if (!naming.listed.partition.empty()) {
        name.insert(0, from_petscii(naming.listed.partition) + "/");
      }
      for (size_t index = naming.index; index < naming.end; ++index) {
        files_[index].name.insert(0, name);
      }
      listing.push_back(
          fmt::format("{},{}", name, kDosTypeNames[static_cast<size_t>(entry.dos_type())]));
      if (entry.dos_type() == DosType::kRel) {
        listing.back() += fmt::format(",{}", entry.record_length());
      }
    }
    metadata.set("disk_name", directory.is_geos_disk ? geos_name(directory.disk_name, language)
                                                     : from_petscii(directory.disk_name));
    metadata.set("disk_id", from_petscii(directory.disk_id));
    metadata.set("directory", std::move(listing));
    Metadata hints;
    hints.set(kLanguageHint, static_cast<int64_t>(language));
    hints.set(kFontNamesHint, std::move(font_names_));
    hints.set(kFixedWidthFontsHint, std::move(fixed_width_fonts_));
    return volume_of(std::move(files_), std::move(hints));
  }

 private:
  struct Naming {
    ListedFile listed;
    // The file and its overlong records, among the volume's files.
    size_t index = 0;
    size_t end = 0;
    bool is_geos = false;
    // If the file's own text tells.
    std::optional<Language> language;
  };

  Language usual_language() const {
    if (german_files_ > english_files_ + other_files_) {
      return Language::kGerman;
    }
    return other_files_ > german_files_ ? Language::kOther : Language::kUnknown;
  }

  // An entry that is there to draw a line in the listing.
  bool is_separator(const DirectoryEntry& entry) const {
    return entry.dos_type() == DosType::kDel &&
           (entry.blocks() == 0 || !disk_.sector(entry.start()) ||
            entry.start().track == disk_.geometry().directory().track);
  }

  std::string geos_name(std::string_view name, Language surroundings) const {
    return from_geos_name(name, Evidence(name).alphabet(charset_, surroundings));
  }

  std::optional<Sector> info_sector(const ListedFile& listed, Report& report) const {
    const DirectoryEntry& entry = listed.entry;
    if (!entry.claims_geos() || entry.info_block().track == 0) {
      return std::nullopt;
    }
    const std::optional<Sector> info = disk_.sector(entry.info_block());
    if (!info) {
      report.lose(listed.offset, "the GEOS info block lies outside the image");
    } else if (const InfoBlock block(info->block());
               !block.has_usual_icon() && !block.agrees_with(entry)) {
      report.warn(info->offset(), "the GEOS info block looks damaged");
    }
    return info;
  }

  std::string read_chain(SectorAddress start, uint64_t from, std::string_view what,
                         Report& report) {
    if (is_full()) {
      report.lose(from, fmt::format("{} passes the limit on a disk's contents", what));
      return {};
    }
    std::string bytes = disk_.chain_bytes(start, from, what, report);
    bytes_read_ += bytes.size() + kBlockSize;
    return bytes;
  }

  std::string read_plain_file(const ListedFile& listed, Report& report) {
    const DirectoryEntry& entry = listed.entry;
    const std::optional<Sector> first = disk_.sector(entry.start());
    // A partition is a range of sectors without links.
    if (entry.dos_type() == DosType::kPartition && first) {
      const std::string_view bytes = disk_.sectors_from(*first, entry.blocks());
      bytes_read_ += bytes.size();
      return std::string(bytes);
    }
    return read_chain(entry.start(), listed.offset, "the file", report);
  }

  std::string read_geos_file(const ListedFile& listed, InfoBlock info, Report& report,
                             std::vector<VolumeFile>& long_records) {
    GeosFile file{listed.entry, info};
    std::array<std::string, kRecordCount> records;
    if (!listed.entry.is_vlir()) {
      records[0] = read_chain(listed.entry.start(), listed.offset, "the file", report);
      file.records[0].bytes = records[0];
      return write_convert(file);
    }
    file.record_count = 0;
    const std::optional<Sector> index = disk_.sector(listed.entry.start());
    if (!index) {
      report.lose(listed.offset, "the table of records lies outside the image");
      return write_convert(file);
    }
    for (size_t number = 0; number < kRecordCount; ++number) {
      const size_t position = 2 + (2 * number);
      const SectorAddress start = index->address_at(position);
      file.record_count = start.track != 0 || start.sector != 0 ? number + 1 : file.record_count;
      if (start.track == 0) {
        continue;
      }
      const uint64_t from = index->offset() + position;
      records[number] = read_chain(start, from, "record " + std::to_string(number), report);
      file.records[number].bytes = records[number];
      if (records[number].size() > kLongestConvertRecord) {
        // A document is read from its Convert file.
        if (kind_of(listed.entry, info) != Kind::kOther) {
          report.warn(from, fmt::format("only the first 255 blocks of record {} are converted; the "
                                        "whole record is a file of its own",
                                        number));
        }
        long_records.push_back({.name = fmt::format(".record-{:03}", number),
                                .date = listed.entry.date(),
                                .bytes = records[number]});
      }
    }
    return write_convert(file);
  }

  // Also from a Convert file that is stored as a plain file.
  void learn_from(std::string_view bytes, Naming& naming) {
    const Kind kind = kind_of_convert(bytes, bytes.size());
    // One that ends inside its table of records cannot be read.
    if (!naming.is_geos && (kind == Kind::kOther || bytes.size() < 3 * kBlockSize)) {
      return;
    }
    Report ignored;
    const GeosFile file = read_convert(bytes, ignored);
    if (kind == Kind::kFont) {
      learn_font(file);
    }
    std::string wording = kind == Kind::kGeoWrite ? geowrite_wording(file) : "";
    wording += fmt::format("\n{}\n{}", file.entry.name(), file.info.comment());
    const Evidence evidence(wording);
    if (evidence.alphabet({}, Language::kUnknown) == Alphabet::kGerman) {
      ++german_files_;
      naming.language = Language::kGerman;
    } else if (const Language language = evidence.language();
               language == Language::kEnglish || language == Language::kOther) {
      ++(language == Language::kEnglish ? english_files_ : other_files_);
      naming.language = language;
    }
  }

  // Ids are not unique; like GEOS, take the first font that has one.
  void learn_font(const GeosFile& font) {
    const std::string id = std::to_string(font_id(font.info));
    if (std::ranges::count(font_names_, id, &Metadata::Table::value_type::first) == 0) {
      font_names_.emplace_back(id, geos_name(font.entry.name(), Language::kUnknown));
      if (is_fixed_width(font)) {
        fixed_width_fonts_.push_back(id);
      }
    }
  }

  Disk& disk_;
  const CharsetChoice& charset_;
  std::vector<VolumeFile> files_;
  std::vector<Naming> namings_;
  Metadata::Table font_names_;
  Metadata::List fixed_width_fonts_;
  size_t german_files_ = 0;
  size_t english_files_ = 0;
  size_t other_files_ = 0;
  size_t bytes_read_ = 0;
};

}  // namespace

Decoded decode_disk(Drive drive, const Input& input) {
  const std::string image = input.source.read_all(kLargestImage);
  const std::string_view bytes = without_padding(drive, image);
  const Geometry geometry = Geometry::nearest(drive, bytes.size());
  Decoded decoded;
  if (!Geometry::of_exact_size(drive, bytes.size())) {
    const size_t expected = geometry.sector_count() * kSectorSize;
    decoded.report.lose(std::min(expected, bytes.size()),
                        fmt::format("the image has {} bytes, but a disk of {} tracks has {}",
                                    bytes.size(), geometry.tracks(), expected));
  }
  Disk disk(bytes, geometry);
  const Directory directory = read_directory(disk, decoded.report);
  VolumeBuilder builder(disk, input.charset);
  for (const ListedFile& listed : directory.files) {
    if (builder.is_full()) {
      decoded.report.lose(listed.offset, fmt::format("the files pass the limit of {} entries or {} "
                                                     "bytes; the rest are not shown",
                                                     Volume::kMostFiles, kMostBytesRead));
      break;
    }
    builder.add(listed);
  }
  decoded.metadata.set("tracks", static_cast<int64_t>(geometry.tracks()));
  decoded.metadata.set("error_bytes", geometry.has_error_bytes());
  decoded.metadata.set("geos_disk", directory.is_geos_disk);
  decoded.metadata.set("deleted_entries", static_cast<int64_t>(directory.deleted));
  decoded.model = builder.finish(directory, decoded.metadata);
  return decoded;
}

}  // namespace relicfs::geos
