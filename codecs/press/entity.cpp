#include "codecs/press/entity.h"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <optional>
#include <string_view>
#include <utility>

#include "codecs/press/dots.h"
#include "codecs/press/ink.h"
#include "codecs/press/object.h"
#include "codecs/support/errors.h"

namespace relicfs::press {
namespace {

// The first of each range of short commands, which hold their argument in their low bits.
constexpr uint8_t kSkipShort = 0x20;
constexpr uint8_t kShowAndSkip = 0x40;
constexpr uint8_t kSpaceXShort = 0x60;
constexpr uint8_t kSpaceYShort = 0x68;
constexpr uint8_t kFontShort = 0x70;
// These mean something only to the program that wrote them.
constexpr uint8_t kPrivateCommands = 0x80;
constexpr uint8_t kSpareCommands = 0xA0;

enum EntityCommand : uint8_t {
  kSkipCommandBytes = 0xEB,
  kAlternative,
  kOnlyOnCopy,
  kSetX,
  kSetY,
  kShowCharacters,
  kSkipCharacters,
  kSkipControlBytes,
  kShowImmediate,
  kSetSpaceX,
  kSetSpaceY,
  kResetSpace,
  kSpace,
  kSetBrightness,
  kSetHue,
  kSetSaturation,
  kShowObject,
  kShowDots,
  kShowOpaqueDots,
  kShowRectangle,
  kNothing,
};

// Keeps a pen that runs away within the model's integers.
int32_t whole_micas(double micas) {
  constexpr double kFarthest = 1e8;
  return static_cast<int32_t>(std::lround(std::clamp(micas, -kFarthest, kFarthest)));
}

bool is_blank(uint8_t byte) {
  return byte == ' ' || byte == 0 || byte == '\t' || byte == '\n' || byte == '\f' || byte == '\r';
}

class EntityPainter {
 public:
  EntityPainter(const Entity& entity, PrintJob& job, Paper& paper)
      : entity_(entity), commands_(entity.commands), data_(entity.data), job_(job), paper_(paper) {}

  void run() {
    while (!commands_.at_end() && !job_.is_spent()) {
      const uint8_t command = commands_.u8();
      if (command < kSpareCommands) {
        run_short(command);
      } else {
        run_long(command);
      }
    }
  }

 private:
  void run_short(uint8_t command) {
    const size_t count = (command & 0x1FU) + 1;
    if (command < kSkipShort) {
      show_characters(count);
    } else if (command < kShowAndSkip) {
      data_.take_up_to(count);
    } else if (command < kSpaceXShort) {
      show_characters(count);
      data_.take_up_to(1);
    } else if (command < kFontShort) {
      (command < kSpaceYShort ? space_x_ : space_y_) = ((command % 8) * 256) + commands_.u8();
    } else if (command < kPrivateCommands) {
      font_ = command & 0xFU;
    }
  }

  void run_long(uint8_t command) {
    switch (command) {
      case kSkipCommandBytes:
        return commands_.skip(commands_.u8());
      case kAlternative:
        return choose_alternative();
      case kOnlyOnCopy:
        return choose_copy();
      case kSetX:
        x_ = entity_.x + signed_word();
        return end_run();
      case kSetY:
        y_ = entity_.y + signed_word();
        return end_run();
      case kShowCharacters:
        return show_characters(commands_.u8());
      case kSkipCharacters:
        data_.take_up_to(commands_.u8());
        return;
      case kSkipControlBytes:
        data_.take_up_to(commands_.u16be());
        return commands_.skip(1);
      case kShowImmediate:
        return show_character(commands_);
      case kSetSpaceX:
        space_x_ = signed_word();
        return;
      case kSetSpaceY:
        space_y_ = signed_word();
        return;
      case kResetSpace:
        space_x_ = space_y_ = std::nullopt;
        return;
      case kSpace: {
        ByteReader space(" ", commands_.file_offset());
        return show_character(space);
      }
      case kSetBrightness:
        return set_ink(ink_.brightness);
      case kSetHue:
        return set_ink(ink_.hue.emplace());
      case kSetSaturation:
        return set_ink(ink_.saturation);
      case kShowObject:
        return show_object();
      case kShowDots:
      case kShowOpaqueDots:
        return show_dots(command == kShowOpaqueDots);
      case kShowRectangle:
        return show_rectangle();
      case kNothing:
        return;
      default:
        throw FormatError(commands_.file_offset() - 1,
                          fmt::format("the command {:#04x} is unknown", command));
    }
  }

  int signed_word() { return static_cast<int16_t>(commands_.u16be()); }

  void set_ink(uint8_t& property) {
    property = commands_.u8();
    end_run();
  }

  // The first of a group is the one that its author prefers.
  void choose_alternative() {
    const uint16_t kinds = commands_.u16be();
    const uint32_t command_bytes = commands_.u32be();
    const uint32_t data_bytes = commands_.u32be();
    if (kinds == 0 && command_bytes == 0 && data_bytes == 0) {
      has_chosen_ = false;
    } else if (std::exchange(has_chosen_, true)) {
      commands_.skip(command_bytes);
      data_.take_up_to(data_bytes);
    }
  }

  // The document is shown as its first copy.
  void choose_copy() {
    const uint8_t copy = commands_.u8();
    is_for_another_copy_ = copy > 1;
    if (is_for_another_copy_) {
      lose(commands_.file_offset() - 2, fmt::format("what is only for copy {} is not shown", copy));
    }
    end_run();
  }

  void show_characters(size_t count) {
    ByteReader characters = take_data(count);
    while (!characters.at_end()) {
      show_character(characters);
    }
  }

