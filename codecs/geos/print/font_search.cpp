#include "codecs/geos/print/font_search.h"

#include <fmt/format.h>

#include <algorithm>
#include <memory>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "codecs/geos/convert.h"
#include "codecs/support/errors.h"

namespace relicfs::geos {
namespace {

constexpr size_t kFontWordsField = 0x82;
constexpr size_t kMostFontWords = 15;

std::vector<FontWord> listed_words(const InfoBlock& info) {
  std::vector<FontWord> words;
  for (size_t index = 0; index < kMostFontWords; ++index) {
    const FontWord word = info.word(kFontWordsField + (index * sizeof(FontWord)));
    if (word == 0) {
      break;
    }
    words.push_back(word);
  }
  return words;
}

// Nothing if that size is absent or cannot be read.
std::optional<Typeface> read_typeface(const std::shared_ptr<const std::string>& bytes,
                                      unsigned size) {
  try {
    // The font's own folder tells of its damage.
    Report ignored;
    Face face = read_size(read_convert(*bytes, ignored), size, ignored);
    if (face.height == 0) {
      return std::nullopt;
    }
    return Typeface(bytes, std::move(face));
  } catch (const FormatError&) {
    return std::nullopt;
  }
}

class FontSearch {
 public:
  FontSearch(const FontUses& uses, Alphabet alphabet) : uses_(uses), alphabet_(alphabet) {}

  bool is_over() const {
    return bytes_kept_ > Typefaces::kMostBytes ||
           std::ranges::none_of(uses_, [&](const auto& use) { return is_missing(use.first); });
  }

  void consider(const Source& file) {
    const std::string info = file.read(kBlockSize, kBlockSize);
    if (info.size() < kBlockSize || file.size() > kLargestConvertFile) {
      return;
    }
    std::shared_ptr<const std::string> bytes;
    for (const FontWord word : listed_words(InfoBlock(info))) {
      if (!is_wanted(word) && !may_be_system_font(word)) {
        continue;
      }
      if (!bytes) {
        bytes = std::make_shared<const std::string>(file.read_all(kLargestConvertFile));
      }
      if (const std::optional<Typeface> typeface = read_typeface(bytes, size_of(word))) {
        keep(word, *typeface);
      }
    }
  }

  Typefaces finish(const Metadata& hints) {
    Typefaces typefaces;
    for (const auto& [word, use] : uses_) {
      if (is_missing(word)) {
        typefaces.missing.push_back(font_label(word, hints));
      }
    }
    for (const auto& [word, use] : uses_) {
      add_stand_in(word);
    }
    add_stand_in(kBsw);
    typefaces.by_word = std::move(found_);
    return typefaces;
  }

 private:
  static std::string font_label(FontWord word, const Metadata& hints) {
    if (word == kBsw128) {
      return "BSW 128";
    }
    const std::string name = font_for(word, hints).name;
    return name.empty() ? fmt::format("font {}, size {}", id_of(word), size_of(word))
                        : fmt::format("{} {}", name, size_of(word));
  }

  const FontMetrics* metrics_of(FontWord word) const {
    return find_metrics(word, alphabet_ == Alphabet::kGerman);
  }

  bool is_missing(FontWord word) const {
    const auto use = uses_.find(word);
    return use != uses_.end() && (use->second.is_seen || !is_system_font(word)) &&
           !found_.contains(word);
  }

  bool is_wanted(FontWord word) const { return !is_system_font(word) && is_missing(word); }

  // Copies of the system fonts go by all sorts of ids. BSW 9 also replaces any unknown font.
  bool may_be_system_font(FontWord word) const {
    return size_of(word) == size_of(kBsw) && (!found_.contains(kBsw) || is_missing(kBsw128));
  }

  void keep(FontWord word, const Typeface& typeface) {
    const auto keep_as = [&](FontWord key) {
      if (found_.try_emplace(key, typeface).second) {
        bytes_kept_ += typeface.heap_bytes();
      }
    };
    if (is_wanted(word)) {
      keep_as(word);
    }
    for (const FontWord system_font : {kBsw, kBsw128}) {
      // Another edition has other shapes at the national codes.
      const bool is_measured = alphabet_ == Alphabet::kAscii || alphabet_ == Alphabet::kGerman;
      if (is_measured && typeface.has_measures(*metrics_of(system_font))) {
        keep_as(system_font);
      }
    }
  }

  void add_stand_in(FontWord word) {
    if (const FontMetrics* metrics = metrics_of(word)) {
      found_.try_emplace(word, *metrics, alphabet_);
    }
  }

  const FontUses& uses_;
  Alphabet alphabet_;
  std::map<FontWord, Typeface> found_;
  size_t bytes_kept_ = 0;
};

}  // namespace

const Typeface& Typefaces::at(FontWord word) const {
  const auto found = by_word.find(word);
  return found != by_word.end() ? found->second : by_word.at(kBsw);
}

Typefaces find_typefaces(const FontUses& uses, Alphabet alphabet, const Input& input) {
  FontSearch search(uses, alphabet);
  if (!search.is_over()) {
    input.neighbours.search("geos-font", [&](const Source& file) {
      search.consider(file);
      return search.is_over();
    });
  }
  return search.finish(input.container);
}

}  // namespace relicfs::geos
