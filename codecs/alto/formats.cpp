#include "codecs/alto/formats.h"

#include <array>

#include "codecs/alto/dump.h"
#include "codecs/alto/file_system.h"
#include "codecs/alto/pack.h"
#include "codecs/alto/plain_text.h"

namespace relicfs::alto {
namespace {

void set_volume(Decoded& decoded, std::vector<VolumeFile> files) {
  for (VolumeFile& file : files) {
    if (is_alto_text(file.bytes)) {
      file.to_text = from_alto_text;
    }
  }
  Volume volume = volume_of(std::move(files));
  volume.hints.set("system", std::string("alto"));
  decoded.model = std::move(volume);
}

template <Pack (*ReadImage)(std::string_view, Report&)>
Decoded decode_image(const Input& input) {
  Decoded decoded;
  const std::string image = input.source.read_all(kLargestImage);
  const Pack pack = ReadImage(image, decoded.report);
  set_volume(decoded, read_files(pack, decoded.report));
  decoded.metadata.set("cylinders", static_cast<int64_t>(pack.geometry.cylinders));
  decoded.metadata.set("heads", static_cast<int64_t>(pack.geometry.heads));
  decoded.metadata.set("sectors", static_cast<int64_t>(pack.geometry.sectors));
  decoded.metadata.set("packs", static_cast<int64_t>(pack.geometry.packs));
  return decoded;
}

Decoded decode_dump(const Input& input) {
  Decoded decoded;
  set_volume(decoded, read_dump(input.source.read_all(kLargestImage), decoded.report));
  return decoded;
}

constexpr Format volume_format(std::string_view name, bool (*recognise)(const Input&),
                               Decoded (*decode)(const Input&)) {
  return {.name = name, .recognise = recognise, .decode = decode, .holds_files = true};
}

constexpr std::array kAltoFormats = {
    volume_format("alto-disk", is_dsk_image, decode_image<read_dsk_image>),
    volume_format(
        "alto-bfs", [](const Input& input) { return is_bfs_image(input.head); },
        decode_image<read_bfs_image>),
    volume_format(
        "alto-dump", [](const Input& input) { return is_dump(input.head); }, decode_dump),
};

}  // namespace

std::span<const Format> formats() {
  return kAltoFormats;
}

}  // namespace relicfs::alto
