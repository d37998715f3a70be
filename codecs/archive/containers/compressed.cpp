// A file of gzip, bzip2, xz, zstd or compress: one member, or a tar.

#include <algorithm>
#include <utility>

#include "codecs/archive/catalogue.h"
#include "codecs/archive/containers/containers.h"
#include "codecs/archive/member_names.h"
#include "codecs/archive/streams/decompressor.h"
#include "codecs/support/byte_reader.h"
#include "codecs/support/errors.h"

namespace relicfs::archives {
namespace {

class WholeFileUnpacker final : public Unpacker {
 public:
  explicit WholeFileUnpacker(std::unique_ptr<Stream> data) : data_(std::move(data)) {}

  Stream& go_to(uint64_t /*key*/) override { return *data_; }

 private:
  std::unique_ptr<Stream> data_;
};

std::optional<UnixTime> gzip_date(std::string_view head) {
  constexpr size_t kTimeStart = 4;
  if (head.size() < kTimeStart + sizeof(uint32_t)) {
    return std::nullopt;
  }
  const uint32_t time = ByteReader(head.substr(kTimeStart)).u32le();
  return time == 0 ? std::nullopt : std::optional<UnixTime>(time);
}

Decoded decode_one_member(const Input& input, Stream& data, const Unwrap& unwrap,
                          std::optional<UnixTime> date) {
  Catalogue catalogue(input, [unwrap](const Source& file) {
    return std::make_unique<WholeFileUnpacker>(unwrap(file));
  });
  Heading heading{decode_name(without_archive_suffix(input.name), kLatin1, input.charset), date};
  std::ranges::replace(heading.path, '/', '_');
  const uint64_t most = catalogue.room();
  const std::optional<MemberId> file = catalogue.add_packed(heading, data, {}, most);
  if (data.given() > most) {
    throw FormatError(data.position(), "the data passes " + catalogue.limit_in_words());
  }
  if (const std::optional<Fault>& fault = data.fault(); fault && fault->is_past_the_data) {
    catalogue.report().lose(fault->offset, fault->text);
  } else if (fault) {
    heading.offset = fault->offset;
    catalogue.blame(file, heading, fault->text);
  }
  return std::move(catalogue).finish();
}

Decoded decode_wrapped(const Input& input, const Unwrap& unwrap, std::optional<UnixTime> date) {
  const std::unique_ptr<Stream> data = unwrap(input.source);
  const bool holds_tar = is_tar(data->peek());
  Decoded decoded = holds_tar ? decode_wrapped_tar(input, *data, unwrap)
                              : decode_one_member(input, *data, unwrap, date);
  decoded.metadata.set("tar", holds_tar);
  return decoded;
}

std::unique_ptr<Stream> uncompress_dot_z(const Source& file) {
  auto reader = std::make_unique<EntryReader>(Container::kCompress, file);
  if (reader->next_entry() == EntryReader::Found::kNoWayOn) {
    throw FormatError(0, "the compressed data cannot be read: " + reader->complaint());
  }
  return reader;
}

}  // namespace

Decoded decode_compressed(Method method, const Input& input) {
  return decode_wrapped(
      input, [method](const Source& file) { return std::make_unique<Decompressor>(method, file); },
      method == Method::kGzip ? gzip_date(input.head) : std::nullopt);
}

bool is_dot_z(std::string_view head) {
  return head.starts_with("\x1F\x9D");
}

Decoded decode_dot_z(const Input& input) {
  constexpr unsigned kReservedBits = 0x60;
  // libarchive would pass anything else through as it is.
  if (!is_dot_z(input.head) || input.head.size() < 3 ||
      (static_cast<unsigned char>(input.head[2]) & kReservedBits) != 0) {
    throw FormatError(0, "the file does not begin as those of compress do");
  }
  return decode_wrapped(input, uncompress_dot_z, std::nullopt);
}

}  // namespace relicfs::archives
