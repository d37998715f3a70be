#pragma once

#include <cstdint>
#include <string_view>

namespace relicfs {

enum class View {
  kEml,
  kParts,
  kTxt,
  kHtml,
  kPng,
  kCsv,
  kData,
  kInfo,
  kMaildir,
  kMbox,
  kOriginal,
  kPdf,
  kPrinted,
  kIndex
};

// Which files appear in derived folders.
class Views {
 public:
  static constexpr std::string_view kDefault = "eml+parts+txt+html+png+csv+data+info";

  // Names joined by "+" or ","; a leading "+" adds to the default. Throws std::invalid_argument.
  explicit Views(std::string_view setting);
  Views() : Views(kDefault) {}

  bool has(View view) const { return (bits_ >> static_cast<unsigned>(view) & 1U) != 0; }

  // Whether any view shows pages as they were printed.
  bool need_printing() const { return has(View::kPdf) || has(View::kPrinted); }

 private:
  void add(std::string_view names);

  uint32_t bits_ = 0;
};

}  // namespace relicfs
