#include "codecs/model/metadata.h"

#include <algorithm>

#include "codecs/support/footprint.h"

namespace relicfs {

void Metadata::set(std::string_view key, Value value) {
  const auto field = std::ranges::find(fields_, key, &Field::first);
  if (field == fields_.end()) {
    fields_.emplace_back(key, std::move(value));
  } else {
    field->second = std::move(value);
  }
}

size_t Metadata::heap_bytes() const {
  return relicfs::heap_bytes(fields_);
}

}  // namespace relicfs
