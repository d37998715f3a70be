#pragma once

#include <cstdint>
#include <stdexcept>
#include <string>

namespace relicfs {

// The bytes are not what the format needs, or pass one of its limits. Decoding the same bytes
// fails the same way, so this becomes a line of warnings.txt and never an I/O error.
class FormatError : public std::runtime_error {
 public:
  FormatError(uint64_t offset, const std::string& what)
      : std::runtime_error(what), offset_(offset) {}

  uint64_t offset() const { return offset_; }

 private:
  uint64_t offset_;
};

// The source no longer holds the bytes that a model was made from. Like the std::system_error of
// a failed read, it says nothing about the format, and parsers must let it pass.
class SourceChanged : public std::runtime_error {
 public:
  SourceChanged() : std::runtime_error("the source changed while it was being read") {}
};

}  // namespace relicfs
