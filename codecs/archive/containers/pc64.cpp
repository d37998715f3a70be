// The file of the PC64 emulator: a header with the Commodore name, then the Commodore file.

#include <algorithm>
#include <utility>

#include "codecs/archive/catalogue.h"
#include "codecs/archive/containers/containers.h"
#include "codecs/geos/petscii.h"
#include "codecs/support/ascii.h"
#include "codecs/support/byte_reader.h"

namespace relicfs::archives {
namespace {

constexpr std::string_view kPc64Mark("C64File\0", 8);
constexpr size_t kPc64NameSize = 17;
// More than any Commodore floppy disk holds.
constexpr size_t kLargestPc64Text = size_t{4} << 20U;

}  // namespace

bool is_pc64(std::string_view head) {
  return head.starts_with(kPc64Mark);
}

Decoded decode_pc64(const Input& input) {
  ByteReader header(input.head);
  header.skip(kPc64Mark.size());
  const std::string_view field = header.take(kPc64NameSize);
  const uint8_t record_length = header.u8();

  Heading heading{geos::from_petscii(ascii::trim_right(field.substr(0, field.find('\0')), "\xA0"))};
  std::ranges::replace(heading.path, '/', '_');
  Catalogue catalogue(input, nullptr);
  const uint64_t size = input.source.size() - header.position();
  const MemberId file = catalogue.add_stored(heading, header.position(), size);
  if (size <= kLargestPc64Text && record_length == 0 &&
      geos::is_commodore_text(input.source.read(header.position(), kLargestPc64Text))) {
    catalogue.set_text_form(file, geos::from_commodore_text);
  }
  Decoded decoded = std::move(catalogue).finish();
  if (record_length != 0) {
    decoded.metadata.set("record_length", int64_t{record_length});
  }
  return decoded;
}

}  // namespace relicfs::archives
