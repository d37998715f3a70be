#include "codecs/writers/info_json.h"

#include <fmt/format.h>

#include <algorithm>
#include <nlohmann/json.hpp>

#include "codecs/support/overloaded.h"
#include "codecs/support/utf8.h"

namespace relicfs {
namespace {

using Json = nlohmann::ordered_json;

constexpr int kJsonIndent = 2;

Json to_json(const Metadata::Table& table) {
  Json object = Json::object();
  for (const auto& [name, value] : table) {
    Json& member = object[utf8::repaired(name)];
    member = member.is_null() ? value : member.get<std::string>() + "\n" + value;
  }
  return object;
}

size_t count_member_warnings(const Volume& volume) {
  size_t count = 0;
  for (const Member& member : volume.members) {
    count += member.notes ? member.notes->report.warnings().size() : 0;
  }
  return count;
}

void add_counts(Json& info, const Decoded& decoded) {
  size_t warnings = decoded.report.warnings().size() + decoded.report.omitted();
  std::visit(Overloaded{
                 [](std::monostate) {},
                 [&](const Mailbox& mailbox) { info["messages"] = mailbox.messages.size(); },
                 [&](const Printout& printout) {
                   info["pages"] = printout.sheets.size();
                   info["pictures"] = printout.pictures.size();
                 },
                 [&](const Volume& volume) {
                   info["files"] = std::ranges::count(volume.members, false, &Member::is_folder);
                   warnings += count_member_warnings(volume);
                 },
                 [&](const Document& document) {
                   info["pages"] = document.pages.size();
                   info["pictures"] = document.pictures.size();
                   if (!document.frames.empty()) {
                     info["frames"] = document.frames.size();
                   }
                 },
             },
             decoded.model);
  info["warnings"] = warnings;
}

}  // namespace

std::string write_info_json(std::string_view format, const Decoded& decoded) {
  Json info = Json::object();
  info["schema"] = kInfoSchema;
  info["format"] = format;
  for (const auto& [key, value] : decoded.metadata.fields()) {
    info[key] = std::visit(Overloaded{[](const Metadata::Table& table) { return to_json(table); },
                                      [](const auto& plain) { return Json(plain); }},
                           value);
  }
  add_counts(info, decoded);
  return escape_json_controls(info.dump(kJsonIndent, ' ', false, Json::error_handler_t::replace)) +
         '\n';
}

std::string escape_json_controls(std::string_view text) {
  constexpr unsigned char kDelete = 0x7F;
  std::string escaped;
  escaped.reserve(text.size() + 1);
  while (!text.empty()) {
    if (static_cast<unsigned char>(text.front()) < kDelete) {
      escaped += text.front();
      text.remove_prefix(1);
    } else if (const char32_t character = utf8::take(text); utf8::is_control(character)) {
      escaped += fmt::format("\\u{:04x}", static_cast<uint32_t>(character));
    } else {
      utf8::append(escaped, character);
    }
  }
  return escaped;
}

}  // namespace relicfs
