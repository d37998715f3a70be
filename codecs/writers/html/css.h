#pragma once

#include <string>
#include <string_view>
#include <unordered_map>

#include "codecs/model/image.h"

namespace relicfs::html {

// No length on paper is greater, in points.
constexpr double kLongestLength = 2000;

// Like std::clamp, but NaN gives `low`.
constexpr double bounded(double value, double low, double high) {
  if (value > high) {
    return high;
  }
  return value > low ? value : low;
}

// With at most two decimals, and within kLongestLength of zero.
void append_number(std::string& out, double value);

// The inside of a CSS rule.
class Declarations {
 public:
  Declarations& set(std::string_view property, std::string_view value);
  Declarations& number(std::string_view property, double value, std::string_view unit = "");
  // A multiple of a length that a CSS variable holds.
  Declarations& scaled(std::string_view property, double points, std::string_view variable);
  // Points across the page, which shrink with a narrow window.
  Declarations& across(std::string_view property, double points);
  // Points of type, which shrink only in lines of columns.
  Declarations& type(std::string_view property, double points);
  Declarations& colour(std::string_view property, Colour value);

  const std::string& text() const { return text_; }

 private:
  std::string text_;
};

// Gives each different look one class.
class StyleSheet {
 public:
  // The name lives as long as the sheet.
  std::string_view class_for(const Declarations& declarations);
  // For the cells of that width. It starts with `t`, as only the classes of cells do.
  std::string_view class_for_cell(double width);

  const std::string& rules() const { return rules_; }

 private:
  std::unordered_map<std::string, std::string> names_;
  // By hundredths of a point.
  std::unordered_map<long, std::string> cell_names_;
  std::string rules_;
};

}  // namespace relicfs::html
