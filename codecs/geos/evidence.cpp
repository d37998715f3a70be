#include "codecs/geos/evidence.h"

#include <algorithm>
#include <array>
#include <cstdint>
#include <optional>
#include <utility>

#include "codecs/support/ascii.h"
#include "codecs/support/byte_search.h"

namespace relicfs::geos {
namespace {

// Short and frequent, and neither words of the other lists nor keywords of programs.
constexpr std::string_view kGermanWords =
    "der und das ist ein eine auf von wird sie dem zu ich wir auch f}r sich nicht }ber mit ";
constexpr std::string_view kEnglishWords = "the of is you with this that it are your have can ";
// French; Swedish; Danish and Norwegian; Finnish; Spanish, Italian and Portuguese; Hungarian and
// Slovene.
constexpr std::string_view kOtherWords =
    "le la les et un une au nous vous dans pour sur avec qui sont pas mais cette tr}s tr|s "
    "och att det som jag inte till ett f|r {r p} fr}n kan ocks} vi n{r s} av eller "
    "og ikke jeg til hvor v{re ogs} fra skal denne "
    "ett{ ovat joka my|s kuin mutta ole voi tai "
    "que por una como pero muy che della sono uma n{o "
    "az nem egy hogy vagy {s ni za ali kot lahko ";
constexpr size_t kLongestCommonWord = 5;

// The German words that start with an umlaut are few, and only one ends with it.
constexpr std::array<std::string_view, 18> kUmlautStarts{
    "}ber", "}bri",  "}bung", "}bli",  "{hn",    "{nd",   "{lte",  "{u~e",  "{usse",
    "{ngs", "{quiv", "|ff",   "|fter", "|sterr", "|stli", "|rtli", "|kolo", "|kono"};
constexpr std::string_view kMenu = "men}";
// Parts of words that no other language has.
constexpr std::array<std::string_view, 12> kGermanStems{
    "}ber", "men}", "}ck", "}hr", "}ss", "{hl", "{ch", "|sch", "|nn", "|~", "|gli", "|ffn"};
constexpr size_t kEnoughStems = 3;

// A German manual may well print a table of symbols, or a short listing.
constexpr size_t kSymbolsPerUmlaut = 4;
// The common words of a longer text are counted in this many places.
constexpr size_t kSamples = 8;
constexpr size_t kSampleSize = 192;
constexpr std::string_view kWordGaps = " \t\r\n";

constexpr bool is_small_code(char c) {
  return c >= '{' && c <= '~';
}
constexpr bool is_capital_code(char c) {
  return c >= '[' && c <= ']';
}

// The small letter for each letter or national code, and zero for any other byte.
constexpr auto kSmallLetters = [] {
  std::array<char, 256> table{};
  for (char c = 'a'; c <= '~'; ++c) {
    table[static_cast<uint8_t>(c)] = c;
  }
  for (char c = 'A'; c <= ']'; ++c) {
    table[static_cast<uint8_t>(c)] = static_cast<char>(c - 'A' + 'a');
  }
  return table;
}();

constexpr char small_letter(char c) {
  return kSmallLetters[static_cast<uint8_t>(c)];
}

// Finds a word's language in one step, by its letters packed into a number.
class CommonWords {
 public:
  constexpr CommonWords() {
    add(kGermanWords, Language::kGerman);
    add(kEnglishWords, Language::kEnglish);
    add(kOtherWords, Language::kOther);
  }

  static constexpr uint64_t packed(uint64_t word, char letter) {
    return word << 8U | static_cast<uint8_t>(letter);
  }
  constexpr Language language_of(uint64_t word) const { return slots_[place_of(word)].language; }

 private:
  static constexpr unsigned kPlaceBits = 9;

  struct Slot {
    uint64_t word = 0;
    Language language = Language::kUnknown;
  };

  constexpr size_t place_of(uint64_t word) const {
    constexpr uint64_t kScatter = 0x9E37'79B9'7F4A'7C15;
    auto place = static_cast<size_t>(word * kScatter >> (64U - kPlaceBits));
    while (slots_[place].word != 0 && slots_[place].word != word) {
      place = (place + 1) % slots_.size();
    }
    return place;
  }

  constexpr void add(std::string_view words, Language language) {
    uint64_t word = 0;
    for (const char letter : words) {
      if (letter == ' ') {
        slots_[place_of(word)] = {word, language};
      }
      word = letter == ' ' ? 0 : packed(word, letter);
    }
  }

