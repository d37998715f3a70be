#include "codecs/geos/print/survey.h"

#include <cstdint>

#include "codecs/geos/print/look.h"

namespace relicfs::geos {

Survey::Survey(const Manuscript& manuscript) {
  FontWord font = kBsw;
  for (const Passage& page : manuscript.pages) {
    font = count(manuscript, page, font, 1);
    fixed_load_.rows +=
        static_cast<uint64_t>(manuscript.setup.height + manuscript.setup.header_height);
  }
  // Twice, since a page number may be longer than the word for it.
  const size_t times = 2 * manuscript.pages.size();
  count(manuscript, manuscript.header, kBsw, times);
  count(manuscript, manuscript.footer, kBsw, times);
}

// Returns the font at the passage's end.
FontWord Survey::count(const Manuscript& manuscript, const Passage& passage, FontWord font,
                       size_t times) {
  TokenReader tokens(passage);
  while (const std::optional<Token> token = tokens.next()) {
    if (token->kind == Token::Kind::kFont) {
      font = ByteReader(token->bytes).u16le();
      continue;
    }
    if (token->kind == Token::Kind::kRuler) {
      fixed_load_.characters += times;
      continue;
    }
    const bool is_text = token->kind == Token::Kind::kText;
    FontUse& use = fonts_[font];
    use.count += uint64_t{times} * (is_text ? token->bytes.size() : 1);
    use.is_seen =
        use.is_seen || (is_text && token->bytes.find_first_not_of(' ') != std::string::npos);
    if (token->kind == Token::Kind::kPicture) {
      const StoredPicture* picture = manuscript.picture_for(token->bytes);
      const uint64_t rows = picture != nullptr ? times * static_cast<uint64_t>(picture->height) : 0;
      fixed_load_.rows += rows;
      fixed_load_.dots += rows * kSheetWidth;
    }
  }
  return font;
}

PrintLoad Survey::heaviest_load(const Typefaces& typefaces) const {
  constexpr uint8_t kLargestStyle =
      Look::kBold | Look::kOutline | Look::kItalic | Look::kSuperscript;
  PrintLoad load = fixed_load_;
  for (const auto& [word, use] : fonts_) {
    const Look look{&typefaces.at(word), kLargestStyle};
    const int styling = look.advance(' ') - look.typeface->width(' ') + look.slant(0);
    const int double_spaced = 2 * (look.line_height() + kRowsAboveText);
    const int area = (look.typeface->widest() + styling) * look.cell_height();
    load.characters += use.count;
    load.rows += use.count * static_cast<uint64_t>(double_spaced);
    load.dots += use.count * static_cast<uint64_t>(area);
  }
  return load;
}

}  // namespace relicfs::geos
