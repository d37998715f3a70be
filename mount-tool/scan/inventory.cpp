#include "mount-tool/scan/inventory.h"

#include <fmt/format.h>

#include <nlohmann/json.hpp>

#include "codecs/support/utf8.h"
#include "codecs/writers/info_json.h"
#include "codecs/writers/warnings.h"

namespace relicfs {
namespace {

using Json = nlohmann::ordered_json;

constexpr int kInventorySchema = 1;
constexpr size_t kWarningsShownPerFile = 3;

template <typename Cell>
std::string table_row(std::string_view name, Cell files, Cell messages, Cell pages, Cell pictures) {
  return fmt::format("{:<18}{:>9}{:>10}{:>9}{:>10}\n", name, files, messages, pages, pictures);
}

std::string damage_lines(const std::string& path, const Report& report) {
  std::string lines = fmt::format("  {}{}\n", utf8::printable(path),
                                  report.lost_content() ? " (not all of it can be shown)" : "");
  const size_t shown = std::min(report.warnings().size(), kWarningsShownPerFile);
  for (size_t index = 0; index < shown; ++index) {
    lines += fmt::format("    {}\n", write_warning(report.warnings()[index]));
  }
  if (const size_t more = report.warnings().size() + report.omitted() - shown; more > 0) {
    lines += fmt::format("    and {} more\n", more);
  }
  return lines;
}

// Broken at spaces, for a terminal.
std::string paragraph(std::string_view sentences) {
  constexpr size_t kWidth = 80;
  std::string text = utf8::printable(sentences);
  for (size_t start = 0; text.size() - start > kWidth;) {
    const size_t end = text.rfind(' ', start + kWidth);
    if (end == std::string::npos || end < start) {
      break;
    }
    text[end] = '\n';
    start = end + 1;
  }
  return '\n' + text + '\n';
}

Json rows_as_json(const FileList& files) {
  const auto or_null = [](const std::string& text) { return text.empty() ? Json() : Json(text); };
  Json rows = Json::array();
  for (const auto& [path, row] : files) {
    rows.push_back({{"path", path},
                    {"format", or_null(row.format)},
                    {"title", or_null(row.title)},
                    {"date", or_null(day_of(row))},
                    {"messages", row.messages},
                    {"pages", row.pages},
                    {"pictures", row.pictures},
                    {"warnings", row.warnings},
                    {"note", or_null(row.note)}});
  }
  return rows;
}

// The keys that are there only when they have something to say.
void add_remarks(Json& json, const Inventory& inventory) {
  if (inventory.links_outside > 0) {
    json["links_outside"] = inventory.links_outside;
  }
  for (const Advice::Hint& hint : inventory.advice.hints()) {
    json["hints"].push_back(
        {{"setting", hint.setting},
         {"files", hint.files},
         {"text", hint.example.empty() ? hint.text : hint.text + ' ' + hint.example}});
  }
  if (inventory.files) {
    json["files"] = rows_as_json(*inventory.files);
  }
}

}  // namespace

std::string write_inventory_text(const Inventory& inventory) {
  std::string text =
      table_row<std::string_view>("format", "files", "messages", "pages", "pictures");
  for (const auto& [format, totals] : inventory.formats) {
    text += table_row(format, totals.files, totals.messages, totals.pages, totals.pictures);
  }
  text += fmt::format("{:<18}{:>9}\n", "unrecognised", inventory.unrecognised);
  text += fmt::format("\ndamaged: {}\n", inventory.damaged.size());
  for (const auto& [path, damage] : inventory.damaged) {
    text += damage_lines(path, damage.report);
  }
  if (!inventory.unreadable.empty()) {
    text += fmt::format("\nunreadable: {}\n", inventory.unreadable.size());
  }
  for (const auto& [path, cause] : inventory.unreadable) {
    text += fmt::format("  {}\n", utf8::printable(cause));
  }
  if (inventory.links_outside > 0) {
    text += fmt::format("\nlinks that lead outside SOURCE, and so are not converted: {}\n",
                        inventory.links_outside);
  }
  for (const Advice::Hint& hint : inventory.advice.hints()) {
    text += paragraph(hint.text) +
            (hint.example.empty() ? "" : "  " + utf8::printable(hint.example) + '\n');
  }
  return text;
}

std::string write_inventory_json(const Inventory& inventory) {
  Json json = {{"schema", kInventorySchema},
               {"formats", Json::object()},
               {"unrecognised", inventory.unrecognised},
               {"damaged", Json::array()},
               {"unreadable", Json::array()}};
  for (const auto& [format, totals] : inventory.formats) {
    json["formats"][format] = {{"files", totals.files},
                               {"messages", totals.messages},
                               {"pages", totals.pages},
                               {"pictures", totals.pictures}};
  }
  for (const auto& [path, damage] : inventory.damaged) {
    Json warnings = Json::array();
    for (const Warning& warning : damage.report.warnings()) {
      warnings.push_back({{"byte", warning.offset}, {"cause", warning.text}});
    }
    json["damaged"].push_back({{"path", path},
                               {"format", damage.format},
                               {"content_lost", damage.report.lost_content()},
                               {"warnings", std::move(warnings)}});
  }
  for (const auto& [path, cause] : inventory.unreadable) {
    json["unreadable"].push_back({{"path", path}, {"cause", cause}});
  }
  add_remarks(json, inventory);
  return escape_json_controls(json.dump(2, ' ', false, Json::error_handler_t::replace)) + '\n';
}

}  // namespace relicfs
