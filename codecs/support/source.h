#pragma once

#include <cstdint>
#include <span>
#include <string>
#include <string_view>
#include <utility>

namespace relicfs {

// The bytes of one version of a file. Safe to read from several threads.
class Source {
 public:
  virtual ~Source() = default;

  virtual uint64_t size() const = 0;

  // Fills `out` from `offset`; the range lies within size().
  // Throws SourceChanged or std::system_error.
  virtual void read_into(uint64_t offset, std::span<char> out) const = 0;

  // Up to `length` bytes: fewer at the end of the source.
  std::string read(uint64_t offset, size_t length) const;

  // Throws FormatError, without reading, if there are more than `limit` bytes.
  std::string read_all(size_t limit) const;
};

class MemorySource final : public Source {
 public:
  explicit MemorySource(std::string bytes) : bytes_(std::move(bytes)) {}

  uint64_t size() const override { return bytes_.size(); }
  void read_into(uint64_t offset, std::span<char> out) const override;
  std::string_view bytes() const { return bytes_; }

 private:
  std::string bytes_;
};

}  // namespace relicfs
