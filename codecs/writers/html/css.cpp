#include "codecs/writers/html/css.h"

#include <cmath>

namespace relicfs::html {

namespace {

long hundredths_of(double value) {
  return std::lround(bounded(value, -kLongestLength, kLongestLength) * 100);
}

}  // namespace

void append_number(std::string& out, double value) {
  long hundredths = hundredths_of(value);
  if (hundredths < 0) {
    out += '-';
    hundredths = -hundredths;
  }
  out += std::to_string(hundredths / 100);
  if (hundredths % 100 != 0) {
    out += '.';
    out += static_cast<char>('0' + (hundredths / 10 % 10));
    if (hundredths % 10 != 0) {
      out += static_cast<char>('0' + (hundredths % 10));
    }
  }
}

Declarations& Declarations::set(std::string_view property, std::string_view value) {
  constexpr size_t kUsualSize = 160;
  if (text_.empty()) {
    text_.reserve(kUsualSize);
  } else {
    text_ += ';';
  }
  text_.append(property).append(1, ':').append(value);
  return *this;
}

Declarations& Declarations::number(std::string_view property, double value, std::string_view unit) {
  set(property, "");
  append_number(text_, value);
  text_ += unit;
  return *this;
}

Declarations& Declarations::scaled(std::string_view property, double points,
                                   std::string_view variable) {
  set(property, "calc(");
  append_number(text_, points);
  text_.append("*var(").append(variable).append("))");
  return *this;
}

Declarations& Declarations::across(std::string_view property, double points) {
  return scaled(property, points, "--u");
}

Declarations& Declarations::type(std::string_view property, double points) {
  return scaled(property, points, "--f");
}

Declarations& Declarations::colour(std::string_view property, Colour value) {
  set(property, "rgb(");
  text_ += std::to_string(value.red) + ',' + std::to_string(value.green) + ',' +
           std::to_string(value.blue) + ')';
  return *this;
}

std::string_view StyleSheet::class_for(const Declarations& declarations) {
  const auto [entry, is_new] = names_.try_emplace(declarations.text());
  if (is_new) {
    entry->second = 'c' + std::to_string(names_.size());
    rules_.append(1, '.').append(entry->second).append(1, '{');
    rules_.append(declarations.text()).append("}\n");
  }
  return entry->second;
}

std::string_view StyleSheet::class_for_cell(double width) {
  const auto [entry, is_new] = cell_names_.try_emplace(hundredths_of(width));
  if (is_new) {
    entry->second = 't' + std::to_string(cell_names_.size());
    rules_.append(1, '.').append(entry->second).append("{--w:");
    append_number(rules_, width);
    rules_ += '}';
  }
  return entry->second;
}

}  // namespace relicfs::html
