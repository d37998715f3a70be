#include "codecs/bravo/file_name.h"

#include "codecs/support/ascii.h"

namespace relicfs::bravo {
namespace {

std::string_view without_version(std::string_view name, std::string_view marks) {
  size_t end = name.size();
  while (end > 0 && ascii::is_digit(name[end - 1])) {
    --end;
  }
  const bool is_version =
      end > 0 && end < name.size() && marks.find(name[end - 1]) != std::string_view::npos;
  return is_version ? name.substr(0, end - 1) : name;
}

}  // namespace

bool has_server_version(std::string_view name) {
  return without_version(name, "!").size() != name.size();
}

bool has_extension(std::string_view name, std::string_view extension) {
  return ascii::iends_with(ascii::trim_right(without_version(name, "!.;"), "$."), extension);
}

}  // namespace relicfs::bravo
