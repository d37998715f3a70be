#include "codecs/geos/print/items.h"

#include <algorithm>
#include <string>
#include <utility>

#include "codecs/geos/print/print_load.h"
#include "codecs/support/utf8.h"

namespace relicfs::geos {

ItemReader::ItemReader(const Manuscript& manuscript, const Typefaces& typefaces)
    : manuscript_(manuscript), typefaces_(typefaces), look_{&typefaces.at(kBsw)} {}

std::vector<Item> ItemReader::read(const Passage& passage, std::optional<size_t> page_number) {
  items_.reserve(std::min<size_t>(passage.bytes.size(), PrintLoad::kMostCharacters));
  TokenReader tokens(passage);
  for (auto token = tokens.next(); token && items_.size() <= PrintLoad::kMostCharacters;
       token = tokens.next()) {
    switch (token->kind) {
      case Token::Kind::kText:
        if (page_number) {
          add_numbered(token->bytes, *page_number);
        } else {
          add_glyphs(token->bytes);
        }
        break;
      case Token::Kind::kDamage:
        add_glyph('?', utf8::kReplacement);
        break;
      case Token::Kind::kFont: {
        ByteReader arguments(token->bytes);
        look_ = {&typefaces_.at(arguments.u16le()), arguments.u8()};
        break;
      }
      case Token::Kind::kTab:
        add_mark(Item::Kind::kTab, *token);
        break;
      case Token::Kind::kParagraphEnd:
        add_mark(Item::Kind::kParagraphEnd, *token);
        break;
      case Token::Kind::kRuler:
        add_mark(Item::Kind::kRuler, *token);
        break;
      case Token::Kind::kPicture:
        add_mark(Item::Kind::kPicture, *token);
        break;
    }
  }
  return std::exchange(items_, {});
}

void ItemReader::add_numbered(std::string_view codes, size_t page_number) {
  const std::string_view word = manuscript_.edition.page_word;
  for (size_t at = codes.find(word); at != std::string_view::npos; at = codes.find(word)) {
    add_glyphs(codes.substr(0, at));
    add_glyphs(std::to_string(page_number));
    codes.remove_prefix(at + word.size());
  }
  add_glyphs(codes);
}

void ItemReader::add_glyphs(std::string_view codes) {
  if (items_.size() > PrintLoad::kMostCharacters) {
    return;
  }
  codes = codes.substr(0, PrintLoad::kMostCharacters + 1 - items_.size());
  // Whole, because a code's neighbours can decide what it means.
  const std::string text = to_text(codes, manuscript_.alphabet);
  const bool is_ascii = text.size() == codes.size();
  std::string_view rest = text;
  for (const char code : codes) {
    add_glyph(code, is_ascii ? static_cast<char32_t>(code) : utf8::take(rest));
  }
}

void ItemReader::add_glyph(char code, char32_t character) {
  items_.push_back({.look = look_,
                    .kind = code == ' ' ? Item::Kind::kSpace : Item::Kind::kLetter,
                    .code = code,
                    .character = character,
                    .advance = look_.advance(code)});
}

void ItemReader::add_mark(Item::Kind kind, const Token& token) {
  items_.push_back({.look = look_, .arguments = token.bytes, .kind = kind});
}

}  // namespace relicfs::geos
