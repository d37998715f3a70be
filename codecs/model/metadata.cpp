#include "codecs/model/metadata.h"

#include <algorithm>

namespace relicfs {

void Metadata::set(std::string_view key, Value value) {
  const auto field = std::ranges::find(fields_, key, &Field::first);
  if (field == fields_.end()) {
    fields_.emplace_back(key, std::move(value));
  } else {
    field->second = std::move(value);
  }
}

}  // namespace relicfs
