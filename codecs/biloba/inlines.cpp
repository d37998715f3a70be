#include "codecs/biloba/inlines.h"

#include <algorithm>
#include <array>
#include <utility>

#include "codecs/biloba/shape.h"
#include "codecs/support/ascii.h"

namespace relicfs::biloba {
namespace {

bool is_relative_target(std::string_view target) {
  return !target.starts_with('/') && !target.starts_with('\\') &&
         target.find(':') >= target.find_first_of("/\\#");
}

bool can_be_link(std::string_view target) {
  constexpr std::array<std::string_view, 4> kSchemes{"http://", "https://", "ftp://", "mailto:"};
  return is_relative_target(target) || std::ranges::any_of(kSchemes, [&](std::string_view scheme) {
           return ascii::istarts_with(target, scheme);
         });
}

bool names_document(std::string_view target) {
  return is_relative_target(target) &&
         ascii::iends_with(target.substr(0, target.find('#')), ".stx");
}

bool is_shown(char claim) {
  return claim >= ' ' || claim == kLiteral || claim == kTyped;
}

}  // namespace

// One block's way from its shape to runs.
class InlineReader::Pass {
 public:
  Pass(InlineReader& reader, std::string_view text)
      : reader_(reader), document_(reader.document_), text_(text), shape_(text) {}

  // Up to the end of the text, or of the footnote that is being read.
  Inlines read() {
    Flow flow;
    const std::string_view claims = shape_.claims();
    while (next_ < claims.size() && claims[next_] != kNoteEnd) {
      if (reader_.is_past_limit()) {
        flow.content.emplace_back(Run{.text = std::string(text_.substr(next_))});
        next_ = claims.size();
      } else if (is_shown(claims[next_])) {
        read_text(flow);
      } else {
        read_mark(flow, claims[next_++]);
      }
    }
    return std::move(flow.content);
  }

 private:
  struct Flow {
    Inlines content;
    // How many spans of each of kSpanMarks are open.
    std::array<size_t, kSpanMarks.size()> spans{};
    std::optional<uint32_t> link;
    size_t link_start = 0;

    TextStyle style() const {
      return {.bold = spans[0] > 0,
              .italic = spans[1] > 0,
              .underline = spans[3] > 0,
              .deleted = spans[2] > 0,
              .link = link};
    }
  };

  // Most text is plain, and that style takes no memory.
  static Shared<TextStyle> shared(const TextStyle& style) {
    return style == TextStyle{} ? Shared<TextStyle>() : Shared(style);
  }

  void add(Flow& flow, const TextStyle& style, std::string_view text) {
    Run* last = flow.content.empty() ? nullptr : std::get_if<Run>(&flow.content.back());
    if (last == nullptr || last->style != style) {
      reader_.count_element();
      last = &std::get<Run>(flow.content.emplace_back(Run{.style = shared(style)}));
    }
    const auto start = static_cast<ptrdiff_t>(last->text.size());
    last->text += text;
    std::replace(last->text.begin() + start, last->text.end(), '\t', ' ');
  }

  // As much as shares a style; word by word once there are abbreviations to look for.
  void read_text(Flow& flow) {
    const std::string_view claims = shape_.claims();
    TextStyle style = flow.style();
    style.typed = claims[next_] == kTyped;
    const bool by_words = !reader_.abbreviations_.empty();
    size_t end = by_words ? shape_.word_end(next_) : next_;
    if (end > next_) {
      const auto known = reader_.abbreviations_.find(text_.substr(next_, end - next_));
      if (known != reader_.abbreviations_.end()) {
        style.abbreviation = known->second;
      }
    } else {
      while (end < claims.size() && is_shown(claims[end]) &&
             (claims[end] == kTyped) == style.typed &&
             !(by_words && ascii::is_alnum(claims[end]))) {
        ++end;
      }
    }
    add(flow, style, text_.substr(next_, end - next_));
    next_ = end;
  }

  void read_mark(Flow& flow, char claim) {
    switch (claim) {
      case kSpanStart:
        ++flow.spans[kSpanMarks.find(text_[next_ - 1])];
        break;
      case kSpanEnd:
        --flow.spans[kSpanMarks.find(text_[next_ - 1])];
        break;
      case kLinkStart:
        start_link(flow);
        break;
      case kLinkEnd:
        end_link(flow);
        break;
      case kNoteStart:
        read_footnote(flow);
        break;
      case kLongFormStart:
        learn_abbreviation(shape_.long_forms()[long_forms_read_++]);
        break;
      case kEmDash:
        add(flow, flow.style(), "—");
        break;
      default:
        break;
    }
  }

  void start_link(Flow& flow) {
    const std::string& target = shape_.targets()[links_read_];
    flow.link_start = next_;
    if (can_be_link(target)) {
      flow.link = document_.links.size();
      document_.links.push_back({target, names_document(target)});
    }
  }

  void end_link(Flow& flow) {
    const std::string& target = shape_.targets()[links_read_++];
    if (flow.link_start + 1 == next_) {
      add(flow, flow.style(), target);
    } else if (!flow.link) {
      add(flow, flow.style(), " (" + target + ")");
    }
    flow.link.reset();
  }

  void read_footnote(Flow& flow) {
    reader_.count_element();
    flow.content.emplace_back(FootnoteMark{document_.footnotes.size()});
    document_.footnotes.push_back(read());
    ++next_;
  }

  void learn_abbreviation(const LongForm& form) {
    std::string long_form;
    for (size_t index = form.text.start; index < form.text.end; ++index) {
      if (const char claim = shape_.claims()[index]; is_shown(claim)) {
        long_form += text_[index] == '\t' ? ' ' : text_[index];
      } else if (claim == kEmDash) {
        long_form += "—";
      }
    }
    const Range word = form.abbreviation;
    reader_.count_element();
    reader_.abbreviations_.insert_or_assign(
        std::string(text_.substr(word.start, word.end - word.start)),
        document_.abbreviations.size());
    document_.abbreviations.push_back(std::move(long_form));
  }

  InlineReader& reader_;
  Document& document_;
  std::string_view text_;
  Shape shape_;
  size_t next_ = 0;
  size_t links_read_ = 0;
  size_t long_forms_read_ = 0;
};

Inlines InlineReader::read(std::string_view text) {
  count_element();
  return Pass(*this, ascii::trim(text)).read();
}

}  // namespace relicfs::biloba
