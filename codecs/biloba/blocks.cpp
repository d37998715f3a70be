#include "codecs/biloba/blocks.h"

#include <fmt/format.h>

#include <algorithm>
#include <span>
#include <utility>

#include "codecs/biloba/inlines.h"
#include "codecs/biloba/lines.h"
#include "codecs/biloba/lists.h"
#include "codecs/biloba/shape.h"
#include "codecs/support/ascii.h"

namespace relicfs::biloba {
namespace {

using Lines = std::span<const Line>;

constexpr size_t kLowestHeadingRank = 6;
// A list this far in is indented twice: once as a section's body, and once more as a list.
constexpr uint32_t kDoubleIndent = 4;
// With more lines than these, a figure stays as typed and definitions stay a paragraph.
constexpr size_t kMostPicturesPerFigure = 1000;
constexpr size_t kMostDefinitionsPerBlock = InlineReader::kMostElements / 4;
constexpr std::string_view kModeKey = "mode:";

std::string joined(Lines lines) {
  std::string text;
  for (const Line& line : lines) {
    join_line(text, line.text);
  }
  return text;
}

Verbatim as_typed(std::string_view text) {
  Verbatim verbatim;
  while (!text.empty()) {
    append_shown(verbatim.text, take_line(text));
    verbatim.text.append(text.empty() ? 0 : 1, '\n');
  }
  return verbatim;
}

Verbatim without_common_indent(Lines lines) {
  Verbatim verbatim;
  const uint32_t common = lines.empty() ? 0 : std::ranges::min(lines, {}, &Line::indent).indent;
  for (const Line& line : lines) {
    verbatim.text.append(verbatim.text.empty() ? 0 : line.blank_lines_before + 1, '\n');
    verbatim.text.append(line.indent - common, ' ');
    append_shown(verbatim.text, line.text);
  }
  return verbatim;
}

// "key:value", as against a caption such as "Note: mind the gap".
bool is_parameter(std::string_view header) {
  const std::string_view key = header.substr(0, header.find(':'));
  const auto is_key_part = [](char c) { return ascii::is_alnum(c) || c == '_' || c == '-'; };
  return header.starts_with(kModeKey) ||
         (!key.empty() && key.size() + 1 < header.size() && ascii::is_letter(key[0]) &&
          std::ranges::all_of(key, is_key_part) && !ascii::is_blank(header[key.size() + 1]));
}

// In the middle of a paragraph, "o " or "2004. " may be no more than wrapped prose.
bool starts_list_in_paragraph(Lines lines, size_t index) {
  const Line& line = lines[index];
  const bool item_follows = index + 1 < lines.size() && lines[index + 1].is_item() &&
                            lines[index + 1].blank_lines_before == 0;
  return line.is_item() && (line.text[0] == '-' || line.text[0] == '*' ||
                            lines[index - 1].text.ends_with(':') || item_follows);
}

size_t paragraph_length(Lines lines) {
  size_t length = 1;
  while (length < lines.size() && lines[length].is_prose() &&
         lines[length].blank_lines_before == 0 && lines[length].indent == lines[0].indent &&
         !starts_list_in_paragraph(lines, length)) {
    ++length;
  }
  return length;
}

// Preserved text has no indentation, so it says nothing about sections.
Lines skip_preserved(Lines lines) {
  while (!lines.empty() && lines[0].kind == Line::Kind::kPreserved) {
    lines = lines.subspan(1);
  }
  return lines;
}

// If a single line at `indent` is a heading, the indentation of its section's body.
std::optional<uint32_t> body_indent(uint32_t indent, Lines following) {
  following = skip_preserved(following);
  if (following.empty() || following[0].indent <= indent || following[0].text[0] == '#') {
    return std::nullopt;
  }
  const Line& first = following[0];
  if (!first.is_item()) {
    return first.indent;
  }
  const Lines after_list = skip_preserved(following.subspan(list_length(following, indent + 1)));
  const uint32_t after = after_list.empty() ? 0 : after_list[0].indent;
  if (after > indent && after < first.indent) {
    return after;
  }
  const bool is_section =
      first.blank_lines_before == 0 || (after <= indent && first.indent - indent >= kDoubleIndent);
  return is_section ? std::optional(first.indent) : std::nullopt;
}

class BlockReader {
 public:
  BlockReader(SourceText& source, Document& document)
      : source_(source), document_(document), inlines_(document) {}

  void read(Lines lines) {
    while (!lines.empty() && !inlines_.is_past_limit()) {
      const std::string_view place = lines[0].text;
      lines = lines.subspan(read_block(lines));
      if (inlines_.is_past_limit()) {
        source_.lose(place, fmt::format("the document passes the limit of {} blocks and runs; the "
                                        "rest is shown as it was typed",
                                        InlineReader::kMostElements));
      }
    }
    if (!lines.empty()) {
      add(as_typed(source_.text().substr(source_.position_of(lines[0].text))));
    }
    document_.pages.push_back({.blocks = std::move(blocks_)});
  }

  void describe(Metadata& metadata) {
    metadata.set("sections", sections_);
    metadata.set("figures", int64_t{figures_});
    metadata.set("footnotes", static_cast<int64_t>(document_.footnotes.size()));
    if (!parameters_.empty()) {
      metadata.set("figure_parameters", std::move(parameters_));
    }
  }

 private:
  struct Level {
    uint32_t indent = 0;
    // Where its text now stands: further in than `indent` after a subsection that was closed by a
    // line between the two levels.
    uint32_t text_indent = 0;
  };

