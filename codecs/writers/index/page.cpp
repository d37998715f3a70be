#include "codecs/writers/index/page.h"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <set>
#include <utility>

#include "codecs/support/ascii.h"
#include "codecs/writers/clean_text.h"

namespace relicfs::index {
namespace {

// 'self' does not match file: in every browser.
constexpr std::string_view kPageOpening = R"(<!DOCTYPE html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'; base-uri 'none'; form-action 'none'; img-src data: 'self' file:">
<meta name="viewport" content="width=device-width,initial-scale=1">
)";

constexpr std::string_view kSharedRules =
    R"(:root{color-scheme:light dark;--desk:#f4f2ee;--card:#fff;--ink:#1f2124;--soft:#5f636a;--line:#dedad2;--link:#1a56b0;--lit:#eaf1fc;--note:#fdf1d3;-webkit-text-size-adjust:100%;text-size-adjust:100%}
@media(prefers-color-scheme:dark){:root{--desk:#16181b;--card:#212429;--ink:#e6e6e3;--soft:#a4a9b1;--line:#393d45;--link:#8db8f7;--lit:#29344a;--note:#453a1b}}
*{box-sizing:border-box}
body{max-width:54rem;margin:0 auto;padding:1rem clamp(.6rem,3vw,1.5rem) 3rem;font:1rem/1.45 system-ui,sans-serif;color:var(--ink);background:var(--desk);overflow-wrap:anywhere}
h1{margin:.6rem 0 .2rem;font-size:clamp(1.3rem,4.5vw,1.7rem);line-height:1.25}
h2{margin:1.6rem 0 .5rem;font-size:1.05rem}
a{color:var(--link);text-decoration:none}p a,small a{text-decoration:underline}
ul{margin:0;padding:0;list-style:none}
small,time,.soft{color:var(--soft)}small,time{font-size:.85rem}time{white-space:nowrap}
header p{margin:0 0 1rem}
.card{margin:0 0 .5rem;background:var(--card);border:1px solid var(--line);border-radius:.6rem;overflow:hidden}
.notice{margin:.8rem 0;padding:.6rem .9rem;border-radius:.6rem;background:var(--note)}
nav{display:flex;flex-wrap:wrap;gap:.35rem;align-items:center;margin:.8rem 0}
nav>a,nav>b,nav>.off{min-width:2.6rem;padding:.5rem .7rem;border:1px solid var(--line);border-radius:.5rem;background:var(--card);text-align:center}
nav>b{color:var(--card);background:var(--link);border-color:var(--link)}nav>.off{color:var(--soft);background:none}
nav>a:hover{background:var(--lit)}
@media print{nav{display:none}}
)";

}  // namespace

std::string escaped(std::string_view text) {
  std::string html;
  append_clean(html, text, TextTarget::kHtml);
  return html;
}

std::string url_of(std::string_view path) {
  std::string url;
  for (const char c : path) {
    if (ascii::is_alnum(c) || std::string_view("/-._~").find(c) != std::string_view::npos) {
      url += c;
    } else {
      url += fmt::format("%{:02X}", static_cast<uint8_t>(c));
    }
  }
  return url;
}

std::string counted(uint64_t count, std::string_view noun) {
  constexpr size_t kGroup = 3;
  std::string digits = std::to_string(count);
  for (size_t end = digits.size(); end > kGroup; end -= kGroup) {
    digits.insert(end - kGroup, 1, ',');
  }
  return fmt::format("{} {}{}", digits, noun, count == 1 ? "" : "s");
}

std::string size_in_words(uint64_t bytes) {
  constexpr double kStep = 1000;
  constexpr auto kUnits = std::to_array<std::string_view>({"kB", "MB", "GB", "TB"});
  auto amount = static_cast<double>(bytes) / kStep;
  if (amount < 1) {
    return counted(bytes, "byte");
  }
  size_t unit = 0;
  for (; amount >= kStep && unit + 1 < kUnits.size(); ++unit) {
    amount /= kStep;
  }
  return fmt::format("{:.{}f} {}", amount, amount < 10 ? 1 : 0, kUnits.at(unit));
}

std::string time_element(const CivilTime& time, bool with_time_of_day) {
  constexpr auto kMonthNames = std::to_array<std::string_view>(
      {"Jan", "Feb", "Mar", "Apr", "May", "Jun", "Jul", "Aug", "Sep", "Oct", "Nov", "Dec"});
  return fmt::format(R"(<time datetime="{:04}-{:02}-{:02}">{} {} {}{}</time>)", time.year,
                     time.month, time.day, time.day,
                     kMonthNames.at(static_cast<size_t>(time.month - 1)), time.year,
                     with_time_of_day ? fmt::format(", {:02}:{:02}", time.hour, time.minute) : "");
}

std::string_view picture_type_of(std::string_view name) {
  constexpr auto kTypes = std::to_array<std::pair<std::string_view, std::string_view>>({
      {".png", "image/png"},
      {".gif", "image/gif"},
      {".jpg", "image/jpeg"},
      {".jpeg", "image/jpeg"},
      {".bmp", "image/bmp"},
      {".webp", "image/webp"},
  });
  for (const auto& [suffix, type] : kTypes) {
    if (ascii::iends_with(name, suffix)) {
      return type;
    }
  }
  return {};
}

bool is_web_page(std::string_view name) {
  constexpr auto kSuffixes = std::to_array<std::string_view>(
      {".html", ".htm", ".shtml", ".xhtml", ".xht", ".svg", ".svgz", ".xml", ".mht", ".mhtml"});
  return std::ranges::any_of(
      kSuffixes, [&](std::string_view suffix) { return ascii::iends_with(name, suffix); });
}

std::string write_pager(const Paging& paging) {
  if (paging.count <= 1) {
    return {};
  }
  std::set<size_t> pages = {0, paging.page, paging.count - 1};
  for (size_t step = 1; step < paging.count; step = step == 1 ? 2 : step * 5) {
    if (step <= paging.page) {
      pages.insert(paging.page - step);
    }
    if (paging.page + step < paging.count) {
      pages.insert(paging.page + step);
    }
  }
  const auto link = [&](size_t page, std::string_view attributes, std::string_view text) {
    return fmt::format(R"(<a href="{}"{}>{}</a>)", url_of(paging.name_of(page)), attributes, text);
  };
  std::string html = R"(<nav aria-label="Pages">)";
  html += paging.page > 0 ? link(paging.page - 1, R"( rel="prev")", "‹ Previous") : "";
  size_t expected = 0;
  for (const size_t page : pages) {
    html += page == expected ? "" : R"(<span class="soft">…</span>)";
    html += page == paging.page ? fmt::format(R"(<b aria-current="page">{}</b>)", page + 1)
                                : link(page, "", std::to_string(page + 1));
    expected = page + 1;
  }
  html += paging.page + 1 < paging.count ? link(paging.page + 1, R"( rel="next")", "Next ›") : "";
  return html + "</nav>\n";
}

std::string write_notice(std::string_view html) {
  return fmt::format("<p class=\"notice\">{}</p>\n", html);
}

std::string write_damage_notice(std::string_view warnings_name) {
  if (warnings_name.empty()) {
    return {};
  }
  return write_notice(
      fmt::format(R"(Something here is damaged or in doubt. <a href="{}">See what it is.</a>)",
                  url_of(warnings_name)));
}

std::string paged_title(std::string_view title, const Paging& paging) {
  return paging.count == 1 ? std::string(title)
                           : fmt::format("{}, page {} of {}", title, paging.page + 1, paging.count);
}

std::string write_page(std::string_view title, std::string_view rules, std::string_view body) {
  return fmt::format(
      "{}<title>{}</title>\n<style>\n{}{}</style>\n</head>\n<body>\n{}</body>\n</html>\n",
      kPageOpening, escaped(title), kSharedRules, rules, body);
}

}  // namespace relicfs::index
