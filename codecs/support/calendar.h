#pragma once

// Dates without the time zone or locale of the machine.

#include <cstdint>
#include <optional>
#include <string>

namespace relicfs {

// Seconds since 1970-01-01 00:00 UTC.
using UnixTime = int64_t;

struct CivilTime {
  int year = 1970;
  int month = 1;
  int day = 1;
  int hour = 0;
  int minute = 0;
  int second = 0;
};

// Reads `time` as UTC. Nothing if a field is out of range.
std::optional<UnixTime> to_unix_time(const CivilTime& time);

CivilTime to_civil_time(UnixTime time);

// 0 is Sunday.
int weekday_of(UnixTime time);

// "1976-12-18T03:24:15", to which the caller adds "Z" if the zone is known to be UTC.
std::string iso_8601(UnixTime time);

}  // namespace relicfs
