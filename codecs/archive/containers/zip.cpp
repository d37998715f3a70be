#include <fmt/format.h>
#include <zlib.h>

#include <algorithm>
#include <array>
#include <utility>

#include "codecs/archive/catalogue.h"
#include "codecs/archive/containers/containers.h"
#include "codecs/archive/containers/zip_headers.h"
#include "codecs/archive/member_names.h"
#include "codecs/archive/streams/decompressor.h"
#include "codecs/support/ascii.h"
#include "codecs/support/errors.h"

namespace relicfs::archives {
namespace {

constexpr std::string_view kUsualZipCharset = "CP437";

enum ZipMethod : uint16_t {
  kZipStore = 0,
  kZipShrink = 1,
  kZipFirstReduce = 2,
  kZipLastReduce = 5,
  kZipImplode = 6,
  kZipDeflate = 8,
  kZipDeflate64 = 9,
  kZipBzip2 = 12,
  kZipLzma = 14,
  kZipZstd = 93,
  kZipXz = 95,
  kZipPpmd = 98,
};

std::string name_of_lacking_method(uint16_t method) {
  if (method >= kZipFirstReduce && method <= kZipLastReduce) {
    return "reduce";
  }
  switch (method) {
    case kZipShrink:
      return "shrink";
    case kZipImplode:
      return "implode";
    case kZipDeflate64:
      return "deflate64";
    default:
      return std::to_string(method);
  }
}

// Null for a method that we lack.
std::unique_ptr<Stream> open_zip_data(const Source& zip, const ZipMemberHeader& header,
                                      uint64_t end) {
  constexpr std::array<std::pair<uint16_t, Method>, 4> kEngines = {{{kZipDeflate, Method::kDeflate},
                                                                    {kZipBzip2, Method::kBzip2},
                                                                    {kZipZstd, Method::kZstd},
                                                                    {kZipXz, Method::kXz}}};
  const uint16_t method = header.entry.method;
  for (const auto& [number, engine] : kEngines) {
    if (method == number) {
      return std::make_unique<Decompressor>(engine, zip, header.data_start, end);
    }
  }
  if (method == kZipLzma || method == kZipPpmd) {
    auto reader = std::make_unique<EntryReader>(Container::kZipMember, zip, header.entry.offset);
    reader->next_entry();
    return reader;
  }
  return method == kZipStore ? std::make_unique<SourceStream>(zip, header.data_start, end)
                             : nullptr;
}

class ZipUnpacker final : public Unpacker {
 public:
  explicit ZipUnpacker(const Source& zip) : zip_(zip) {}

  Stream& go_to(uint64_t key) override {
    const std::optional<ZipMemberHeader> header = read_zip_member_header(zip_, key);
    data_ = header ? open_zip_data(zip_, *header, zip_.size()) : nullptr;
    if (!data_) {
      throw SourceChanged();
    }
    return *data_;
  }

 private:
  const Source& zip_;
  std::unique_ptr<Stream> data_;
};

class SummedStream final : public Stream {
 public:
  explicit SummedStream(Stream& data) : data_(data) {}

  uint32_t checksum() const { return static_cast<uint32_t>(checksum_); }
  uint64_t position() const override { return data_.position(); }

 private:
  std::string_view produce() override {
    const std::string_view chunk = data_.next();
    if (!chunk.empty()) {
      checksum_ = crc32_z(checksum_, reinterpret_cast<const Bytef*>(chunk.data()), chunk.size());
    } else if (data_.fault()) {
      fail(*data_.fault());
    }
    return chunk;
  }

  Stream& data_;
  uLong checksum_ = 0;
};

class ZipWalk {
 public:
  explicit ZipWalk(Catalogue& catalogue) : catalogue_(catalogue), zip_(catalogue.input().source) {}

  void follow(const ZipDirectory& directory) {
    read_zip_directory(zip_, directory, [this](const ZipEntry& entry) {
      if (!catalogue_.may_go_on(entry.offset)) {
        return false;
      }
      take_listed(entry);
      return true;
    });
  }

  // For a zip without a directory, as a cut one is.
  void search() {
    uint64_t from = 0;
    while (const std::optional<uint64_t> start = find_mark(zip_, from, kZipMemberMark)) {
      std::optional<ZipMemberHeader> header = read_zip_member_header(zip_, *start);
      if (!header || !catalogue_.may_go_on(*start)) {
        return;
      }
      const uint64_t rest = zip_.size() - header->data_start;
      if (header->has_descriptor && !read_zip_descriptor(zip_, *header)) {
        header->entry.packed_size = UINT64_MAX;
        header->entry.size = catalogue_.room();
      }
      take(header->entry, *header);
      from = header->data_start + std::min(header->entry.packed_size, rest);
    }
  }

