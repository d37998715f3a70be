#include "codecs/mail/header/date_names.h"

#include <algorithm>
#include <numeric>
#include <span>
#include <utility>
#include <vector>

#include "codecs/support/ascii.h"

namespace relicfs::mail {
namespace {

constexpr auto kZones = std::to_array<NamedZone>(
    {{"EST", -500, true}, {"EDT", -400, true}, {"PST", -800, true}, {"PDT", -700, true},
     {"CST", -600, true}, {"CDT", -500, true}, {"MST", -700, true}, {"MDT", -600, true},
     {"GMT", 0, true},    {"UT", 0, true},     {"UTC", 0},          {"Z", 0},
     {"AST", -400},       {"ADT", -300},       {"YST", -900},       {"YDT", -800},
     {"HST", -1000},      {"HDT", -900},       {"WET", 0},          {"WEST", 100},
     {"CET", 100},        {"CEST", 200},       {"MET", 100},        {"MEST", 200},
     {"MEZ", 100},        {"MESZ", 200},       {"EET", 200},        {"EEST", 300},
     {"METDST", 200},     {"JST", 900},        {"KST", 900},        {"HKT", 800},
     {"AEST", 1000},      {"AEDT", 1100},      {"NZST", 1200},      {"NZDT", 1300},
     {"SAST", 200}});

int number_of_name(std::span<const std::string_view> names, std::string_view word) {
  if (word.size() < kShortName) {
    return 0;
  }
  const char initial = ascii::to_lower(word.front());
  const auto found = std::ranges::find_if(names, [&](std::string_view name) {
    return ascii::to_lower(name.front()) == initial && ascii::istarts_with(name, word);
  });
  return found == names.end() ? 0 : static_cast<int>(found - names.begin()) + 1;
}

// How many letters must be added, dropped or changed.
size_t edit_distance(std::string_view from, std::string_view to) {
  std::vector<size_t> row(to.size() + 1);
  std::iota(row.begin(), row.end(), size_t{0});
  for (const char c : from) {
    size_t diagonal = row[0]++;
    for (size_t at = 1; at < row.size(); ++at) {
      const size_t changed = diagonal + (ascii::to_lower(c) == ascii::to_lower(to[at - 1]) ? 0 : 1);
      diagonal = std::exchange(row[at], std::min({changed, row[at] + 1, row[at - 1] + 1}));
    }
  }
  return row.back();
}

}  // namespace

bool is_weekday(std::string_view word) {
  return number_of_name(kWeekdays, word) != 0;
}

int number_of_month(std::string_view word) {
  return number_of_name(kMonths, word);
}

int number_of_misspelt_month(std::string_view word) {
  constexpr size_t kShortestWithTwoSlips = 5;
  if (word.size() <= kShortName) {
    return 0;
  }
  const size_t most_slips = word.size() < kShortestWithTwoSlips ? 1 : 2;
  for (size_t slips = 1; slips <= most_slips; ++slips) {
    const auto resembles = [&](std::string_view name) {
      return ascii::to_lower(name.front()) == ascii::to_lower(word.front()) &&
             edit_distance(word, name) <= slips;
    };
    if (std::ranges::count_if(kMonths, resembles) == 1) {
      return static_cast<int>(std::ranges::find_if(kMonths, resembles) - kMonths.begin()) + 1;
    }
  }
  return 0;
}

const NamedZone* find_zone(std::string_view word) {
  const auto* const zone = std::ranges::find_if(
      kZones, [&](const NamedZone& named) { return ascii::iequals(named.name, word); });
  return zone == kZones.end() ? nullptr : zone;
}

}  // namespace relicfs::mail
