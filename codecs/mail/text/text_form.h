#pragma once

#include <cstdint>
#include <string>
#include <string_view>

namespace relicfs::mail {

// How a file stores its text, where an editor or a transfer has changed that.
struct TextForm {
  enum class Units { kBytes, kUtf16Little, kUtf16Big };

  static TextForm of(std::string_view head);

  bool operator==(const TextForm&) const = default;

  bool is_utf16() const { return units != Units::kBytes; }
  bool is_plain() const { return !is_utf16() && !bare_cr; }
  size_t unit_size() const { return is_utf16() ? 2 : 1; }

  // Leaves one byte for each unit, and LF for a bare CR: enough to find where messages begin.
  void narrow(std::string& stored) const;

  Units units = Units::kBytes;
  // In bytes.
  size_t byte_order_mark = 0;
  // Lines end with CR alone.
  bool bare_cr = false;
};

}  // namespace relicfs::mail
