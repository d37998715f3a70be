#include "codecs/bravo/formats.h"

#include <array>
#include <memory>
#include <utility>

#include "codecs/bravo/damage.h"
#include "codecs/bravo/file_name.h"
#include "codecs/bravo/flow/document.h"
#include "codecs/bravo/print/extent.h"
#include "codecs/bravo/print/typesetter.h"
#include "codecs/bravo/recognition.h"
#include "codecs/bravo/wide_copy.h"

namespace relicfs::bravo {
namespace {

Metadata metadata_of(const Manuscript& manuscript, bool has_user_cm, bool was_swapped) {
  Metadata metadata;
  metadata.set("formatted", manuscript.paragraphs.front().ending != StoredParagraph::Ending::kNone);
  metadata.set("paragraphs", static_cast<int64_t>(manuscript.body().size()));
  metadata.set("fonts", manuscript.appearance.font_names());
  metadata.set("user_cm", has_user_cm);
  metadata.set("coloured", manuscript.appearance.is_coloured());
  if (was_swapped) {
    metadata.set("bytes_swapped", true);
  }
  if (!manuscript.profile.settings.empty()) {
    metadata.set("profile", manuscript.profile.settings);
  }
  return metadata;
}

Decoded decode_document(const Input& input) {
  std::string bytes = input.source.read_all(kLargestFile);
  const bool is_swapped = is_byte_swapped(bytes);
  const std::optional<std::string> user_cm = input.neighbours.read("User.cm");
  Materials materials{
      .file = FileText(is_swapped ? with_pairs_swapped(std::move(bytes)) : std::move(bytes)),
      .settings = user_cm ? read_user_cm(*user_cm) : UserSettings(),
      .is_smalltalk = has_extension(input.name, ".st")};
  const Manuscript manuscript(materials.file, materials.settings, materials.is_smalltalk);
  if (input.printing || flow_needs_widths(manuscript)) {
    materials.widths =
        xerox::WidthsFile(input.neighbours.read(xerox::WidthsFile::kName).value_or(""));
  }

  Decoded decoded{.metadata = metadata_of(manuscript, user_cm.has_value(), is_swapped)};
  report_damage(materials.file, manuscript.paragraphs, decoded.report);
  decoded.model = flow_document(manuscript, materials.widths, decoded.report);
  if (input.printing) {
    const bool may_warn = may_pass_print_limits(manuscript, materials.widths);
    decoded.typesetter = std::make_shared<PageTypesetter>(std::move(materials), may_warn);
  }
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
