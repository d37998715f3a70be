#include "mount-tool/scan/file_list.h"

#include <initializer_list>
#include <string_view>
#include <vector>

#include "codecs/support/utf8.h"
#include "codecs/writers/csv.h"

namespace relicfs {
namespace {

std::string csv_row(std::initializer_list<std::string_view> cells) {
  Table table;
  std::vector<Inlines>& row = table.rows.emplace_back();
  for (const std::string_view cell : cells) {
    row.push_back({Run{.text = utf8::printable(cell)}});
  }
  return write_csv(table);
}

}  // namespace

std::string day_of(const FileRow& row) {
  const std::string time = row.date ? iso_8601(*row.date) : "";
  return time.substr(0, time.find('T'));
}

std::string write_file_list_csv(const FileList& files) {
  std::string csv = csv_row(
      {"path", "format", "title", "date", "messages", "pages", "pictures", "warnings", "note"});
  for (const auto& [path, row] : files) {
    csv += csv_row({path, row.format, row.title, day_of(row), std::to_string(row.messages),
                    std::to_string(row.pages), std::to_string(row.pictures),
                    std::to_string(row.warnings), row.note});
  }
  return csv;
}

}  // namespace relicfs
