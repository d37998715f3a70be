#include "codecs/bravo/typesetter.h"

#include <algorithm>

namespace relicfs::bravo {
namespace {

// 65535 clears a stop, and Bravo's arithmetic is signed.
constexpr Micas kFurthestStop = 32767;
// The factor at which the most rows of real tables line up.
constexpr double kPrinterFontWidening = 1.1;

bool is_layout_byte(char byte) {
  return byte == '\t' || byte == '\n' || byte == '\f' || byte == '\r';
}

bool is_centred(const ParagraphLooks& looks) {
  return looks.centred && !looks.justified;
}

}  // namespace

Typesetter::Typesetter(const UserSettings& settings, const Appearance& appearance,
                       bool has_lf_line_ends)
    : settings_(settings),
      appearance_(appearance),
      has_lf_line_ends_(has_lf_line_ends),
      interval_(settings.tab_interval) {}

void Typesetter::take_tabs(const ParagraphLooks& looks) {
  for (const TabLook& tab : looks.tabs) {
    const bool is_set = tab.position <= kFurthestStop;
    if (!tab.stop) {
      interval_ = is_set && tab.position > 0 ? tab.position : settings_.tab_interval;
    } else if (*tab.stop < stops_.size()) {
      interval_.reset();
      stops_[*tab.stop] = is_set ? std::optional(tab.position) : std::nullopt;
    }
  }
}

ParagraphLayout Typesetter::layout_of(const StoredParagraph& stored) const {
  // Text flows here, so a paragraph with a place of its own is just set a little apart.
  constexpr uint32_t kSpaceBeforePlaced = 6;
  const ParagraphLooks& looks = stored.looks;
  Ruler ruler{
      .left = points_of(looks.left.value_or(settings_.left)),
      .first_line = points_of(looks.first_line.value_or(looks.left.value_or(settings_.first_line))),
      .right = points_of(looks.right.value_or(settings_.right)),
      .tab_origin = points_of(settings_.left),
      .tab_interval = points_of(interval_.value_or(settings_.tab_interval))};
  if (appearance_.repertoire_of(stored.spans.front().looks) != Repertoire::kTypewriter) {
    ruler.text_widening = kPrinterFontWidening;
  }
  if (!interval_ && stored.text.find('\t') != std::string_view::npos) {
    for (const std::optional<Micas>& stop : stops_) {
      if (stop) {
        ruler.stops.push_back({points_of(*stop)});
      }
    }
    std::ranges::sort(ruler.stops, {}, &TabStop::position);
  }
  ParagraphLayout layout{.ruler = std::move(ruler)};
  if (looks.justified || looks.centred) {
    layout.alignment = is_centred(looks) ? Alignment::kCentre : Alignment::kJustified;
  }
  layout.extra_leading = looks.line_leading;
  layout.space_before = std::max(looks.paragraph_leading, looks.top ? kSpaceBeforePlaced : 0);
  return layout;
}

Inline Typesetter::tab_of(const StoredParagraph& stored, const CharacterLooks& looks) const {
  if (is_centred(stored.looks)) {
    return Gap{points_of(settings_.tab_interval), true};
  }
  Tab tab{appearance_.tab_style(looks)};
  const uint32_t name = looks.tab_or_colour;
  if (!interval_ && name > 0 && name <= stops_.size() && stops_[name - 1]) {
    tab.position = points_of(*stops_[name - 1]);
  }
  return tab;
}

void Typesetter::set_text(std::string_view text, char following, const CharacterLooks& looks,
                          Inlines& content) {
  const Repertoire repertoire = appearance_.repertoire_of(looks);
  const bool keeps_ascii = repertoire != Repertoire::kMath && repertoire != Repertoire::kGreek;
  std::string out;
  out.reserve(text.size());
  while (!text.empty()) {
    if (keeps_ascii && characters_.is_idle() && xerox::is_plain_ascii(text.front())) {
      const auto plain =
          static_cast<size_t>(std::ranges::find_if_not(text, xerox::is_plain_ascii) - text.begin());
      out += text.substr(0, plain);
      text.remove_prefix(plain);
      continue;
    }
    if (text.front() != '\0') {
      characters_.append(out, text.front(), repertoire, looks.graphic,
                         text.size() > 1 ? text[1] : following);
    }
    text.remove_prefix(1);
  }
  if (is_layout_byte(following)) {
    characters_.flush(out);
  }
  const TextStyle style = appearance_.text_style(looks);
  auto* last = content.empty() ? nullptr : std::get_if<Run>(&content.back());
  if (last != nullptr && last->style == style) {
    last->text += out;
  } else {
    content.emplace_back(Run{style, std::move(out)});
  }
}

void Typesetter::set_span(const StoredParagraph& stored, const Span& span,
                          std::vector<Paragraph>& parts) {
  const std::string_view all = stored.text;
  auto at = static_cast<size_t>(span.text.data() - all.data());
  const size_t end = at + span.text.size();
  while (at < end) {
    Inlines& content = parts.back().content;
    const char byte = all[at];
    const char before = at == 0 ? '\r' : all[at - 1];
    const std::string_view rest = all.substr(at, end - at);
    const auto length =
        static_cast<size_t>(std::ranges::find_if(rest, is_layout_byte) - rest.begin());
    if (length > 0) {
      const char following = at + length < all.size() ? all[at + length] : '\r';
      set_text(rest.substr(0, length), following, span.looks, content);
    } else if (byte == '\t') {
      content.push_back(tab_of(stored, span.looks));
    } else if (byte == '\f') {
      ParagraphLayout next = parts.back().layout;
      next.space_before = 0;
      if (!content.empty()) {
        next.ruler->first_line = next.ruler->left;
      }
      parts.push_back({.layout = std::move(next)});
    } else if (before != '\f' && (byte == '\r' || has_lf_line_ends_ || before != '\r')) {
      content.emplace_back(LineBreak{});
    }
    at += std::max<size_t>(length, 1);
  }
}

std::vector<Paragraph> Typesetter::set(const StoredParagraph& stored) {
  take_tabs(stored.looks);
  characters_ = {};
  std::vector<Paragraph> parts(1);
  parts.front().layout = layout_of(stored);
  parts.front().content.reserve(stored.spans.size());
  for (const Span& span : stored.spans) {
    set_span(stored, span, parts);
  }
  // Blank lines take their height from the font.
  Inlines& first = parts.front().content;
  const auto is_run = [](const Inline& item) { return std::holds_alternative<Run>(item); };
  if (parts.size() == 1 && std::ranges::none_of(first, is_run)) {
    first.emplace_back(Run{appearance_.text_style(stored.spans.front().looks), ""});
  }
  return parts;
}

}  // namespace relicfs::bravo
