#include "codecs/press/written_date.h"

#include <algorithm>
#include <array>
#include <charconv>
#include <cstddef>
#include <vector>

#include "codecs/support/ascii.h"

namespace relicfs::press {

std::optional<UnixTime> read_written_date(std::string_view text) {
  constexpr std::array<std::string_view, 12> kMonths = {"jan", "feb", "mar", "apr", "may", "jun",
                                                        "jul", "aug", "sep", "oct", "nov", "dec"};
  constexpr int kFirstYear = 1973;
  constexpr int kLastYear = 2035;
  int month = 0;
  // The day, then the year.
  std::vector<int> numbers;
  while (!text.empty()) {
    const std::string_view word = text.substr(0, text.find_first_of(" ,-"));
    text.remove_prefix(std::min(word.size() + 1, text.size()));
    int number = 0;
    const auto [end, error] = std::from_chars(word.data(), word.data() + word.size(), number);
    if (error == std::errc() && end == word.data() + word.size()) {
      numbers.push_back(number);
    }
    for (size_t index = 0; index < kMonths.size(); ++index) {
      month = ascii::istarts_with(word, kMonths[index]) ? static_cast<int>(index) + 1 : month;
    }
  }
  if (numbers.size() < 2) {
    return std::nullopt;
  }
  const int year = numbers[1] < 100 ? 1900 + numbers[1] : numbers[1];
  if (year < kFirstYear || year > kLastYear) {
    return std::nullopt;
  }
  return to_unix_time({.year = year, .month = month, .day = numbers[0], .hour = 12});
}

}  // namespace relicfs::press
