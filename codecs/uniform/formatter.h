#pragma once

// Follows the sequences that change how text looks.

#include <map>
#include <optional>
#include <string_view>
#include <vector>

#include "codecs/model/document.h"
#include "codecs/model/report.h"
#include "codecs/uniform/encoding.h"
#include "codecs/uniform/format_state.h"
#include "codecs/uniform/settings.h"
#include "codecs/uniform/tokens.h"

namespace relicfs::uniform {

class Formatter {
 public:
  static constexpr size_t kMostFonts = 4096;

  static bool is_setting(const Token& block) {
    return block.letter == 'F' || block.letter == 'L' || block.letter == 'R';
  }

  Formatter(std::string_view introducer, const TextDecoder& decoder, std::vector<Font>& fonts,
            Report& report)
      : introducer_(introducer), decoder_(decoder), document_fonts_(fonts), report_(report) {}

  void apply_switch(char letter);
  void apply_setting(const Token& block);
  // Gives the part of the move that runs along the line.
  Gap apply_move(const Token& move);
  void start_line();

  TextStyle style() const;
  ParagraphLayout layout() const;
  FormatState& state() { return state_; }

 private:
  std::optional<int32_t> read_setting(const Token& block);
  std::optional<int32_t> font_number(const FontSetting& setting);
  const FontSetting& font() const { return fonts_[state_[FormatState::kFont]]; }

  std::string_view introducer_;
  const TextDecoder& decoder_;
  std::vector<Font>& document_fonts_;
  Report& report_;
  FormatState state_;
  // The first of each is the default.
  std::vector<FontSetting> fonts_{1};
  std::vector<Spacing> spacings_{1};
  std::vector<std::optional<Ruler>> rulers_{1};
  // By the block's bytes, since files and macros repeat the same few settings.
  std::map<std::pair<char, std::string_view>, std::optional<int32_t>> known_settings_;
};

}  // namespace relicfs::uniform
