#pragma once

// The names that relicfs makes. All can be copied to exFAT or SMB.

#include <string>
#include <string_view>
#include <unordered_map>

namespace relicfs {

// Of the folder beside a file that passes through.
constexpr std::string_view kContentsSuffix = ".contents";

// "image-001-Title.png" for index 0. The label, and its dash, may be absent.
std::string numbered_name(std::string_view kind, size_t index, std::string_view label,
                          std::string_view extension);

// `name`, changed only as far as needed: what other filesystems refuse becomes "_".
std::string portable_name(std::string_view name);

// Hands out portable names that differ by more than letter case.
class UniqueNames {
 public:
  // `name` and `suffix`, with "~2", "~3" and so on between them for a repeat.
  std::string claim(std::string_view name, std::string_view suffix = {});

 private:
  // For each folded name that is taken, the number of its last repeat.
  std::unordered_map<std::string, size_t> taken_;
};

}  // namespace relicfs
