#include "fs/source/name_list.h"

#include <algorithm>

#include "codecs/support/ascii.h"
#include "codecs/support/footprint.h"

namespace relicfs {

NameList::NameList(std::vector<std::string> names) {
  std::ranges::sort(names, [](const std::string& left, const std::string& right) {
    const int order = ascii::icompare(left, right);
    return order != 0 ? order < 0 : left < right;
  });
  ends_.reserve(names.size());
  for (const std::string& name : names) {
    ends_.push_back((text_ += name).size());
  }
  text_.shrink_to_fit();
}

std::string_view NameList::operator[](size_t index) const {
  const size_t start = index == 0 ? 0 : ends_[index - 1];
  return std::string_view(text_).substr(start, ends_[index] - start);
}

size_t NameList::place_of(std::string_view name) const {
  const auto found = std::ranges::partition_point(ends_, [&](const size_t& end) {
    return ascii::iless((*this)[static_cast<size_t>(&end - ends_.data())], name);
  });
  return static_cast<size_t>(found - ends_.begin());
}

std::optional<std::string_view> NameList::find_alike(std::string_view name) const {
  std::optional<std::string_view> found;
  for (size_t at = place_of(name); at < size() && ascii::iequals((*this)[at], name); ++at) {
    if (!found || (*this)[at] == name) {
      found = (*this)[at];
    }
  }
  return found;
}

size_t NameList::heap_bytes() const {
  return relicfs::heap_bytes(text_, ends_);
}

}  // namespace relicfs