  std::array<Slot, size_t{1} << kPlaceBits> slots_{};
};
constexpr CommonWords kCommonWords;

// `start` is in small letters.
bool starts_as(std::string_view word, std::string_view start) {
  return word.size() >= start.size() &&
         std::equal(start.begin(), start.end(), word.begin(),
                    [](char wanted, char c) { return wanted == small_letter(c); });
}

bool has_german_stem(std::string_view word) {
  for (; !word.empty(); word.remove_prefix(1)) {
    if (std::ranges::any_of(kGermanStems, [&](auto stem) { return starts_as(word, stem); })) {
      return true;
    }
  }
  return false;
}

constexpr bool is_vowel(char c) {
  const char small = small_letter(c);
  return small == 'a' || small == 'e' || small == 'i' || small == 'o' || small == 'u' ||
         (small >= '{' && small <= '}');
}

// From the worst.
enum class Fit { kBracket, kNone, kUnknown, kLikely, kSure };

Fit fit_of_inner_umlaut(std::string_view word, size_t at) {
  const char code = word[at];
  const char next = at + 1 < word.size() ? word[at + 1] : '\0';
  if (is_capital_code(code)) {
    // Between capitals it may as well be part of a path or an index.
    const bool is_capitals =
        ascii::is_upper(word[at - 1]) && (ascii::is_upper(next) || next == '~');
    if (!is_capitals) {
      return Fit::kBracket;
    }
    return has_german_stem(word) ? Fit::kLikely : Fit::kUnknown;
  }
  const bool is_diphthong = code == '{' && (next == 'u' || next == 'i' || next == 'e');
  if (next != '~' && (!ascii::is_lower(next) || (is_vowel(next) && !is_diphthong))) {
    return Fit::kNone;
  }
  // English prose has "yes|no" now and then, but no lone brace inside a word.
  return code == '|' ? Fit::kLikely : Fit::kSure;
}

Fit fit_of_code(std::string_view word, size_t at) {
  if (word[at] == '~') {
    return at > 0 && is_vowel(word[at - 1]) ? Fit::kLikely : Fit::kNone;
  }
  if (at == 0) {
    const auto starts = [&](std::string_view start) { return starts_as(word, start); };
    return std::ranges::any_of(kUmlautStarts, starts) ? Fit::kLikely : Fit::kUnknown;
  }
  if (at + 1 >= kMenu.size() && starts_as(word.substr(at + 1 - kMenu.size()), kMenu) &&
      ascii::is_lower(word[at - 1]) == is_small_code(word[at])) {
    return Fit::kSure;
  }
  return fit_of_inner_umlaut(word, at);
}

// One code that does not fit spoils the word; else the best one counts.
Fit fit_of_word(std::string_view word) {
  const auto encloses = [&](char opening, char closing) {
    return word.back() == closing && word.find(opening) != std::string_view::npos;
  };
  const Fit misfit = std::ranges::any_of(word, is_small_code) ? Fit::kNone : Fit::kBracket;
  if (encloses('[', ']') || std::ranges::none_of(word, ascii::is_letter) ||
      (encloses('{', '}') && !ascii::iends_with(word.substr(1), kMenu))) {
    return misfit;
  }
  Fit best = Fit::kUnknown;
  for (size_t at = 0; at < word.size(); ++at) {
    if (is_small_code(word[at]) || is_capital_code(word[at])) {
      const Fit fit = fit_of_code(word, at);
      if (fit < Fit::kUnknown) {
        return misfit;
      }
      best = std::max(best, fit);
    }
  }
  return best;
}

std::optional<Alphabet> alphabet_named(const CharsetChoice& setting) {
  if (setting.kind == CharsetChoice::Kind::kAscii) {
    return Alphabet::kAscii;
  }
  if (setting.kind == CharsetChoice::Kind::kGerman) {
    return Alphabet::kGerman;
  }
  const NationalSet* set = setting.name.empty() ? nullptr : find_national_set(setting.name);
  return set == nullptr ? std::nullopt : std::optional(Alphabet(*set));
}

}  // namespace

Evidence::Evidence(std::string_view text) {
  if (text.size() <= kSamples * kSampleSize) {
    count_common_words(text);
  } else {
    for (size_t sample = 0; sample < kSamples; ++sample) {
      std::string_view part = text.substr(text.size() / kSamples * sample, kSampleSize);
      // A cut word might pass for another.
      part = part.substr(0, part.find_last_of(kWordGaps) + 1);
      count_common_words(part.substr(sample == 0 ? 0 : part.find_first_of(kWordGaps) + 1));
    }
  }
  const auto is_code = [](EightBytes bytes) {
    return bytes.within('[', ']') | bytes.within('{', '~');
  };
  for (size_t end = length_before(text, is_code); end < text.size();
       end += length_before(text.substr(end), is_code)) {
    size_t start = end;
    while (start > 0 && small_letter(text[start - 1]) != 0) {
      --start;
    }
    while (end < text.size() && small_letter(text[end]) != 0) {
      ++end;
    }
    weigh_coded_word(text.substr(start, end - start), start == 0 ? ' ' : text[start - 1]);
  }
}

void Evidence::count_common_words(std::string_view text) {
  for (const char *at = text.data(), *const end = at + text.size(); at < end;) {
    const char* const start = at;
    uint64_t word = 0;
    for (; at < end && small_letter(*at) != 0; ++at) {
      word = CommonWords::packed(word, small_letter(*at));
    }
    if (const auto length = static_cast<size_t>(at - start); length == 0) {
      ++at;
    } else if (length <= kLongestCommonWord) {
      const Language language = kCommonWords.language_of(word);
      german_words_ += language == Language::kGerman ? 1 : 0;
      english_words_ += language == Language::kEnglish ? 1 : 0;
      // The same one again and again is a label in a program.
      if (language == Language::kOther && std::exchange(last_other_word_, word) != word) {
        ++other_words_;
      }
    }
  }
}

void Evidence::weigh_coded_word(std::string_view word, char before) {
  const bool follows_statement = is_small_code(word.front()) && (before == ')' || before == ';');
  Fit fit = fit_of_word(word);
  if (fit == Fit::kUnknown && follows_statement) {
    fit = Fit::kNone;
  }
  if (fit >= Fit::kLikely) {
    ++fits_;
    sure_fits_ += fit == Fit::kSure ? 1 : 0;
    // A listing may have labels and short comments, but not one common word.
    if (german_words_ < kEnoughStems && has_german_stem(word)) {
      ++german_words_;
    }
  } else if (fit == Fit::kNone) {
    ++misfits_;
    strange_words_ += ascii::is_letter(word.front()) ? 1 : 0;
    opening_braces_ += word.front() == '{' || word.back() == '{' ? 1 : 0;
    closing_braces_ += word.front() == '}' || word.back() == '}' ? 1 : 0;
  } else if (fit == Fit::kBracket) {
    ++brackets_;
  }
}

Language Evidence::language() const {
  if (other_words_ > german_words_ && other_words_ > english_words_ &&
      (other_words_ > 1 || german_words_ + english_words_ == 0)) {
    return Language::kOther;
  }
  // A text in both languages is in neither.
  if (german_words_ > 2 * english_words_) {
    return Language::kGerman;
  }
  // One word may be a quotation or a name.
  return english_words_ > german_words_ + 1 ? Language::kEnglish : Language::kUnknown;
}

bool Evidence::is_german(Language surroundings) const {
  // On a German disk, one foreign word is a name or an abbreviation.
  const bool is_stray = other_words_ == 1 && surroundings == Language::kGerman;
  const Language own = is_stray && language() == Language::kOther ? surroundings : language();
  const size_t blocks = std::min(opening_braces_, closing_braces_);
  if (own == Language::kOther || (blocks > 1 && 2 * blocks > fits_)) {
    return false;
  }
  const Language likely = own == Language::kUnknown ? surroundings : own;
  if (fits_ == 0) {
    return misfits_ + brackets_ == 0 && likely == Language::kGerman;
  }
  if (german_words_ > 0 || likely == Language::kGerman) {
    return fits_ * kSymbolsPerUmlaut > misfits_;
  }
  return likely != Language::kOther && fits_ > (2 * misfits_) + brackets_ &&
         (english_words_ == 0 || sure_fits_ > 0);
}

Alphabet Evidence::alphabet(const CharsetChoice& setting, Language surroundings) const {
  return alphabet_named(setting).value_or(is_german(surroundings) ? Alphabet::kGerman
                                                                  : Alphabet::kAscii);
}

bool Evidence::has_unknown_letters(const CharsetChoice& setting) const {
  return other_words_ > 1 && language() == Language::kOther && fits_ + strange_words_ > 1 &&
         !alphabet_named(setting);
}

}  // namespace relicfs::geos
