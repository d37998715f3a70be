#pragma once

// Sources whose bytes belong to something else, which they keep alive.

#include <cstddef>
#include <cstdint>
#include <memory>
#include <string_view>
#include <utility>

#include "codecs/support/source.h"

namespace relicfs {

class BorrowedSource final : public Source {
 public:
  BorrowedSource(std::shared_ptr<const void> owner, std::string_view bytes)
      : owner_(std::move(owner)), bytes_(bytes) {}

  uint64_t size() const override { return bytes_.size(); }
  void read_into(uint64_t offset, std::span<char> out) const override {
    bytes_.copy(out.data(), out.size(), static_cast<size_t>(offset));
  }

 private:
  std::shared_ptr<const void> owner_;
  std::string_view bytes_;
};

class SourceRange final : public Source {
 public:
  SourceRange(std::shared_ptr<const Source> whole, uint64_t start, uint64_t size)
      : whole_(std::move(whole)), start_(start), size_(size) {}

  uint64_t size() const override { return size_; }
  void read_into(uint64_t offset, std::span<char> out) const override {
    whole_->read_into(start_ + offset, out);
  }

 private:
  std::shared_ptr<const Source> whole_;
  uint64_t start_;
  uint64_t size_;
};

}  // namespace relicfs