  void show_character(ByteReader& source) {
    const uint64_t offset = source.file_offset();
    const uint8_t stored = source.u8();
    const auto [font, byte] = job_.fonts.find(entity_.font_set, font_, stored, offset);
    const int32_t width = font->printer_font.width(byte);
    const bool is_space = stored == ' ';
    const double right = is_space && space_x_ ? *space_x_ : width * font->right;
    const double up = is_space && space_y_ ? *space_y_ : width * font->up;
    const bool leaves_baseline = std::abs((up * font->right) - (right * font->up)) >= 1;
    const bool is_shown =
        !font->is_drawing && !is_for_another_copy_ && (byte >= ' ' || font->printer_font.has(byte));
    const bool is_known =
        is_shown && set_glyph(*font, byte, whole_micas((right * font->right) + (up * font->up)));
    if (!is_known && !is_for_another_copy_ && !is_blank(stored)) {
      job_.fonts.leave_out(*font, offset);
    }
    if (is_shown && !is_space) {
      reach(glyph_area(*font, right, up), offset);
    }
    if (!is_shown || leaves_baseline) {
      end_run();
    }
    x_ += right;
    y_ += up;
  }

  // Whether the byte is a character that we know.
  bool set_glyph(OpenFont& font, uint8_t byte, int32_t advance) {
    if (font_of_run_ != &font) {
      add(GlyphRun{.font = font.index,
                   .x = whole_micas(x_),
                   .y = whole_micas(kLetterHeight - y_),
                   .angle = font.angle,
                   .colour = ink_.colour()});
      font_of_run_ = &font;
    }
    ++job_.glyphs;
    auto& run = std::get<GlyphRun>(paper_.last_mark());
    font.printer_font.set(run, byte, advance);
    return byte <= '~' &&
           !font.printer_font.print_font().glyphs[run.glyphs.back().glyph].text.empty();
  }

  void end_run() { font_of_run_ = nullptr; }

  // Of a glyph at the pen, from its baseline to the top of a capital.
  SheetArea glyph_area(const OpenFont& font, double right, double up) const {
    const double height = 0.75 * font.printer_font.print_font().size;
    const auto [least_x, most_x] = std::minmax({0.0, right, -height * font.up});
    const auto [least_y, most_y] = std::minmax({0.0, up, height * font.right});
    return {whole_micas(x_ + least_x), whole_micas(kLetterHeight - y_ - most_y),
            whole_micas(most_x - least_x), whole_micas(most_y - least_y)};
  }

  SheetArea area_at_pen(int32_t width, int32_t height) const {
    return {whole_micas(x_), whole_micas(kLetterHeight - y_ - height), width, height};
  }

  void show_rectangle() {
    const int width = signed_word();
    const int height = signed_word();
    add(PrintedRule{area_at_pen(width, height), ink_.colour()});
  }

  void show_object() {
    const ByteReader outlines = take_data(commands_.u16be() * size_t{2});
    try {
      PrintedShape shape{read_object(outlines, {static_cast<double>(entity_.x),
                                                static_cast<double>(kLetterHeight - entity_.y)}),
                         ink_.colour()};
      job_.marks += shape.steps.size();
      add(std::move(shape));
    } catch (const FormatError& error) {
      lose(error.offset(), fmt::format("a shape is not shown: {}", error.what()));
    }
  }

  void show_dots(bool opaque) {
    const uint64_t length = commands_.u32be() * uint64_t{2};
    const uint64_t offset = data_.file_offset();
    try {
      Dots dots = read_dots(data_, length, job_.allowance);
      if (dots.is_cut_short) {
        lose(offset, "a picture is cut short");
      }
      const SheetArea area = area_at_pen(dots.width, dots.height);
      reach(area, offset);
      add(PrintedPicture{job_.pictures.size(), area, opaque});
      job_.pictures.push_back(std::move(dots.image));
    } catch (const FormatError& error) {
      lose(error.offset(), fmt::format("a picture is not shown: {}", error.what()));
    }
    spend_data(static_cast<size_t>(data_.file_offset() - offset));
  }

  ByteReader take_data(size_t count) {
    spend_data(count);
    return data_.section(count);
  }

  void spend_data(size_t count) { job_.data_bytes_left -= std::min(count, job_.data_bytes_left); }

  void add(Mark mark) {
    end_run();
    if (!is_for_another_copy_) {
      ++job_.marks;
      paper_.add(std::move(mark));
    }
  }

  void reach(const SheetArea& area, uint64_t offset) {
    if (!paper_.reach(area) && !std::exchange(has_left_sheet_, true)) {
      lose(offset, "something lies too far outside the sheet to be drawn");
    }
  }

  void lose(uint64_t offset, std::string_view what) {
    job_.report.lose(offset, fmt::format("page {}: {}", job_.page, what));
  }

  const Entity& entity_;
  ByteReader commands_;
  ByteReader data_;
  PrintJob& job_;
  Paper& paper_;

  // Micas from the sheet's bottom left corner.
  double x_ = entity_.x;
  double y_ = entity_.y;
  uint8_t font_ = 0;
  std::optional<int> space_x_;
  std::optional<int> space_y_;
  Ink ink_;
  // Set while the last mark is a run that ends at the pen.
  const OpenFont* font_of_run_ = nullptr;
  bool has_chosen_ = false;
  bool is_for_another_copy_ = false;
  bool has_left_sheet_ = false;
};

}  // namespace

void draw_entity(const Entity& entity, PrintJob& job, Paper& paper) {
  try {
    EntityPainter(entity, job, paper).run();
  } catch (const FormatError& error) {
    job.report.lose(error.offset(), fmt::format("page {}: the rest of an entity is not shown: {}",
                                                job.page, error.what()));
  }
}

}  // namespace relicfs::press
