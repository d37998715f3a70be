#include "codecs/press/formats.h"

#include <fmt/format.h>

#include <array>
#include <cstddef>
#include <optional>
#include <string>
#include <utility>

#include "codecs/press/entity.h"
#include "codecs/press/structure.h"
#include "codecs/support/ascii.h"
#include "codecs/support/errors.h"
#include "codecs/xerox/widths.h"

namespace relicfs::press {
namespace {

constexpr double kPointsPerMica = 72.0 / 2540;
// A part, and the two directories.
constexpr size_t kSmallestFile = 3 * kRecordSize;
constexpr size_t kMostUsesOfData = 4;

// What copying a file as text between two systems can do to it. Doing it again undoes it.
std::string with_line_ends_swapped(std::string bytes) {
  for (char& byte : bytes) {
    if (byte == '\r' || byte == '\n') {
      byte = byte == '\r' ? '\n' : '\r';
    }
  }
  return bytes;
}

// Before a file server's version, if there is one.
bool has_press_extension(std::string_view name) {
  return ascii::iends_with(ascii::trim_right(name, "0123456789!;.$"), ".press");
}

bool is_press(const Input& input) {
  const uint64_t size = input.source.size();
  if (size < kSmallestFile || size > kLargestFile) {
    return false;
  }
  // A cut or padded copy, of which the user should hear. Text has no zero bytes.
  if (has_press_extension(input.name) && input.head.find('\0') != std::string_view::npos) {
    return true;
  }
  if (size % kRecordSize != 0) {
    return false;
  }
  const std::string last = input.source.read(size - kRecordSize, kRecordSize);
  return is_directory(last, size / kRecordSize) ||
         is_directory(with_line_ends_swapped(last), size / kRecordSize);
}

void set_if_given(Metadata& metadata, std::string_view key, const std::string& text) {
  if (!text.empty()) {
    metadata.set(key, text);
  }
}

std::vector<Sheet> draw_pages(const Structure& structure, PrintJob& job) {
  std::vector<Sheet> sheets;
  for (const std::vector<Entity>& entities : structure.pages) {
    ++job.page;
    Paper paper;
    for (const Entity& entity : entities) {
      draw_entity(entity, job, paper);
    }
    sheets.push_back(paper.finish());
    if (job.is_spent()) {
      job.report.lose(structure.directory.pages[job.page - 1].file_offset(),
                      fmt::format("page {}: the document passes the limits on what is drawn, and "
                                  "the rest is not shown",
                                  job.page));
      break;
    }
  }
  return sheets;
}

Decoded read_press(std::string_view file, const xerox::WidthsFile& widths) {
  const Structure structure = read_structure(file);
  const Directory& directory = structure.directory;
  Decoded decoded{.date = directory.date, .report = structure.report};
  set_if_given(decoded.metadata, "name", directory.file_name);
  set_if_given(decoded.metadata, "author", directory.creator);
  set_if_given(decoded.metadata, "written", directory.date_text);
  if (directory.date) {
    decoded.metadata.set("date", iso_8601(*directory.date) + 'Z');
  }

  FontShelf fonts(structure.fonts, widths, decoded.report);
  PrintJob job{
      .fonts = fonts, .report = decoded.report, .data_bytes_left = kMostUsesOfData * file.size()};
  Printout printout{
      .points_per_unit = kPointsPerMica, .author = directory.creator, .language = "en"};
  printout.sheets = draw_pages(structure, job);
  printout.pictures = std::move(job.pictures);
  printout.fonts = fonts.finish(decoded.metadata);
  decoded.model = std::move(printout);
  return decoded;
}

size_t fault_count(const Report& report) {
  return report.warnings().size() + report.omitted();
}

// Nothing if there is no directory.
std::optional<size_t> faults_of_structure(std::string_view file) {
  try {
    return fault_count(read_structure(file).report);
  } catch (const FormatError&) {
    return std::nullopt;
  }
}

Decoded decode_press(const Input& input) {
  const std::string file = input.source.read_all(kLargestFile);
  const xerox::WidthsFile widths(input.neighbours.read(xerox::WidthsFile::kName).value_or(""));
  if (faults_of_structure(file) != 0) {
    if (const std::string mended = with_line_ends_swapped(file); faults_of_structure(mended) == 0) {
      Decoded decoded = read_press(mended, widths);
      decoded.report.warn(file.find_first_of("\r\n"),
                          "the bytes CR and LF seem to have been swapped in copying; the file is "
                          "shown with them swapped back");
      return decoded;
    }
  }
  return read_press(file, widths);
}

constexpr std::array kPressFormats = {
    Format{.name = "press",
           .recognise = is_press,
           .decode = decode_press,
           .placement = Placement::kBeside},
};

}  // namespace

std::span<const Format> formats() {
  return kPressFormats;
}

}  // namespace relicfs::press
