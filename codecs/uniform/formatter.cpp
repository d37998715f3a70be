#include "codecs/uniform/formatter.h"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "codecs/support/ascii.h"

namespace relicfs::uniform {
namespace {

// A move up in one size and back in another leaves a remainder that is no superscript.
constexpr double kLeastRise = 0.5;
constexpr double kNarrowestSpaceInEms = 0.25;

template <typename Setting, typename List>
std::optional<int32_t> add_setting(std::optional<Setting> setting, List& list) {
  if (!setting) {
    return std::nullopt;
  }
  list.emplace_back(std::move(*setting));
  return static_cast<int32_t>(list.size() - 1);
}

}  // namespace

void Formatter::apply_switch(char letter) {
  const int32_t on = ascii::is_upper(letter) ? 1 : 0;
  const auto align = [&](Alignment alignment) {
    state_.set(FormatState::kAlignment, static_cast<int32_t>(alignment));
  };
  switch (ascii::to_lower(letter)) {
    case 'b':
      return state_.set(FormatState::kBold, on);
    case 'i':
      return state_.set(FormatState::kItalic, on);
    case 'u':
      return state_.set(FormatState::kUnderline, on);
    case 'c':
      return align(Alignment::kCentre);
    case 'r':
      return align(Alignment::kRight);
    case 'f':
      return align(Alignment::kJustified);
    default:
      return align(Alignment::kLeft);
  }
}

void Formatter::apply_setting(const Token& block) {
  const auto [known, is_new] = known_settings_.try_emplace({block.letter, block.data});
  if (is_new) {
    known->second = read_setting(block);
  }
  if (!known->second) {
    report_.lose(block.offset,
                 fmt::format("block {} is not a valid setting, or passes a limit, and "
                             "is ignored",
                             block.letter));
  } else if (block.letter == 'F') {
    state_.set(FormatState::kFont, *known->second);
  } else {
    state_.set(block.letter == 'L' ? FormatState::kSpacing : FormatState::kRuler, *known->second);
  }
}

std::optional<int32_t> Formatter::read_setting(const Token& block) {
  if (block.letter == 'F') {
    const auto setting = read_font(block.reader(), introducer_);
    return setting ? font_number(*setting) : std::nullopt;
  }
  return block.letter == 'L' ? add_setting(read_spacing(block.reader(), introducer_), spacings_)
                             : add_setting(read_ruler(block.reader(), introducer_), rulers_);
}

std::optional<int32_t> Formatter::font_number(const FontSetting& setting) {
  if (document_fonts_.size() == kMostFonts) {
    return std::nullopt;
  }
  document_fonts_.push_back({.name = decoder_.decoded(setting.name),
                             .family = setting.family,
                             .size = setting.height,
                             .stretch = setting.width / setting.height});
  return add_setting(std::optional(setting), fonts_);
}

Gap Formatter::apply_move(const Token& move) {
  const auto points = [&](int32_t distance, double em) {
    const double length = move.letter == 'm' ? distance * em / 100 : distance / kUnitsPerPoint;
    return std::clamp(length, -kMostPoints, kMostPoints);
  };
  if (move.move.y != 0) {
    constexpr double kMostRise = kMostPoints * kUnitsPerPoint;
    const double down = std::round(points(move.move.y, font().height) * kUnitsPerPoint);
    const double rise = std::clamp(state_[FormatState::kRise] - down, -kMostRise, kMostRise);
    state_.set(FormatState::kRise, static_cast<int32_t>(rise));
  }
  const double width = points(move.move.x, font().width);
  return {.width = width, .is_space = width >= font().width * kNarrowestSpaceInEms};
}

void Formatter::start_line() {
  if (state_[FormatState::kRise] != 0) {
    state_.set(FormatState::kRise, 0);
  }
}

TextStyle Formatter::style() const {
  const double rise = state_[FormatState::kRise] / kUnitsPerPoint;
  TextStyle result{.bold = state_[FormatState::kBold] != 0 || font().bold,
                   .italic = state_[FormatState::kItalic] != 0 || font().italic,
                   .underline = state_[FormatState::kUnderline] != 0,
                   .rise = std::abs(rise) < kLeastRise ? 0 : rise};
  if (state_[FormatState::kFont] > 0) {
    result.font = static_cast<uint32_t>(state_[FormatState::kFont] - 1);
  }
  return result;
}

ParagraphLayout Formatter::layout() const {
  const Spacing& spacing = spacings_[state_[FormatState::kSpacing]];
  ParagraphLayout result{.ruler = rulers_[state_[FormatState::kRuler]],
                         .alignment = static_cast<Alignment>(state_[FormatState::kAlignment]),
                         .space_before = spacing.before,
                         .space_after = spacing.after};
  // Printers use "leading" both for the pitch of the lines and for the gap between them.
  if (spacing.leading >= font().height) {
    result.line_pitch = spacing.leading;
  } else {
    result.extra_leading = spacing.leading;
  }
  return result;
}

}  // namespace relicfs::uniform
