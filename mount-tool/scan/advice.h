#pragma once

#include <cstdint>
#include <set>
#include <string>
#include <string_view>
#include <vector>

#include "fs/contents/contents.h"

namespace relicfs {

// Gathers, over a scan, which settings would show more or better.
class Advice {
 public:
  struct Hint {
    std::string_view setting;
    uint64_t files = 0;
    // Whole sentences.
    std::string text;
    // An option to type, to which the text leads; or empty.
    std::string example;
  };

  void consider(const std::string& path, const Findings& findings, bool charset_is_chosen);
  void consider_unconverted(const std::string& path, std::string_view format_to_try);

  std::vector<Hint> hints() const;

 private:
  // The example is the first by path, so that it does not depend on the order of the walk.
  struct Cases {
    uint64_t count = 0;
    std::string path;
    std::string detail;

    void add(const std::string& at, std::string_view about);
  };

  Cases lacking_fonts_;
  std::set<std::string> missing_fonts_;
  Cases guessed_;
  Cases misnamed_;
};

}  // namespace relicfs