 private:
  Heading heading_of(const ZipEntry& entry) const {
    return {with_slashes(decode_name(entry.name, kUsualZipCharset, catalogue_.input().charset)),
            entry.date, std::min(entry.offset, zip_.size()), entry.is_symbolic_link};
  }

  void take_listed(const ZipEntry& entry) {
    // Members that share their data are the mark of a bomb.
    if (bytes_read_ > kMostReadings * zip_.size()) {
      catalogue_.blame(std::nullopt, heading_of(entry), "the members overlap past the limit");
    } else if (const auto header = read_zip_member_header(zip_, entry.offset)) {
      take(entry, *header);
    } else {
      catalogue_.blame(std::nullopt, heading_of(entry), "its header is missing or damaged");
    }
  }

  void take(const ZipEntry& entry, const ZipMemberHeader& header) {
    const Heading heading = heading_of(entry);
    bytes_read_ += header.data_start - entry.offset;
    if (entry.size == 0 && heading.path.ends_with('/')) {
      catalogue_.add_folder(heading);
    } else if (entry.size == 0 && entry.checksum == 0) {
      catalogue_.add_stored(heading, 0, 0);
    } else if (entry.is_encrypted) {
      catalogue_.blame(std::nullopt, heading, "it is encrypted");
    } else if (catalogue_.admits(heading, entry.size)) {
      take_data(heading, entry, header);
    }
  }

  void take_data(const Heading& heading, const ZipEntry& entry, const ZipMemberHeader& header) {
    const uint64_t present = std::min(entry.packed_size, zip_.size() - header.data_start);
    const bool is_stored = header.entry.method == kZipStore;
    const uint64_t length = is_stored ? std::min(present, entry.size) : present;
    const std::unique_ptr<Stream> data = open_zip_data(zip_, header, header.data_start + length);
    if (!data) {
      catalogue_.blame(std::nullopt, heading,
                       fmt::format("it is packed by the method {}, which cannot be read",
                                   name_of_lacking_method(header.entry.method)));
      return;
    }
    SummedStream summed(*data);
    std::optional<MemberId> file;
    if (!is_stored) {
      file = catalogue_.add_packed(heading, summed, {entry.offset, true}, entry.size);
    } else if (length > 0) {
      summed.drain();
      file = catalogue_.add_stored(heading, header.data_start, length);
    }
    bytes_read_ += std::max(data->position(), header.data_start) - header.data_start;
    if (summed.given() == entry.size && summed.checksum() == entry.checksum) {
      return;
    }
    if (present < entry.packed_size) {
      catalogue_.blame(file, heading, "the archive ends before its data does");
    } else if (summed.fault()) {
      catalogue_.blame(file, heading, summed.fault()->text);
    } else if (summed.given() != entry.size) {
      catalogue_.blame(file, heading,
                       fmt::format("it does not have the stated {} bytes", entry.size));
    } else {
      catalogue_.blame(file, heading, "its checksum is wrong");
    }
  }

  static constexpr uint64_t kMostReadings = 2;

  Catalogue& catalogue_;
  const Source& zip_;
  uint64_t bytes_read_ = 0;
};

bool is_usable(const ZipDirectory& directory, const Input& input) {
  // Then it is that of a zip which is stored in this one, and this one is cut.
  if (directory.shift > 0 && input.head.starts_with(kZipMemberMark)) {
    return false;
  }
  return read_zip_directory(input.source, directory, [](const ZipEntry&) { return true; });
}

}  // namespace

bool is_zip(const Input& input) {
  // The first is a member; then come the marks of an empty zip, and of one made to span disks.
  constexpr std::array<std::string_view, 4> kFirstMarks = {kZipMemberMark, "PK\5\6", "PK\7\10PK",
                                                           "PK00PK"};
  const auto is_first = [&](std::string_view mark) { return input.head.starts_with(mark); };
  return std::ranges::any_of(kFirstMarks, is_first) ||
         (ascii::iends_with(input.name, ".zip") && find_zip_directory(input.source));
}

Decoded decode_zip(const Input& input) {
  Catalogue catalogue(input, [](const Source& zip) { return std::make_unique<ZipUnpacker>(zip); });
  const std::optional<ZipDirectory> directory = find_zip_directory(input.source);
  if (directory && is_usable(*directory, input)) {
    ZipWalk(catalogue).follow(*directory);
  } else {
    catalogue.report().lose(input.source.size(),
                            "the zip's directory is missing or damaged; members were found by "
                            "their own headers, and others may be lost");
    ZipWalk(catalogue).search();
  }
  Decoded decoded = std::move(catalogue).finish();
  if (directory && !directory->comment.empty()) {
    decoded.metadata.set("comment",
                         decode_name(directory->comment, kUsualZipCharset, input.charset));
  }
  return decoded;
}

}  // namespace relicfs::archives
