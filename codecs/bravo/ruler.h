#pragma once

// The margins and tabs that are in force for a paragraph.

#include <array>
#include <cstddef>
#include <optional>

#include "codecs/bravo/trailer.h"
#include "codecs/bravo/user_cm.h"

namespace relicfs::bravo {

struct Margins {
  Margins(const ParagraphLooks& looks, const UserSettings& settings);

  Micas left;
  Micas first_line;
  Micas right;
};

// They carry on from each paragraph to the next.
class TabSettings {
 public:
  using Stops = std::array<std::optional<Micas>, 15>;

  explicit TabSettings(const UserSettings& settings);

  void take(const ParagraphLooks& looks);

  bool uses_stops() const { return !interval_; }
  const Stops& stops() const { return stops_; }
  // While the stops are in force, it applies past the last of them.
  Micas interval() const { return interval_.value_or(default_interval_); }

 private:
  Micas default_interval_;
  std::optional<Micas> interval_;
  Stops stops_;
};

}  // namespace relicfs::bravo
