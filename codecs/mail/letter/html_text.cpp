#include "codecs/mail/letter/html_text.h"

#include <algorithm>
#include <array>
#include <charconv>
#include <cstdint>
#include <utility>

#include "codecs/mail/text/lines.h"
#include "codecs/support/ascii.h"
#include "codecs/support/utf8.h"

namespace relicfs::mail {
namespace {

// Lists of words have a space before and after each.
constexpr std::string_view kUnseenElements = " script style title ";
constexpr std::string_view kParagraphElements =
    " p h1 h2 h3 h4 h5 h6 blockquote pre table ul ol dl hr ";
constexpr std::string_view kLineElements =
    " div tr li dt dd center address caption section article header footer form ";

constexpr char32_t kNoBreakSpace = 0xA0;
// From U+00A0 on.
constexpr std::string_view kLatin1Entities =
    " nbsp iexcl cent pound curren yen brvbar sect uml copy ordf laquo not shy reg macr deg plusmn"
    " sup2 sup3 acute micro para middot cedil sup1 ordm raquo frac14 frac12 frac34 iquest Agrave"
    " Aacute Acirc Atilde Auml Aring AElig Ccedil Egrave Eacute Ecirc Euml Igrave Iacute Icirc Iuml"
    " ETH Ntilde Ograve Oacute Ocirc Otilde Ouml times Oslash Ugrave Uacute Ucirc Uuml Yacute THORN"
    " szlig agrave aacute acirc atilde auml aring aelig ccedil egrave eacute ecirc euml igrave"
    " iacute icirc iuml eth ntilde ograve oacute ocirc otilde ouml divide oslash ugrave uacute"
    " ucirc uuml yacute thorn yuml ";
constexpr auto kOtherEntities = std::to_array<std::pair<std::string_view, char32_t>>({
    {"amp", U'&'},      {"lt", U'<'},     {"gt", U'>'},     {"quot", U'"'},   {"apos", U'\''},
    {"euro", U'€'},     {"ndash", U'–'},  {"mdash", U'—'},  {"lsquo", U'‘'},  {"rsquo", U'’'},
    {"sbquo", U'‚'},    {"ldquo", U'“'},  {"rdquo", U'”'},  {"bdquo", U'„'},  {"bull", U'•'},
    {"hellip", U'…'},   {"trade", U'™'},  {"dagger", U'†'}, {"permil", U'‰'}, {"lsaquo", U'‹'},
    {"rsaquo", U'›'},   {"OElig", U'Œ'},  {"oelig", U'œ'},  {"Scaron", U'Š'}, {"scaron", U'š'},
    {"larr", U'←'},     {"rarr", U'→'},   {"minus", U'−'},  {"ensp", 0x2002}, {"emsp", 0x2003},
    {"thinsp", 0x2009}, {"zwnj", 0x200C}, {"zwj", 0x200D},
});
// Browsers take the numbers 128 to 159 for Windows-1252.
constexpr char32_t kFirstWindowsNumber = 128;
constexpr std::u32string_view kWindowsCharacters = U"€�‚ƒ„…†‡ˆ‰Š‹Œ�Ž��‘’“”•–—˜™š›œ�žŸ";

size_t find_listed(std::string_view list, std::string_view word) {
  return list.find(" " + std::string(word) + " ");
}

// 0 for an unknown one.
char32_t character_of_entity(std::string_view name) {
  if (name.starts_with('#')) {
    const bool hex = ascii::istarts_with(name, "#x");
    name.remove_prefix(hex ? 2 : 1);
    uint32_t number = 0;
    std::from_chars(name.data(), name.data() + name.size(), number, hex ? 16 : 10);
    const uint32_t windows = number - kFirstWindowsNumber;
    return windows < kWindowsCharacters.size() ? kWindowsCharacters[windows] : number;
  }
  for (const auto& [known, character] : kOtherEntities) {
    if (known == name) {
      return character;
    }
  }
  const size_t at = find_listed(kLatin1Entities, name);
  return at == kNowhere
             ? 0
             : kNoBreakSpace +
                   static_cast<char32_t>(std::ranges::count(kLatin1Entities.substr(0, at), ' '));
}

std::string without_entities(std::string_view text) {
  constexpr size_t kLongestEntity = 10;
  std::string plain;
  for (size_t at = text.find('&'); at != kNowhere; at = text.find('&')) {
    plain += text.substr(0, at);
    text.remove_prefix(at + 1);
    const std::string_view window = text.substr(0, kLongestEntity);
    const std::string_view name(window.begin(), std::ranges::find_if_not(window, [](char c) {
                                  return ascii::is_alnum(c) || c == '#';
                                }));
    const bool closed = text.substr(name.size()).starts_with(';');
    // "&copy=1" is part of an address.
    const bool possible = !name.empty() && !text.substr(name.size()).starts_with('=');
    const char32_t character = possible ? character_of_entity(name) : 0;
    utf8::append(plain, character == 0 ? U'&' : character);
    text.remove_prefix(character == 0 ? 0 : name.size() + (closed ? 1 : 0));
  }
  return plain.append(text);
}

struct HtmlTag {
  std::string name;
  bool closes = false;
  std::string_view href;
  std::string_view alt;
};

std::string_view take_html_until(std::string_view& html, std::string_view stops) {
  const std::string_view taken = html.substr(0, html.find_first_of(stops));
  html.remove_prefix(taken.size());
  return taken;
}

bool take_html_mark(std::string_view& html, char mark) {
  const bool found = html.starts_with(mark);
  html.remove_prefix(found ? 1 : 0);
  return found;
}

std::string_view take_attribute_value(std::string_view& html) {
  html = ascii::trim_left(html);
  for (const std::string_view quote : {"\"", "'"}) {
    if (take_html_mark(html, quote.front())) {
      const std::string_view value = take_html_until(html, quote);
      take_html_mark(html, quote.front());
      return value;
    }
  }
  return take_html_until(html, " \t\r\n>");
}

// `html` begins just after the "<".
HtmlTag take_html_tag(std::string_view& html) {
  HtmlTag tag;
  tag.closes = take_html_mark(html, '/');
  tag.name = ascii::lowered(take_html_until(html, " \t\r\n/>"));
  while (!(html = ascii::trim_left(html, " \t\r\n/")).empty() && !take_html_mark(html, '>')) {
    const std::string_view name = take_html_until(html, " \t\r\n=>");
    html = ascii::trim_left(html);
    const std::string_view value = take_html_mark(html, '=') ? take_attribute_value(html) : "";
    if (ascii::iequals(name, "href")) {
      tag.href = value;
    } else if (ascii::iequals(name, "alt")) {
      tag.alt = value;
    }
  }
  return tag;
}

class HtmlFlattener {
 public:
  std::string flatten(std::string_view html) && {
    while (!html.empty()) {
      add_words(without_entities(take_html_until(html, "<")));
      if (take_html_mark(html, '<')) {
        take_markup(html);
      }
    }
    return std::move(text_);
  }

