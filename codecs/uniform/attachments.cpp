#include "codecs/uniform/attachments.h"

#include <fmt/format.h>

#include <algorithm>

#include "codecs/support/ascii.h"
#include "codecs/support/errors.h"
#include "codecs/support/utf8.h"
#include "codecs/uniform/videotex/cept.h"
#include "codecs/uniform/videotex/painter.h"
#include "codecs/uniform/videotex/teletext.h"

namespace relicfs::uniform {
namespace {

constexpr double kPointsPerOsUnit = 72.0 / 180;
constexpr int32_t kActualSize = 1000;
constexpr size_t kApplicationCodeSize = 6;
// The markup, palette or text that goes with even the smallest attachment.
constexpr size_t kLeastWeight = 2048;

double shown_length(int32_t os_units, int32_t scale) {
  const double factor = scale > 0 ? static_cast<double>(scale) / kActualSize : 1;
  return std::min(os_units * kPointsPerOsUnit * factor, kMostPoints);
}

}  // namespace

const Attachment& Attachments::use(const Token& block) {
  if (decoded_.size() == kMostBlocks && !decoded_.contains(block.offset)) {
    static const Attachment nothing;
    report_.lose(block.offset, fmt::format("block {} passes the limit of {} pictures, frames and "
                                           "data blocks",
                                           block.letter, kMostBlocks));
    return nothing;
  }
  const auto [entry, is_new] = decoded_.try_emplace(block.offset);
  if (is_new) {
    try {
      decode(block, entry->second);
    } catch (const FormatError& error) {
      report_.lose(error.offset(), fmt::format("block {}: {}", block.letter, error.what()));
    }
  }
  if (const auto hidden = hidden_sprites_.find(block.offset); hidden != hidden_sprites_.end()) {
    sprite_area_.define(hidden->second);
  }
  return entry->second;
}

void Attachments::decode(const Token& block, Attachment& shown) {
  switch (block.letter) {
    case 'P':
    case 'p':
      return add_sprite(block, shown);
    case 'D':
      return add_drawing(block, shown);
    case 'V':
      return add_videotex(block, shown);
    case '%':
      return add_postscript(block, shown);
    case '?':
      return add_application_data(block, shown);
    default:
      report_.warn(block.offset,
                   fmt::format("block {} is of no known kind, and is kept as data", block.letter));
      add_payload({"bin", fmt::format("Unknown block {}", block.letter), std::string(block.data)},
                  shown);
  }
}

void Attachments::add_sprite(const Token& block, Attachment& shown) {
  ByteReader reader = block.reader();
  const auto scale = read_pair(reader, introducer_);
  if (!scale) {
    throw FormatError(block.offset, "the picture does not start with its two scale factors");
  }
  Sprite sprite = read_sprite(reader.section(reader.remaining()), pixels_, report_);
  if (block.letter == 'p') {
    hidden_sprites_.emplace(block.offset, std::move(sprite));
    return;
  }
  const NumberPair size{static_cast<int32_t>(sprite.image.width) * sprite.pixel.width,
                        static_cast<int32_t>(sprite.image.height) * sprite.pixel.height};
  add_picture({std::move(sprite.image), std::move(sprite.name)}, size, *scale, shown);
}

void Attachments::add_drawing(const Token& block, Attachment& shown) {
  ByteReader reader = block.reader();
  const auto header = read_drawing_header(reader, introducer_);
  if (!header) {
    throw FormatError(block.offset, "the drawing does not start with its scale and bounding box");
  }
  Drawing drawing = draw(*header, reader, sprite_area_, work_, pixels_, report_);
  if (!drawing.text.empty()) {
    drawing_text_.push_back(std::move(drawing.text));
  }
  add_picture({std::move(drawing.image)}, {header->box.width(), header->box.height()},
              header->scale, shown);
}

void Attachments::add_picture(Picture picture, NumberPair os_units, NumberPair scale,
                              Attachment& shown) {
  shown.picture = PictureUse{.picture = document_.pictures.size(),
                             .width = shown_length(os_units.x, scale.x),
                             .height = shown_length(os_units.y, scale.y)};
  shown.weight += kLeastWeight + picture.image.pixels.size();
  document_.pictures.push_back(std::move(picture));
}

void Attachments::add_videotex(const Token& block, Attachment& shown) {
  ByteReader reader = block.reader();
  const auto kind = static_cast<char>(reader.u8());
  if (kind == 'T') {
    const std::string_view extra = read_teletext(reader, report_, [&](const Screen& screen) {
      add_frame(screen, true, block.offset, shown);
    });
    if (!extra.empty()) {
      add_payload({"bin", "Data after a teletext frame", std::string(extra)}, shown);
    }
  } else if (kind >= '1' && kind <= '3') {
    add_cept(kind, reader, shown);
  } else {
    report_.warn(block.offset,
                 fmt::format("videotex of kind \"{}\" is unknown, and is kept as data",
                             utf8::printable({&kind, 1})));
    add_payload({"bin", "Videotex of unknown kind", std::string(block.data)}, shown);
  }
}

void Attachments::add_cept(char kind, ByteReader stream, Attachment& shown) {
  const uint64_t offset = stream.file_offset();
  const std::string_view bytes = stream.rest();
  if (bytes.size() > cept_bytes_left_) {
    report_.lose(offset, fmt::format("videotex past the limit of {} bytes is kept only as data",
                                     kMostCeptBytes));
  } else {
    cept_bytes_left_ -= bytes.size();
    const auto profile = static_cast<CeptProfile>(kind - '0');
    const size_t first_frame = document_.frames.size();
    read_cept(profile, bytes, [&](const Screen& screen) {
      if (profile == CeptProfile::kPrestel || document_.frames.size() == first_frame) {
        add_frame(screen, profile == CeptProfile::kPrestel, offset, shown);
        return;
      }
      // Without pictures, all the screens of a stream fit in one frame.
      count_screen(offset, shown);
      document_.frames.back().text += '\n' + screen_text(screen);
    });
  }
  // Nothing marks where the frame stops and its routing data starts.
  add_payload({"bin", fmt::format("CEPT {} videotex stream", kind), std::string(bytes)}, shown);
}

void Attachments::count_screen(uint64_t offset, Attachment& shown) {
  if (++screens_ > kMostScreens) {
    throw FormatError(offset, fmt::format("the file passes the limit of {} screens", kMostScreens));
  }
  shown.weight += kLeastWeight;
}

void Attachments::add_frame(const Screen& screen, bool painted, uint64_t offset,
                            Attachment& shown) {
  count_screen(offset, shown);
  Frame frame{.text = screen_text(screen)};
  if (painted && !out_of_frame_pixels_) {
    try {
      frame.image = paint_screen(screen, pixels_, offset);
      // A frame has few colours and compresses far better than a sprite may.
      shown.weight += frame.image->pixels.size() / 4;
    } catch (const FormatError& error) {
      out_of_frame_pixels_ = true;
      report_.lose(offset, fmt::format("{}, so later frames are text only", error.what()));
    }
  }
  shown.blocks.push_back({FrameBlock{document_.frames.size()}});
  document_.frames.push_back(std::move(frame));
}

void Attachments::add_postscript(const Token& block, Attachment& shown) {
  std::string_view program = block.data;
  for (const std::string_view ending : {std::string_view("QQ"), introducer_, {"\x04"}}) {
    if (program.ends_with(ending)) {
      program.remove_suffix(ending.size());
      break;
    }
  }
  add_payload({"ps", "PostScript program", std::string(program)}, shown);
}

void Attachments::add_application_data(const Token& block, Attachment& shown) {
  const size_t comma = block.data.find(',');
  if (comma > kApplicationCodeSize) {
    add_payload({"bin", "Application data", std::string(block.data)}, shown);
    return;
  }
  const std::string code = utf8::printable(ascii::trim(block.data.substr(0, comma)));
  applications_.insert(code);
  add_payload({"bin", "Data of application " + code, std::string(block.data.substr(comma + 1))},
              shown);
}

void Attachments::add_payload(Payload payload, Attachment& shown) {
  shown.weight += kLeastWeight;
  shown.blocks.push_back({PayloadBlock{document_.payloads.size()}});
  document_.payloads.push_back(std::move(payload));
}

void Attachments::finish(Metadata& metadata) {
  for (auto& [offset, sprite] : hidden_sprites_) {
    document_.pictures.push_back({std::move(sprite.image), std::move(sprite.name)});
  }
  if (!applications_.empty()) {
    metadata.set("applications", Metadata::List(applications_.begin(), applications_.end()));
  }
  if (!drawing_text_.empty()) {
    metadata.set("drawing_text", std::move(drawing_text_));
  }
}

}  // namespace relicfs::uniform
