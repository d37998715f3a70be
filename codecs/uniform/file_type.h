#pragma once

// A RISC OS file's type and date, as other systems keep them: in the name or in a sidecar.

#include <cstdint>
#include <optional>
#include <string_view>

#include "codecs/format.h"

namespace relicfs::uniform {

constexpr std::string_view kSidecarSuffix = ".inf";

struct FileType {
  uint32_t type = 0;
  std::optional<UnixTime> date;
};

// From ",ttt" or ",llllllll-eeeeeeee".
std::optional<FileType> type_in_name(std::string_view name);

// From the load and exec addresses in NAME.inf.
std::optional<FileType> type_in_sidecar(const Input& input);

}  // namespace relicfs::uniform
