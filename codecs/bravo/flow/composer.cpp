#include "codecs/bravo/flow/composer.h"

#include <algorithm>
#include <utility>

#include "codecs/bravo/print/lines.h"

namespace relicfs::bravo {
namespace {

bool is_layout_byte(char byte) {
  return byte == '\t' || byte == '\n' || byte == '\f' || byte == '\r';
}

// For what follows a form feed in the same paragraph.
ParagraphLayout layout_after(const Paragraph& part) {
  ParagraphLayout layout = *part.layout;
  layout.space_before = 0;
  if (!part.content.empty()) {
    layout.ruler->first_line = layout.ruler->left;
  }
  return layout;
}

}  // namespace

ParagraphLayout Composer::layout_of(const StoredParagraph& stored, const Placing& placing) const {
  const ParagraphLooks& looks = stored.looks;
  const Margins margins(looks, manuscript_.settings);
  Ruler ruler{.left = points_of(margins.left),
              .first_line = points_of(margins.first_line),
              .right = points_of(margins.right),
              .tab_origin = points_of(manuscript_.settings.left),
              .tab_interval = points_of(tabs_.interval())};
  if (tabs_.uses_stops() && stored.has_tabs()) {
    for (const std::optional<Micas>& stop : tabs_.stops()) {
      if (stop) {
        ruler.stops.push_back({points_of(*stop)});
      }
    }
    std::ranges::sort(ruler.stops, {}, &TabStop::position);
  }
  ParagraphLayout layout{.ruler = std::move(ruler)};
  if (looks.justified || looks.centred) {
    layout.alignment = looks.is_centred() ? Alignment::kCentre : Alignment::kJustified;
  }
  layout.extra_leading = looks.line_leading;
  layout.space_before = placing.gap.value_or(static_cast<int32_t>(looks.paragraph_leading));
  layout.order = placing.order;
  return layout;
}

Shared<TextStyle> Composer::shared(const TextStyle& style) {
  constexpr size_t kMostStylesKept = 32;
  const auto known =
      std::ranges::find_if(styles_, [&](const Shared<TextStyle>& each) { return *each == style; });
  if (known != styles_.end()) {
    return *known;
  }
  if (styles_.size() == kMostStylesKept) {
    styles_.clear();
  }
  return styles_.emplace_back(style);
}

void Composer::find_tab_ends(const StoredParagraph& stored) {
  tab_ends_.clear();
  if (!stored.has_tabs() || stored.looks.is_centred()) {
    return;
  }
  const SetParagraph set = set_lines(stored, manuscript_.settings, tabs_, fonts_, LoneLf::kLineEnd);
  for (const Line& line : set.lines) {
    int64_t pen = line.left;
    for (const Sort& sort : set.sorts_of(line)) {
      pen += sort.advance;
      if (sort.kind == Sort::Kind::kTab) {
        tab_ends_.push_back(static_cast<int32_t>(pen));
      }
    }
  }
  std::ranges::reverse(tab_ends_);
}

Inline Composer::next_tab(const StoredParagraph& stored, const CharacterLooks& looks) {
  if (stored.looks.is_centred()) {
    return Gap{points_of(manuscript_.settings.tab_interval), true};
  }
  const auto end = static_cast<Micas>(tab_ends_.back());
  tab_ends_.pop_back();
  return Tab{shared(manuscript_.appearance.tab_style(looks)), points_of(end)};
}

void Composer::add_text(std::string_view text, char following, const CharacterLooks& looks,
                        Inlines& content) {
  const Repertoire repertoire = manuscript_.appearance.repertoire_of(looks);
  const bool keeps_ascii = !is_symbols(repertoire);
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
    if (text.front() == kStoredControlW) {
      characters_.append(out, '\x17', repertoire, false, following);
    } else if (text.front() != '\0') {
      characters_.append(out, text.front(), repertoire, looks.graphic,
                         text.size() > 1 ? text[1] : following);
    }
    text.remove_prefix(1);
  }
  if (is_layout_byte(following)) {
    characters_.flush(out);
  }
  const TextStyle style = manuscript_.appearance.text_style(looks);
  auto* last = content.empty() ? nullptr : std::get_if<Run>(&content.back());
  if (last != nullptr && last->style == style) {
    last->text += out;
  } else {
    content.emplace_back(Run{shared(style), std::move(out)});
  }
}

void Composer::add_span(const StoredParagraph& stored, const Span& span,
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
      add_text(rest.substr(0, length), following, span.looks, content);
    } else if (byte == '\t') {
      content.push_back(next_tab(stored, span.looks));
    } else if (byte == '\f') {
      parts.push_back({.layout = last_layout_.become(layout_after(parts.back()))});
    } else if (before != '\f' && (byte == '\r' || manuscript_.has_lf_line_ends || before != '\r')) {
      content.emplace_back(LineBreak{});
    }
    at += std::max<size_t>(length, 1);
  }
}

std::vector<Paragraph> Composer::compose(const StoredParagraph& stored, const Placing& placing) {
  take_tabs(stored.looks);
  find_tab_ends(stored);
  characters_ = {};
  std::vector<Paragraph> parts(1);
  parts.front().layout = last_layout_.become(layout_of(stored, placing));
  parts.front().content.reserve(stored.spans.size());
  for (const Span& span : stored.spans) {
    add_span(stored, span, parts);
  }
  // Blank lines take their height from the font.
  Inlines& first = parts.front().content;
  const auto is_run = [](const Inline& item) { return std::holds_alternative<Run>(item); };
  if (parts.size() == 1 && std::ranges::none_of(first, is_run)) {
    first.emplace_back(
        Run{shared(manuscript_.appearance.text_style(stored.spans.front().looks)), ""});
  }
  return parts;
}

}  // namespace relicfs::bravo