 private:
  static constexpr size_t kDeepestQuote = 8;

  void take_markup(std::string_view& html) {
    if (html.starts_with("!--")) {
      const size_t end = html.find("-->");
      html.remove_prefix(end == kNowhere ? html.size() : end + 3);
    } else if (html.empty() || !(ascii::is_letter(html.front()) || html.starts_with('/') ||
                                 html.starts_with('!') || html.starts_with('?'))) {
      add_words("<");
    } else if (const HtmlTag tag = take_html_tag(html);
               !tag.closes && find_listed(kUnseenElements, tag.name) != kNowhere) {
      skip_to_end_tag(html, tag.name);
    } else {
      add_breaks(tag);
      add_marks(tag);
    }
  }

  static void skip_to_end_tag(std::string_view& html, std::string_view name) {
    size_t at = html.find("</");
    while (at != kNowhere && !ascii::istarts_with(html.substr(at + 2), name)) {
      at = html.find("</", at + 1);
    }
    html.remove_prefix(std::min(at, html.size()));
  }

  void add_breaks(const HtmlTag& tag) {
    if (tag.name == "br") {
      ++breaks_;
    } else if (find_listed(kParagraphElements, tag.name) != kNowhere) {
      breaks_ = std::max<size_t>(breaks_, 2);
    } else if (find_listed(kLineElements, tag.name) != kNowhere) {
      breaks_ = std::max<size_t>(breaks_, 1);
    } else if (tag.name == "td" || tag.name == "th") {
      space_ = true;
    }
  }

  void add_marks(const HtmlTag& tag) {
    if (tag.name == "pre") {
      preformatted_ = !tag.closes;
    } else if (tag.name == "blockquote") {
      quotes_ = tag.closes ? std::max<size_t>(quotes_, 1) - 1 : quotes_ + 1;
    } else if (tag.name == "li" && !tag.closes) {
      add_words("• ");
    } else if (tag.name == "img" && !strip(tag.alt).empty()) {
      add_words("[" + without_entities(tag.alt) + "]");
    } else if (tag.name == "a") {
      end_link();
      link_ = without_entities(strip(tag.href));
    }
  }

  void end_link() {
    const std::string_view target =
        std::string_view(link_).substr(link_.starts_with("mailto:") ? link_.find(':') + 1 : 0);
    if (!target.empty() && !target.starts_with('#') && !text_.ends_with(target)) {
      add_words(" <" + std::string(target) + ">");
    }
  }

  void add_words(std::string_view words) {
    for (const char c : words) {
      if (preformatted_ && c == '\n') {
        ++breaks_;
      } else if (!preformatted_ && is_space(c)) {
        space_ = true;
      } else {
        add_gap();
        text_ += c;
      }
    }
  }

  void add_gap() {
    if (breaks_ > 0 || text_.empty()) {
      text_.append(text_.empty() ? 0 : breaks_, '\n');
      text_.append(std::min(quotes_, kDeepestQuote), '>').append(quotes_ > 0 ? " " : "");
    } else if (space_) {
      text_ += ' ';
    }
    breaks_ = 0;
    space_ = false;
  }

  std::string text_;
  // What is owed before the next character.
  size_t breaks_ = 0;
  bool space_ = false;
  size_t quotes_ = 0;
  bool preformatted_ = false;
  std::string link_;
};

}  // namespace

std::string text_of_html(std::string_view html) {
  return HtmlFlattener().flatten(html);
}

}  // namespace relicfs::mail
