#include "codecs/bravo/print/fonts.h"

namespace relicfs::bravo {

uint32_t FontCase::index_of(const CharacterLooks& looks) {
  const uint8_t face = xerox::FontRequest::face_of(looks.bold, looks.italic);
  std::optional<uint32_t>& index = indexes_[font_number(looks)][face];
  if (!index) {
    const FontName& name = manuscript_.appearance.printer_font(looks);
    const auto size = xerox::TypeSize::points(static_cast<uint16_t>(name.size));
    index = static_cast<uint32_t>(fonts_.size());
    fonts_.emplace_back(xerox::FontRequest{name.family, face, size}, widths_,
                        manuscript_.appearance.repertoire_of(looks));
  }
  return *index;
}

Reach FontCase::reach_of(const CharacterLooks& looks) const {
  const auto size = static_cast<int32_t>(manuscript_.appearance.printer_font(looks).size);
  const int32_t descent = size / 5;
  return {size - descent + looks.offset, descent - looks.offset};
}

std::vector<PrintFont> FontCase::print_fonts() const {
  std::vector<PrintFont> fonts;
  fonts.reserve(fonts_.size());
  for (const xerox::PrinterFont& font : fonts_) {
    fonts.push_back(font.print_font());
  }
  return fonts;
}

}  // namespace relicfs::bravo
