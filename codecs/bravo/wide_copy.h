#pragma once

#include "codecs/format.h"

namespace relicfs::bravo {

// A file that an editor saved as UTF-16, seen as the bytes that it had before.
class WideCopy final : private Source {
 public:
  // Whether the file starts with a UTF-16 byte-order mark.
  static bool is_one(const Input& input);

  explicit WideCopy(const Input& wide);

  Input input() const {
    return {wide_.name, *this, head_, wide_.neighbours, wide_.container, wide_.charset};
  }

  // Where a byte of input() lies in the file.
  static uint64_t wide_offset(uint64_t offset);

 private:
  uint64_t size() const override;
  void read_into(uint64_t offset, std::span<char> out) const override;

  const Input& wide_;
  std::string head_;
};

}  // namespace relicfs::bravo
