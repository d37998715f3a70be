#include "codecs/support/calendar.h"

#include <fmt/format.h>

#include <chrono>

namespace relicfs {
namespace {

namespace chrono = std::chrono;

constexpr int kLastYear = 9999;

bool within(int value, int lowest, int highest) {
  return value >= lowest && value <= highest;
}

chrono::sys_days day_of(UnixTime time) {
  return chrono::floor<chrono::days>(chrono::sys_seconds(chrono::seconds(time)));
}

}  // namespace

std::optional<UnixTime> to_unix_time(const CivilTime& time) {
  if (!within(time.year, 1, kLastYear) || !within(time.month, 1, 12) || !within(time.day, 1, 31) ||
      !within(time.hour, 0, 23) || !within(time.minute, 0, 59) || !within(time.second, 0, 60)) {
    return std::nullopt;
  }
  const chrono::year_month_day date = chrono::year(time.year) / time.month / time.day;
  if (!date.ok()) {
    return std::nullopt;
  }
  const chrono::sys_seconds moment = chrono::sys_days(date) + chrono::hours(time.hour) +
                                     chrono::minutes(time.minute) + chrono::seconds(time.second);
  return moment.time_since_epoch().count();
}

CivilTime to_civil_time(UnixTime time) {
  const chrono::year_month_day date(day_of(time));
  const chrono::hh_mm_ss clock(chrono::seconds(time) - day_of(time).time_since_epoch());
  return {.year = static_cast<int>(date.year()),
          .month = static_cast<int>(static_cast<unsigned>(date.month())),
          .day = static_cast<int>(static_cast<unsigned>(date.day())),
          .hour = static_cast<int>(clock.hours().count()),
          .minute = static_cast<int>(clock.minutes().count()),
          .second = static_cast<int>(clock.seconds().count())};
}

int weekday_of(UnixTime time) {
  return static_cast<int>(chrono::weekday(day_of(time)).c_encoding());
}

std::string iso_8601(UnixTime time) {
  const CivilTime civil = to_civil_time(time);
  return fmt::format("{:04}-{:02}-{:02}T{:02}:{:02}:{:02}", civil.year, civil.month, civil.day,
                     civil.hour, civil.minute, civil.second);
}

}  // namespace relicfs
