#include "tests/codecs/geos/reading.h"

#include <algorithm>
#include <stdexcept>

#include "codecs/geos/formats.h"
#include "codecs/writers/text.h"

namespace relicfs::geos {
namespace {

const Format* recognising_format(const test::TestInput& input) {
  const auto found = std::ranges::find_if(
      formats(), [&](const Format& format) { return format.recognise(input.input()); });
  return found == formats().end() ? nullptr : &*found;
}

Decoded decode_recognised(const test::TestInput& input) {
  const Format* format = recognising_format(input);
  if (format == nullptr) {
    throw std::invalid_argument("no format recognises the file");
  }
  return format->decode(input.input());
}

}  // namespace

std::string_view format_of(const test::TestInput& input) {
  const Format* format = recognising_format(input);
  return format == nullptr ? "" : format->name;
}

Reading::Reading(const test::TestInput& input) : Decoded(decode_recognised(input)) {}

std::vector<std::string> Reading::pages() const {
  std::vector<std::string> texts(document().pages.size());
  for (size_t page = 0; page < texts.size(); ++page) {
    texts[page] = write_page_text(document(), page);
  }
  return texts;
}

const Paragraph& Reading::paragraph(size_t index, size_t page) const {
  return std::get<Paragraph>(document().pages.at(page).blocks.at(index).value);
}

std::string Reading::fact(std::string_view key) const {
  const auto* text = metadata.get<std::string>(key);
  return text == nullptr ? "(absent)" : *text;
}

std::string complaints(const Report& report) {
  std::string text = report.lost_content() ? "lost: " : "";
  for (const Warning& warning : report.warnings()) {
    text += std::to_string(warning.offset) + " " + warning.text + "\n";
  }
  return text;
}

std::string page_of(std::string_view text) {
  return build::RulerEscape().bytes() + build::font_escape(2, 12) + std::string(text);
}

}  // namespace relicfs::geos
