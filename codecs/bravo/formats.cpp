#include "codecs/bravo/formats.h"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <set>

#include "codecs/bravo/file_name.h"
#include "codecs/bravo/profile.h"
#include "codecs/bravo/recognition.h"
#include "codecs/bravo/typesetter.h"
#include "codecs/bravo/wide_copy.h"
#include "codecs/support/ascii.h"

namespace relicfs::bravo {
namespace {

constexpr uint32_t kPaperHeight = 792;
constexpr size_t kMostPages = 9999;

void report_damage(const FileText& file, std::span<const StoredParagraph> paragraphs,
                   Report& report) {
  using Ending = StoredParagraph::Ending;
  for (const StoredParagraph& paragraph : paragraphs) {
    const std::string_view text = paragraph.text;
    const auto* foreign = std::ranges::find_if(text, [](uint8_t byte) { return byte > 0x7F; });
    if (foreign != text.end()) {
      report.lose(file.offset_of(foreign),
                  "a paragraph holds bytes that are in no Alto font; they are shown as U+FFFD");
    }
    const char* end = text.data() + text.size();
    if (paragraph.has_wrong_lengths()) {
      report.warn(file.offset_of(end),
                  fmt::format("a paragraph's looks cover {} bytes more than its text",
                              paragraph.overshoot));
    }
    if (paragraph.ending == Ending::kUnreadableTrailer) {
      report.lose(file.offset_of(end),
                  "a paragraph's trailer holds an unknown look; the rest of it is shown as text");
    } else if (paragraph.ending == Ending::kCutTrailer) {
      report.warn(file.offset_of(end), "the file ends inside a paragraph's trailer");
    }
  }
  if (paragraphs.size() > 1 && paragraphs.back().ending == Ending::kNone) {
    report.warn(
        file.offset_of(paragraphs.back().text.begin()),
        "the last text has no trailer, so the file may be cut short; it is shown unformatted");
  }
}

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

void set_profile(std::span<const StoredParagraph> paragraphs, const Profile& profile,
                 Typesetter& typesetter, Paginator& paginator, Document& document) {
  std::set<std::string_view> heads;
  for (size_t index = 0; index < profile.parts.size(); ++index) {
    const StoredParagraph& stored = paragraphs[index];
    typesetter.take_tabs(stored.looks);
    for (const std::string_view line : profile.parts[index].other_lines) {
      paginator.add(typesetter.set(plain_paragraph(line)));
    }
    if (profile.parts[index].role == ProfilePart::Role::kRunningHead &&
        heads.insert(ascii::trim(stored.text)).second) {
      const bool is_low = stored.looks.top.value_or(kPaperHeight) < kPaperHeight / 2;
      for (Paragraph& part : typesetter.set(stored)) {
        (is_low ? document.footer : document.header).push_back({std::move(part)});
      }
    }
  }
}

FileText read_file_text(const Input& input, Report& report) {
  std::string bytes = input.source.read_all(kLargestFile);
  if (is_byte_swapped(bytes)) {
    report.warn(0, "each pair of bytes is reversed, as in a disk image; they were swapped back");
    bytes = with_pairs_swapped(std::move(bytes));
  }
  return FileText(std::move(bytes));
}

// Without a trailer, the last line end closes the paragraph.
void drop_final_line_end(StoredParagraph& last) {
  if (last.ending == StoredParagraph::Ending::kNone &&
      (last.text.ends_with('\r') || last.text.ends_with('\n'))) {
    last = plain_paragraph(last.text.substr(0, last.text.size() - 1));
  }
}

Decoded decode_document(const Input& input) {
  Decoded decoded;
  const FileText file = read_file_text(input, decoded.report);
  std::vector<StoredParagraph> paragraphs = split_paragraphs(file.text());
  drop_final_line_end(paragraphs.back());
  report_damage(file, paragraphs, decoded.report);

  const std::optional<std::string> user_cm = input.neighbours.read("User.cm");
  const UserSettings settings = user_cm ? read_user_cm(*user_cm) : UserSettings();
  const Appearance appearance(paragraphs, settings, has_extension(input.name, ".st"));
  Typesetter typesetter(settings, appearance, file.has_lf_line_ends());
  Profile profile = read_profile(paragraphs);

  Document document{.fonts = appearance.fonts()};
  Paginator paginator(document.pages);
  set_profile(paragraphs, profile, typesetter, paginator, document);
  for (const StoredParagraph& stored : std::span(paragraphs).subspan(profile.parts.size())) {
    if (stored.looks.keep >= kPaperHeight) {
      paginator.break_page();
    }
    paginator.add(typesetter.set(stored));
  }
  if (paginator.ran_out_of_pages()) {
    decoded.report.warn(
        0, fmt::format("there are more than {} pages; the last holds all the rest", kMostPages));
  }

  Metadata& metadata = decoded.metadata;
  metadata.set("formatted", paragraphs.front().ending != StoredParagraph::Ending::kNone);
  metadata.set("paragraphs", static_cast<int64_t>(paragraphs.size() - profile.parts.size()));
  metadata.set("fonts", appearance.font_names());
  metadata.set("user_cm", user_cm.has_value());
  metadata.set("coloured", appearance.is_coloured());
  if (!profile.settings.empty()) {
    metadata.set("profile", std::move(profile.settings));
  }
  decoded.model = std::move(document);
  return decoded;
}

bool recognise_any_copy(const Input& input) {
  return WideCopy::is_one(input) ? recognise_document(WideCopy(input).input())
                                 : recognise_document(input);
}

Decoded decode_any_copy(const Input& input) {
  if (!WideCopy::is_one(input)) {
    return decode_document(input);
  }
  Decoded decoded = decode_document(WideCopy(input).input());
  decoded.report.translate_offsets(WideCopy::wide_offset);
  return decoded;
}

constexpr std::array kBravoFormats = {Format{"bravo", recognise_any_copy, decode_any_copy}};

}  // namespace

std::span<const Format> formats() {
  return kBravoFormats;
}

}  // namespace relicfs::bravo
