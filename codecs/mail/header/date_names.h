#pragma once

// The words of a date.

#include <array>
#include <string_view>

namespace relicfs::mail {

constexpr size_t kShortName = 3;

inline constexpr std::array<std::string_view, 12> kMonths = {
    "January", "February", "March",     "April",   "May",      "June",
    "July",    "August",   "September", "October", "November", "December"};
inline constexpr std::array<std::string_view, 7> kWeekdays = {
    "Sunday", "Monday", "Tuesday", "Wednesday", "Thursday", "Friday", "Saturday"};

// These two take a name in full, or cut to three letters or more.
bool is_weekday(std::string_view word);
// From 1; 0 if it is no month.
int number_of_month(std::string_view word);

// The one month that `word` resembles; 0 if there is none.
int number_of_misspelt_month(std::string_view word);

struct NamedZone {
  std::string_view name;
  int hhmm = 0;
  // RFC 5322 has it.
  bool standard = false;
};

// Null for an unknown name, and for one with rival meanings (BST, IST).
const NamedZone* find_zone(std::string_view word);

}  // namespace relicfs::mail
