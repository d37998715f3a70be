#include "codecs/bravo/ruler.h"

namespace relicfs::bravo {
namespace {

Micas margin_or(std::optional<Micas> look, Micas otherwise) {
  return look && *look <= kLargestMeasure ? *look : otherwise;
}

}  // namespace

Margins::Margins(const ParagraphLooks& looks, const UserSettings& settings)
    : left(margin_or(looks.left, settings.left)),
      first_line(margin_or(looks.first_line, margin_or(looks.left, settings.first_line))),
      right(margin_or(looks.right, settings.right)) {}

TabSettings::TabSettings(const UserSettings& settings)
    : default_interval_(settings.tab_interval), interval_(settings.tab_interval) {}

void TabSettings::take(const ParagraphLooks& looks) {
  for (const TabLook& tab : looks.tabs) {
    const bool is_set = tab.position <= kLargestMeasure;
    if (!tab.stop) {
      interval_ = is_set && tab.position > 0 ? tab.position : default_interval_;
    } else if (*tab.stop < stops_.size()) {
      interval_.reset();
      stops_[*tab.stop] = is_set ? std::optional(tab.position) : std::nullopt;
    }
  }
}

}  // namespace relicfs::bravo
