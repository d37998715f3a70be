#include "codecs/writers/index/volume_page.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <array>
#include <span>
#include <string_view>

namespace relicfs::index {
namespace {

// Pictures lie on white, which is the paper that they were drawn for.
constexpr std::string_view kVolumeRules =
    R"(h3{margin:1.3rem 0 .5rem;font-size:.8rem;letter-spacing:.06em;text-transform:uppercase;color:var(--soft)}
h2{padding-top:.8rem;border-top:1px solid var(--line)}
.cards{display:grid;grid-template-columns:repeat(auto-fill,minmax(min(100%,19rem),1fr));gap:.5rem}
.cards.pictures{grid-template-columns:repeat(auto-fill,minmax(min(100%,9.5rem),1fr))}
.cards>li{display:flex;flex-direction:column;gap:.15rem;margin:0;padding:.7rem .9rem}
.cards>.album{grid-column:1/-1}.cards p{margin:0}.cards small time{font-size:inherit}
.name{font-weight:600}
.words{display:-webkit-box;-webkit-box-orient:vertical;-webkit-line-clamp:3;overflow:hidden;font-size:.92rem}
.cards .readings{display:flex;flex-wrap:wrap;gap:0 1rem;margin-top:auto;font-size:.9rem}.readings a{padding:.3rem 0}
.damage{padding-inline:.5rem!important;border-radius:.4rem;background:var(--note);color:inherit}
.thumbnails{display:grid;grid-template-columns:repeat(auto-fill,minmax(4rem,1fr));gap:.35rem;margin:.3rem 0}
.thumbnails img{display:block;width:100%;height:4rem;padding:.2rem;object-fit:scale-down;border:1px solid var(--line);border-radius:.3rem;background:#fff}
.pictures .thumbnails{grid-template-columns:repeat(auto-fill,minmax(min(100%,7.5rem),1fr))}.pictures img{height:8rem}
.files li{display:flex;justify-content:space-between;align-items:baseline;gap:.8rem;padding:.45rem .9rem}.files li+li{border-top:1px solid var(--line)}.files small{flex:none}
)";

enum class Shelf { kDocuments, kMail, kVolumes, kPictures, kOtherFiles };
constexpr auto kShelfTitles = std::to_array<std::string_view>(
    {"Documents", "Mail", "Disks and archives", "Pictures and fonts", "Other files"});

Shelf shelf_of(const VolumeEntry& entry) {
  if (entry.kind.empty()) {
    return picture_type_of(entry.name).empty() ? Shelf::kOtherFiles : Shelf::kPictures;
  }
  if (entry.messages > 0 || entry.files > 0) {
    return entry.messages > 0 ? Shelf::kMail : Shelf::kVolumes;
  }
  return entry.pages == 0 && entry.pictures > 0 ? Shelf::kPictures : Shelf::kDocuments;
}

std::string write_entry_name(const VolumeEntry& entry) {
  return entry.path.empty()
             ? escaped(entry.name)
             : fmt::format(R"(<a href="{}">{}</a>)", url_of(entry.path), escaped(entry.name));
}

std::string write_entry_facts(const VolumeEntry& entry) {
  std::vector<std::string> facts = {entry.kind.empty() ? size_in_words(entry.size)
                                                       : escaped(entry.kind)};
  const auto add_count = [&](uint64_t count, std::string_view noun) {
    if (count > 0) {
      facts.push_back(counted(count, noun));
    }
  };
  add_count(entry.files, "file");
  add_count(entry.messages, "message");
  add_count(entry.pages, "page");
  add_count(entry.pages == 0 && entry.pictures == 1 ? 0 : entry.pictures, "picture");
  if (entry.date) {
    facts.push_back(time_element(to_civil_time(*entry.date), false));
  }
  return fmt::format("<small>{}</small>", fmt::join(facts, " · "));
}

std::string write_thumbnails(std::span<const std::string> paths) {
  std::string html;
  for (const std::string& path : paths) {
    html += fmt::format("<a href=\"{0}\"><img src=\"{0}\" alt=\"{1}\" loading=\"lazy\"></a>\n",
                        url_of(path), escaped(path.substr(path.rfind('/') + 1)));
  }
  return html.empty() ? html : "<div class=\"thumbnails\">\n" + html + "</div>\n";
}

std::string write_readings(const VolumeEntry& entry) {
  std::string html;
  const auto add = [&](std::string_view path, std::string_view attributes, std::string_view text) {
    if (!path.empty()) {
      html += fmt::format(R"(<a href="{}"{}>{}</a> )", url_of(path), attributes, text);
    }
  };
  add(entry.pdf_path, "", "Printed pages (PDF)");
  add(entry.original_path, "", "Original file");
  add(entry.warnings_path, R"( class="damage")", "Warnings");
  return html.empty() ? html : "<p class=\"readings\">" + html + "</p>\n";
}

std::string write_card(const VolumeEntry& entry) {
  std::string html = fmt::format("<li class=\"card{}\"><span class=\"name\">{}</span>\n{}\n",
                                 entry.pages == 0 && entry.thumbnails.size() > 1 ? " album" : "",
                                 write_entry_name(entry), write_entry_facts(entry));
  if (!entry.title.empty()) {
    html += fmt::format("<p><i>{}</i></p>\n", escaped(entry.title));
  }
  if (!entry.first_words.empty()) {
    html += fmt::format("<p class=\"words\" dir=\"auto\">{}</p>\n", escaped(entry.first_words));
  }
  html += write_thumbnails(entry.kind.empty() ? std::span(&entry.path, 1)
                                              : std::span(entry.thumbnails));
  return html + write_readings(entry) + "</li>\n";
}

std::string write_shelf(Shelf shelf, std::span<const VolumeEntry> entries) {
  const bool is_plain = shelf == Shelf::kOtherFiles;
  std::string items;
  for (const VolumeEntry& entry : entries) {
    if (shelf_of(entry) == shelf) {
      items += is_plain ? fmt::format("<li>{} {}</li>\n", write_entry_name(entry),
                                      write_entry_facts(entry))
                        : write_card(entry);
    }
  }
  const std::string_view cards = shelf == Shelf::kPictures ? "cards pictures" : "cards";
  return items.empty() ? items
                       : fmt::format("<h3>{}</h3>\n<ul class=\"{}\">\n{}</ul>\n",
                                     kShelfTitles.at(static_cast<size_t>(shelf)),
                                     is_plain ? "card files" : cards, items);
}

std::string write_volume_folder(std::span<const VolumeEntry> entries) {
  const std::string& path = entries.front().folder;
  std::string html = path.empty() ? "" : fmt::format("<h2>{}/</h2>\n", escaped(path));
  for (size_t shelf = 0; shelf < kShelfTitles.size(); ++shelf) {
    html += write_shelf(static_cast<Shelf>(shelf), entries);
  }
  return html;
}

}  // namespace

std::string write_volume_page(const VolumePage& page) {
  std::string body = fmt::format(
      "<header>\n<h1>{}</h1>\n<p class=\"soft\">{} · {}</p>\n</header>\n", escaped(page.title),
      escaped(page.kind), page.file_count == 0 ? "no files" : counted(page.file_count, "file"));
  body += write_damage_notice(page.warnings_name);
  const std::string pager = write_pager(page.paging);
  body += pager + "<main>\n";
  for (auto begin = page.entries.begin(); begin != page.entries.end();) {
    const auto end = std::find_if(begin, page.entries.end(), [&](const VolumeEntry& entry) {
      return entry.folder != begin->folder;
    });
    body += write_volume_folder({begin, end});
    begin = end;
  }
  return write_page(paged_title(page.title, page.paging), kVolumeRules, body + "</main>\n" + pager);
}

}  // namespace relicfs::index
