#include "codecs/xerox/characters.h"

#include <glib.h>
#include <cstdint>

#include <cstdint>
#include <string_view>

#include "codecs/support/ascii.h"
#include "codecs/support/utf8.h"

namespace relicfs::xerox {
namespace {

// bytes[n] is shown as glyphs[n].
struct GlyphTable {
  consteval GlyphTable(std::string_view stored, std::u32string_view shown)
      : bytes(stored), glyphs(stored.size() == shown.size() ? shown : throw "unequal lengths") {}

  // Zero if there is none.
  char32_t operator[](char byte) const {
    const size_t index = bytes.find(byte);
    return index == std::string_view::npos ? 0 : glyphs[index];
  }

  std::string_view bytes;
  std::u32string_view glyphs;
};

constexpr char32_t kControlPictures = 0x2400;
constexpr char32_t kDeletePicture = 0x2421;

constexpr GlyphTable kArrows{"^_", U"↑←"};
// Authors typed these without the graphic look too.
constexpr GlyphTable kDashes{"\x13\x16\x18", U"—–−"};
constexpr GlyphTable kGraphics{"\x02\x03\x07\x08\x0F\x19\x1C\x1D", U"¿ç‘¡\u2003\u2007 ."};
constexpr GlyphTable kAccents{"\x01\x04\x05\x0B\x0E\x10\x17\x1E\x1F",
                              U"\u030C\u0308\u0300\u0301\u0304\u0303\u0306\u0303\u030A"};
constexpr GlyphTable kSmalltalkGlyphs{"\x01\x03\x06\x07\x0E\x0F\x11\x12\x15\x17\x1B",
                                      U"≤⦂≡◦≠↪⇑≥¯⌾⇒"};
constexpr GlyphTable kGreekGlyphs{"ABCDEFGHIKLMNOPQRSTUWXYZabcdefghijklmnopqrstuwxyz",
                                  U"ΑΒΞΔΕΦΓΗΙΚΛΜΝΟΠΘΡΣΤΥΩΧΨΖαβξδεφγηιςκλμνοπθρστυωχψζ"};
constexpr GlyphTable kMathGlyphs{
    "\x01\x02\x03\x04\x05\x06\x07\x0B\x0F\x13\x16"
    "!\"#$%&'()*+,-./0123456789:;<=>?@"
    "ABCDEFGHIJKLMNOPQRSTUVWXYZ[\\]^_"
    "abcdefgijklmnopqrstuvwxyz{|}~",
    U"∏<>\u2009£∫∮¶•∑∵"
    U"†°∞¢÷∧≐′√·±∋∓∴⊘○□△◇⊕⊖⊗∠★∙§▮≤≠≥¿℅"
    U"∀∈ℂ∇∃‡⊂⊄⊆⊃⊅⊇⤸∉∅∝⇄ℝ≈⊥∪∨≡×↴▶⟨/⟩↓→"
    U"ℵ↝©∂≃↔⇒⌈⌉⌊⌋‖¬∘⊢⊨®↗↖↙↘≪≫∩⊣¼½¾⇋"};

// Spelt out, so that a search finds the word.
std::string_view ligature_of(char byte) {
  switch (byte) {
    case '\x06':
      return "ff";
    case '\x11':
      return "ffi";
    case '\x12':
      return "ffl";
    case '\x14':
      return "fi";
    case '\x15':
      return "fl";
    default:
      return {};
  }
}

char32_t special_glyph(char byte, Repertoire repertoire) {
  switch (repertoire) {
    case Repertoire::kMath:
      return kMathGlyphs[byte];
    case Repertoire::kGreek:
      return kGreekGlyphs[byte];
    case Repertoire::kSmalltalk:
      return kSmalltalkGlyphs[byte];
    case Repertoire::kTypewriter:
      return byte == '\x18' ? '_' : 0;
    default:
      return 0;
  }
}

bool has_text_graphics(Repertoire repertoire) {
  return repertoire != Repertoire::kMath && repertoire != Repertoire::kSmalltalk;
}

char32_t common_glyph(char byte) {
  const auto code = static_cast<uint8_t>(byte);
  if (code < ' ') {
    return kDashes[byte] != 0 ? kDashes[byte] : kControlPictures + code;
  }
  if (code > '~') {
    return code == 0x7F ? kDeletePicture : utf8::kReplacement;
  }
  return kArrows[byte] != 0 ? kArrows[byte] : code;
}

}  // namespace

void CharacterDecoder::append(std::string& out, char byte, Repertoire repertoire, bool graphic,
                              char following) {
  const bool has_graphics = graphic && has_text_graphics(repertoire);
  if (const char32_t special = special_glyph(byte, repertoire); special != 0) {
    put(out, special);
  } else if (has_graphics && kAccents[byte] != 0) {
    flush(out);
    accent_ = kAccents[byte];
  } else if (has_graphics && !ligature_of(byte).empty()) {
    flush(out);
    out += ligature_of(byte);
  } else if (has_graphics && kGraphics[byte] != 0) {
    put(out, kGraphics[byte]);
  } else {
    put(out,
        repertoire == Repertoire::kText ? text_character(byte, following) : common_glyph(byte));
  }
}

// The apostrophe is drawn as a closing quote. It stays ASCII, as people will search for it,
// unless it does close a quotation.
char32_t CharacterDecoder::text_character(char byte, char following) {
  if (byte == '\'' && open_quotes_ > 0 && !ascii::is_letter(following)) {
    --open_quotes_;
    return U'’';
  }
  return byte == '`' ? U'‘' : common_glyph(byte);
}

void CharacterDecoder::put(std::string& out, char32_t character) {
  open_quotes_ += character == U'‘' ? 1 : 0;
  gunichar composed = 0;
  if (accent_ != 0 && g_unichar_compose(character, accent_, &composed) != FALSE) {
    utf8::append(out, composed);
  } else {
    utf8::append(out, character);
    if (accent_ != 0) {
      utf8::append(out, accent_);
    }
  }
  accent_ = 0;
}

void CharacterDecoder::flush(std::string& out) {
  if (accent_ != 0) {
    put(out, U'\u00A0');
  }
}

bool is_accent(char byte, Repertoire repertoire) {
  return has_text_graphics(repertoire) && kAccents[byte] != 0;
}

std::string glyph_text(char byte, Repertoire repertoire, char accent) {
  CharacterDecoder decoder;
  std::string text;
  if (accent != 0) {
    decoder.append(text, accent, repertoire, true, byte);
  }
  decoder.append(text, byte, repertoire, true, ' ');
  decoder.flush(text);
  std::string_view rest = text;
  const char32_t first = utf8::take(rest);
  const bool is_control_picture = first >= kControlPictures && first <= kDeletePicture;
  return is_control_picture ? std::string() : text;
}

}  // namespace relicfs::xerox
