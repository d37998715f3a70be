#include "codecs/geos/print/typesetter.h"

#include <string>
#include <utility>

#include "codecs/geos/bitmap.h"
#include "codecs/geos/print/painter.h"
#include "codecs/geos/print/sheets.h"
#include "codecs/geos/print/survey.h"
#include "codecs/support/footprint.h"

namespace relicfs::geos {
namespace {

class GeoWriteTypesetter final : public Typesetter {
 public:
  GeoWriteTypesetter(Manuscript manuscript, Typefaces typefaces, Printout blank, bool is_light)
      : manuscript_(std::move(manuscript)),
        typefaces_(std::move(typefaces)),
        blank_(std::move(blank)),
        is_light_(is_light) {}

  Printout typeset() const override {
    Printout printout = blank_;
    Painter painter(printout, (kSheetWidth - manuscript_.setup.width) / 2);
    printout.report = compose_sheets(
        manuscript_, typefaces_,
        [&](std::span<const Line> lines, int height) { painter.add_sheet(lines, height); });
    return printout;
  }

  // A long document is broken into lines to find out, but nothing is drawn.
  bool may_warn() const override {
    return !is_light_ && compose_sheets(manuscript_, typefaces_, [](std::span<const Line>, int) {
                         }).lost_content();
  }

  size_t heap_bytes() const override {
    return sizeof *this + relicfs::heap_bytes(manuscript_, typefaces_, blank_.title, blank_.author);
  }

 private:
  Manuscript manuscript_;
  Typefaces typefaces_;
  Printout blank_;
  // It cannot pass a limit, however its lines break.
  bool is_light_;
};

std::string label_in(const Metadata& metadata, std::string_view key) {
  const auto* label = metadata.get<std::string>(key);
  return label != nullptr ? *label : "";
}

}  // namespace

std::shared_ptr<const Typesetter> make_typesetter(const GeosFile& file, Alphabet alphabet,
                                                  std::string_view language, const Input& input,
                                                  Metadata& metadata) {
  Manuscript manuscript = read_manuscript(file, alphabet);
  const Survey survey(manuscript);
  Typefaces typefaces = find_typefaces(survey.fonts(), alphabet, input);
  metadata.set("missing_fonts", std::exchange(typefaces.missing, {}));
  const bool is_light = survey.heaviest_load(typefaces).is_within_limits();
  Printout blank{.points_per_unit = kPointsPerDot,
                 .is_dot_matrix = true,
                 .title = label_in(metadata, "name"),
                 .author = label_in(metadata, "author"),
                 .language = std::string(language)};
  return std::make_shared<GeoWriteTypesetter>(std::move(manuscript), std::move(typefaces),
                                              std::move(blank), is_light);
}

}  // namespace relicfs::geos
