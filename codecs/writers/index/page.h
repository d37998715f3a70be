#pragma once

// What all pages of the view `index` share.

#include <cstddef>
#include <cstdint>
#include <functional>
#include <string>
#include <string_view>

#include "codecs/support/calendar.h"

namespace relicfs::index {

// A source's text, safe as an element's text and inside double quotes.
std::string escaped(std::string_view text);

// The relative URL of a file. Only "/" keeps a meaning, so no name can pass for a scheme.
std::string url_of(std::string_view path);

// "1 message", "1,200 messages".
std::string counted(uint64_t count, std::string_view noun);
std::string size_in_words(uint64_t bytes);
// "5 Jun 1984", with "08:15" after it if wanted, as a <time> element.
std::string time_element(const CivilTime& time, bool with_time_of_day);

// Whether every browser shows a file of this name as a picture, and runs nothing in it.
// Gives the media type, or nothing.
std::string_view picture_type_of(std::string_view name);

// Whether a browser would run the scripts in a file of this name, and fetch what it refers to.
bool is_web_page(std::string_view name);

// One of the pages that a long list is split into.
struct Paging {
  size_t page = 0;
  size_t count = 1;
  std::function<std::string(size_t page)> name_of;
};

// Links to a few other pages, by which any is a few steps away. Empty if there is only one.
std::string write_pager(const Paging& paging);

// A notice that something is damaged or left out. `html` is not escaped.
std::string write_notice(std::string_view html);

// Leads to the file that tells of damage. Empty if `warnings_name` is.
std::string write_damage_notice(std::string_view warnings_name);

// "RMAIL, page 2 of 7".
std::string paged_title(std::string_view title, const Paging& paging);

// `body` is HTML, and `rules` are the CSS that it needs beyond that of every page.
std::string write_page(std::string_view title, std::string_view rules, std::string_view body);

}  // namespace relicfs::index
