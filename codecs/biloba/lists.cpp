#include "codecs/biloba/lists.h"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

namespace relicfs::biloba {
namespace {

class ListReader {
 public:
  ListReader(InlineReader& inlines, SourceText& source, Blocks& out)
      : inlines_(inlines), source_(source), out_(out) {}

  void add_item(const Line& line) {
    end_text();
    const bool is_numbered = line.kind == Line::Kind::kNumber;
    bool is_sublist = open_.empty() || line.indent > open_.back().indent;
    if (is_sublist && open_.size() == kDeepestList) {
      source_.lose(line.text, fmt::format("lists pass the limit of {} levels; deeper items are "
                                          "shown at the last",
                                          kDeepestList));
      is_sublist = false;
    }
    if (!is_sublist) {
      return_to_nearest(line.indent);
      if (open_.back().list.numbered != is_numbered) {
        close_list();
        is_sublist = true;
      }
    }
    if (is_sublist) {
      open_.push_back({.list = {.numbered = is_numbered}});
    }
    open_.back().indent = line.indent;
    open_.back().list.items.emplace_back();
    join_line(text_, line.text.substr(line.text.find_first_of(kBlanks)));
  }

  // The line continues the innermost item whose marker is further left.
  void add_text(const Line& line) {
    while (open_.size() > 1 && line.indent <= open_.back().indent) {
      end_text();
      close_list();
    }
    join_line(text_, line.text);
  }

  void finish() {
    end_text();
    while (!open_.empty()) {
      close_list();
    }
  }

 private:
  struct OpenList {
    // Of its latest marker.
    uint32_t indent = 0;
    List list;
  };

  void return_to_nearest(uint32_t indent) {
    while (open_.size() > 1 && 2 * indent <= open_.back().indent + open_[open_.size() - 2].indent) {
      close_list();
    }
  }

  Blocks& current() { return open_.empty() ? out_ : open_.back().list.items.back(); }

  void end_text() {
    if (!text_.empty()) {
      current().push_back({Paragraph{.content = inlines_.read(text_)}});
      text_.clear();
    }
  }

  void close_list() {
    List list = std::move(open_.back().list);
    open_.pop_back();
    inlines_.count_element();
    current().push_back({std::move(list)});
  }

  InlineReader& inlines_;
  SourceText& source_;
  Blocks& out_;
  std::vector<OpenList> open_;
  std::string text_;
};

}  // namespace

size_t list_length(std::span<const Line> lines, uint32_t least_indent) {
  uint32_t outer_marker = lines[0].indent;
  size_t length = 1;
  for (; length < lines.size(); ++length) {
    const Line& line = lines[length];
    if (line.blank_lines_before > 0 || !line.is_prose() ||
        line.indent < (line.is_item() ? least_indent : outer_marker + 1)) {
      break;
    }
    outer_marker = std::min(outer_marker, line.indent);
  }
  return length;
}

size_t read_list(std::span<const Line> lines, InlineReader& inlines, SourceText& source,
                 Blocks& out) {
  ListReader reader(inlines, source, out);
  size_t count = 0;
  for (; count < lines.size() && !inlines.is_past_limit(); ++count) {
    if (lines[count].is_item()) {
      reader.add_item(lines[count]);
    } else {
      reader.add_text(lines[count]);
    }
  }
  reader.finish();
  return count;
}

}  // namespace relicfs::biloba