  template <typename Value>
  void add(Value value) {
    inlines_.count_element();
    blocks_.push_back({std::move(value)});
  }

  void close_deeper_sections(uint32_t indent) {
    const size_t depth = levels_.size();
    while (levels_.back().indent > indent) {
      levels_.pop_back();
      may_join_definitions_ = false;
    }
    if (levels_.size() < depth || indent < levels_.back().text_indent) {
      levels_.back().text_indent = indent;
    }
  }

  // Returns how many lines it took, which is at least one.
  size_t read_block(Lines lines) {
    const Line& line = lines[0];
    if (line.kind == Line::Kind::kPreserved) {
      add(as_typed(line.text));
      return 1;
    }
    close_deeper_sections(line.indent);
    if (line.kind == Line::Kind::kPeriod) {
      may_join_definitions_ = false;
      return 1;
    }
    if (line.kind == Line::Kind::kRule) {
      add(Rule{});
      return 1;
    }
    if (line.is_item()) {
      const uint32_t least = levels_.size() > 1 ? levels_[levels_.size() - 2].text_indent + 1 : 0;
      return read_list(lines.first(list_length(lines, least)), inlines_, source_, blocks_);
    }
    return line.indent > levels_.back().text_indent ? read_figure(lines) : read_prose(lines);
  }

  size_t read_prose(Lines lines) {
    const Lines own = lines.first(paragraph_length(lines));
    const std::string text = joined(own);
    const auto body = own.size() == 1 ? body_indent(own[0].indent, lines.subspan(1)) : std::nullopt;
    if (body) {
      ++sections_;
      add(Heading{static_cast<int>(std::min(levels_.size(), kLowestHeadingRank)),
                  inlines_.read(text)});
      levels_.push_back({*body, *body});
    } else if (!read_quote(text) && !read_definitions(own)) {
      add(Paragraph{.content = inlines_.read(text)});
    }
    return own.size();
  }

  bool read_quote(std::string_view text) {
    const auto attribution = text.starts_with('"') ? Shape(text).quote_attribution() : std::nullopt;
    if (!attribution) {
      return false;
    }
    // In "yes" or "no", the first and last marks are not a pair.
    const std::string_view inner = text.substr(1, attribution->start - 1);
    const bool keeps_marks = inner.find('"') != std::string_view::npos;
    add(Quote{inlines_.read(keeps_marks ? text.substr(0, attribution->start + 1) : inner),
              inlines_.read(text.substr(attribution->end))});
    return true;
  }

  bool read_definitions(Lines lines) {
    const auto dashes_in = [](const std::string& text) {
      return text.find("--") == std::string::npos ? std::nullopt : Shape(text).definition_dashes();
    };
    const auto splits = [&](const Line& line) { return dashes_in(joined({&line, 1})).has_value(); };
    if (lines.size() > kMostDefinitionsPerBlock || !std::ranges::all_of(lines, splits)) {
      return false;
    }
    if (!std::exchange(may_join_definitions_, true) ||
        !std::holds_alternative<Definitions>(blocks_.back().value)) {
      add(Definitions{});
    }
    for (const Line& line : lines) {
      const std::string text = joined({&line, 1});
      const size_t dashes = *dashes_in(text);
      std::get<Definitions>(blocks_.back().value)
          .entries.push_back({inlines_.read(std::string_view(text).substr(0, dashes)),
                              inlines_.read(std::string_view(text).substr(dashes + 2))});
    }
    return true;
  }

  size_t read_figure(Lines lines) {
    const auto end = std::ranges::find_if(lines, [&](const Line& line) {
      return line.indent <= levels_.back().text_indent || line.kind == Line::Kind::kPeriod;
    });
    const Lines own(lines.begin(), end);
    Figure figure{.number = ++figures_};
    bool is_image = false;
    const Lines body = own.subspan(read_figure_headers(own, figure, is_image));
    if (is_image && body.size() <= kMostPicturesPerFigure) {
      for (const Line& line : body) {
        inlines_.count_element();
        figure.linked_pictures.push_back(document_.links.size());
        append_shown(document_.links.emplace_back().target, line.text);
      }
    } else {
      figure.body = without_common_indent(body);
    }
    add(std::move(figure));
    return own.size();
  }

  size_t read_figure_headers(Lines lines, Figure& figure, bool& is_image) {
    size_t count = 0;
    for (const Line& line : lines) {
      if (line.text[0] != '#' || (count > 0 && line.blank_lines_before > 0) ||
          inlines_.is_past_limit()) {
        break;
      }
      std::string header;
      append_shown(header, line.text.substr(1));
      if (is_parameter(header)) {
        if (header.starts_with(kModeKey)) {
          is_image = ascii::iequals(ascii::trim(std::string_view(header).substr(kModeKey.size())),
                                    "image");
        }
        inlines_.count_element();
        parameters_.push_back(fmt::format("{} {}", figure.number, header));
      } else if (figure.caption.empty() && !header.empty()) {
        figure.caption = inlines_.read(header);
      } else {
        break;
      }
      ++count;
    }
    return count;
  }

  SourceText& source_;
  Document& document_;
  InlineReader inlines_;
  Blocks blocks_;
  std::vector<Level> levels_{Level{}};
  bool may_join_definitions_ = false;
  int64_t sections_ = 0;
  int figures_ = 0;
  Metadata::List parameters_;
};

}  // namespace

Document read_document(SourceText& source, Metadata& metadata) {
  Document document;
  BlockReader reader(source, document);
  reader.read(read_lines(source));
  reader.describe(metadata);
  return document;
}

}  // namespace relicfs::biloba
