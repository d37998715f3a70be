#pragma once

#include <cstdint>
#include <optional>
#include <string_view>
#include <vector>

#include "codecs/model/paragraph.h"
#include "codecs/writers/html/css.h"

namespace relicfs::html {

// A font as a browser can show it: in Times, Helvetica or Courier, unless the real one is there.
class Typeface {
 public:
  Typeface() = default;
  explicit Typeface(const Font& font);

  double size() const { return size_; }
  // An estimate, in points; exact for ASCII in the three standard families.
  double advance(char32_t character, const TextStyle& style) const;
  double width(std::string_view text, const TextStyle& style) const;
  Declarations declarations() const;

 private:
  std::string_view name_;
  Font::Family family_ = Font::Family::kSerif;
  double size_ = 12;
  double letter_spacing_ = 0;
};

// A document's fonts, which must outlive this.
class Typefaces {
 public:
  Typefaces(const std::vector<Font>& fonts, StyleSheet& sheet);

  // No index, or a wrong one, gives the default.
  const Typeface& operator[](std::optional<uint32_t> font) const { return faces_[slot(font)]; }
  std::string_view class_of(std::optional<uint32_t> font);

 private:
  size_t slot(std::optional<uint32_t> font) const;

  StyleSheet& sheet_;
  // The default comes last.
  std::vector<Typeface> faces_;
  std::vector<std::string_view> classes_;
};

}  // namespace relicfs::html
