#pragma once

#include <cstdint>
#include <string>
#include <vector>

namespace relicfs {

struct Warning {
  uint64_t offset = 0;
  std::string text;
};

// What was wrong with a source. It becomes warnings.txt.
class Report {
 public:
  static constexpr size_t kMostWarnings = 1000;

  // Damage that was worked around: all of the content is still shown.
  void warn(uint64_t offset, std::string text);

  // Some content is not shown, so the folder also gets the source's bytes as `original`.
  void lose(uint64_t offset, std::string text);

  void append(const Report& other);

  // For a file that was decoded through another form of it.
  void translate_offsets(uint64_t (*translate)(uint64_t));

  const std::vector<Warning>& warnings() const { return warnings_; }
  // How many more there were than kMostWarnings.
  size_t omitted() const { return omitted_; }
  bool lost_content() const { return lost_content_; }
  size_t heap_bytes() const;

 private:
  std::vector<Warning> warnings_;
  size_t omitted_ = 0;
  bool lost_content_ = false;
};

}  // namespace relicfs
