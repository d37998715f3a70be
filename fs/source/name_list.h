#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace relicfs {

// The names in a folder, packed, and sorted without regard to letter case.
class NameList {
 public:
  explicit NameList(std::vector<std::string> names);

  size_t size() const { return ends_.size(); }
  std::string_view operator[](size_t index) const;
  // The place of the first name that does not sort before `name`.
  size_t place_of(std::string_view name) const;
  // That name, else one that differs only in letter case.
  std::optional<std::string_view> find_alike(std::string_view name) const;

  size_t heap_bytes() const;
  bool operator==(const NameList&) const = default;

 private:
  std::string text_;
  std::vector<size_t> ends_;
};

}  // namespace relicfs
