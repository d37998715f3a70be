#include "codecs/bravo/flow/document.h"

#include <fmt/format.h>

#include <algorithm>
#include <set>

#include "codecs/bravo/flow/composer.h"
#include "codecs/bravo/print/paper.h"
#include "codecs/support/ascii.h"

namespace relicfs::bravo {
namespace {

constexpr size_t kMostPages = 9999;

bool is_blank_paragraph(const Paragraph& paragraph) {
  return std::ranges::all_of(paragraph.content, [](const Inline& item) {
    const auto* run = std::get_if<Run>(&item);
    return run == nullptr || ascii::trim(run->text).empty();
  });
}

// Makes no blank page: a break waits until there is text on both sides of it.
class Paginator {
 public:
  explicit Paginator(std::vector<Page>& pages) : pages_(pages) { pages_.emplace_back(); }

  void break_page() { break_is_due_ = page_has_text_; }

  void add(std::vector<Paragraph> parts) {
    for (Paragraph& part : parts) {
      if (&part != parts.data()) {
        break_page();
      }
      if (!part.content.empty()) {
        add_part(std::move(part));
      }
    }
  }

  bool ran_out_of_pages() const { return ran_out_; }

 private:
  void add_part(Paragraph paragraph) {
    if (!is_blank_paragraph(paragraph)) {
      if (break_is_due_ && pages_.size() < kMostPages) {
        pages_.emplace_back();
      } else if (break_is_due_) {
        ran_out_ = true;
      }
      break_is_due_ = false;
      page_has_text_ = true;
    }
    pages_.back().blocks.push_back({std::move(paragraph)});
  }

  std::vector<Page>& pages_;
  bool page_has_text_ = false;
  bool break_is_due_ = false;
  bool ran_out_ = false;
};

void compose_profile(const Manuscript& manuscript, Composer& composer, Paginator& paginator,
                     Document& document) {
  std::set<std::string_view> heads;
  for (size_t index = 0; index < manuscript.profile.parts.size(); ++index) {
    const ProfilePart& part = manuscript.profile.parts[index];
    const StoredParagraph& stored = manuscript.paragraphs[index];
    composer.take_tabs(stored.looks);
    for (const std::string_view line : part.other_lines) {
      paginator.add(composer.compose(plain_paragraph(line)));
    }
    if (part.role == ProfilePart::Role::kRunningHead &&
        heads.insert(ascii::trim(stored.text)).second) {
      const bool is_low = stored.looks.top && *stored.looks.top < kPaperHeightInPoints / 2;
      for (Paragraph& paragraph : composer.compose(stored)) {
        (is_low ? document.footer : document.header).push_back({std::move(paragraph)});
      }
    }
  }
}

}  // namespace

bool flow_needs_widths(const Manuscript& manuscript) {
  return std::ranges::any_of(manuscript.paragraphs, [](const StoredParagraph& stored) {
    return stored.has_tabs() || stored.looks.top;
  });
}

Document flow_document(const Manuscript& manuscript, const xerox::WidthsFile& widths,
                       Report& report) {
  Document document{.fonts = manuscript.appearance.fonts()};
  FontCase fonts(manuscript, widths);
  Composer composer(manuscript, fonts);
  Paginator paginator(document.pages);
  compose_profile(manuscript, composer, paginator, document);
  const std::vector<Placing> placings = place_paragraphs(manuscript, fonts);
  for (size_t index = 0; index < placings.size(); ++index) {
    const StoredParagraph& stored = manuscript.body()[index];
    if (stored.looks.keep >= kPaperHeightInPoints) {
      paginator.break_page();
    }
    paginator.add(composer.compose(stored, placings[index]));
  }
  if (paginator.ran_out_of_pages()) {
    report.warn(
        0, fmt::format("there are more than {} pages; the last holds all the rest", kMostPages));
  }
  return document;
}

}  // namespace relicfs::bravo
