#include "codecs/writers/pdf.h"

#include <fmt/format.h>

#include <cmath>
#include <cstdint>
#include <vector>

#include "codecs/writers/pdf/file.h"
#include "codecs/writers/pdf/fonts.h"
#include "codecs/writers/pdf/page_contents.h"
#include "codecs/writers/pdf/pictures.h"
#include "codecs/writers/pdf/syntax.h"

namespace relicfs {
namespace {

std::vector<Sheet> blank_letter_sheet(const Printout& printout) {
  const auto units = [&](double points) {
    return static_cast<int32_t>(std::lround(points / printout.points_per_unit));
  };
  return {Sheet{.width = units(612), .height = units(792)}};
}

std::string pdf_information(const Printout& printout, const PdfFacts& facts) {
  std::string entries = "/Producer (relicfs) /Title ";
  entries += pdf::text_string(printout.title.empty() ? facts.file_name : printout.title);
  if (!printout.author.empty()) {
    entries += "/Author " + pdf::text_string(printout.author);
  }
  if (facts.date) {
    const CivilTime time = to_civil_time(*facts.date);
    entries += fmt::format("/CreationDate (D:{:04}{:02}{:02}{:02}{:02}{:02}Z)", time.year,
                           time.month, time.day, time.hour, time.minute, time.second);
  }
  return entries;
}

}  // namespace

std::string write_pdf(const Printout& printout, const PdfFacts& facts) {
  pdf::File file;
  pdf::Fonts fonts(printout);
  pdf::Pictures pictures(printout, file);
  const std::string tree = file.reserve();
  const std::string resources = file.reserve();

  const std::vector<Sheet> blank = blank_letter_sheet(printout);
  const std::vector<Sheet>& sheets = printout.sheets.empty() ? blank : printout.sheets;
  std::string pages;
  for (const Sheet& sheet : sheets) {
    const std::string contents =
        file.add_stream("", pdf::page_contents(printout, sheet, fonts, pictures));
    pages += file.add(
        fmt::format("/Type/Page /Parent {} /Resources {} /Contents {} /MediaBox [0 0 {} {}]", tree,
                    resources, contents, pdf::number(sheet.width * printout.points_per_unit),
                    pdf::number(sheet.height * printout.points_per_unit)));
  }
  file.fill(tree, fmt::format("/Type/Pages /Count {} /Kids [{}]", sheets.size(), pages));
  file.fill(resources, fonts.add_resources(file) + pictures.resources());

  std::string catalog = "/Type/Catalog /Pages " + tree;
  if (!printout.language.empty()) {
    catalog += "/Lang " + pdf::text_string(printout.language);
  }
  return file.finish(catalog, pdf_information(printout, facts));
}

}  // namespace relicfs
