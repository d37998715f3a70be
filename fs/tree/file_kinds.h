#pragma once

#include <cstdint>
#include <string_view>

namespace relicfs {

// A set of file name extensions, which is how people tell grep what to read. It is only a hint:
// two extensions may share a member.
class FileKinds {
 public:
  static constexpr FileKinds of(std::string_view name) {
    constexpr unsigned kMembers = 61;
    constexpr unsigned kBase = 31;
    const size_t dot = name.rfind('.');
    unsigned hash = 0;
    for (const char c : name.substr(dot == std::string_view::npos ? name.size() : dot)) {
      hash = ((hash * kBase) + static_cast<unsigned char>(c)) % kMembers;
    }
    FileKinds kinds;
    kinds.bits_ = uint64_t{1} << hash;
    return kinds;
  }

  constexpr bool is_empty() const { return bits_ == 0; }
  constexpr bool meets(FileKinds other) const { return (bits_ & other.bits_) != 0; }
  constexpr FileKinds& operator|=(FileKinds other) {
    bits_ |= other.bits_;
    return *this;
  }

 private:
  uint64_t bits_ = 0;
};

}  // namespace relicfs
