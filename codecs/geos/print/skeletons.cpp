#include "codecs/geos/print/skeletons.h"

#include <algorithm>
#include <array>

namespace relicfs::geos {
namespace {

constexpr std::array kSkeletons{
    Skeleton{U'!', 1, "40-48 4c"},
    Skeleton{U'"', 3, "00-03 80-83"},
    Skeleton{U'#', 8, "31-2b 61-5b 04-84 08-88"},
    Skeleton{U'$', 6, "83|41>03|46>89|4b>09 40-4d"},
    Skeleton{U'%', 10, "20>32|25>02|20 67>8a|6c>5a|67 70-1c"},
    Skeleton{U'&', 8, "8c-13 13|30>53 53-08 08|3c>87"},
    Skeleton{U'\'', 1, "40-43"},
    Skeleton{U'(', 3, "80>07|8e"},
    Skeleton{U')', 3, "00>87|0e"},
    Skeleton{U'*', 6, "41-49 03-87 83-07"},
    Skeleton{U'+', 7, "43-4b 07-87"},
    Skeleton{U',', 2, "8b-8c-0e"},
    Skeleton{U'-', 5, "08-88"},
    Skeleton{U'.', 1, "4c"},
    Skeleton{U'/', 6, "80-0c"},
    Skeleton{U'0', 6, "40>85-87|4c>07-05|40"},
    Skeleton{U'1', 3, "02-80-8c"},
    Skeleton{U'2', 6, "03|40>83 83|66-0b-0c-8c"},
    Skeleton{U'3', 6, "02|40>83|46-36 46>89|4c>0a"},
    Skeleton{U'4', 7, "6c-60-09-89"},
    Skeleton{U'5', 6, "70-10-05-45>88|4c>0a"},
    Skeleton{U'6', 6, "70-50>06-08|4c>88|45>08"},
    Skeleton{U'7', 6, "00-80-3c"},
    Skeleton{U'8', 6, "40>83|46>03|40 46>89|4c>09|46"},
    Skeleton{U'9', 6, "1c-3c>86-84|40>04|47>84"},
    Skeleton{U':', 1, "45 4c"},
    Skeleton{U';', 2, "85 8b-8c-0e"},
    Skeleton{U'<', 6, "83-07-8b"},
    Skeleton{U'=', 6, "05-85 09-89"},
    Skeleton{U'>', 6, "03-87-0b"},
    Skeleton{U'?', 6, "03|40>83|46-48 4c"},
    Skeleton{U'@', 10, "7c-4c>06|40>86|69-63-43>26|49-69"},
    Skeleton{U'A', 9, "0c-40-8c 28-68"},
    Skeleton{U'B', 7, "00-0c 00-40>73|46-06 46>89|4c-0c"},
    Skeleton{U'C', 8, "83|40>06|4c>89"},
    Skeleton{U'D', 8, "00-0c 00-30>86|3c-0c"},
    Skeleton{U'E', 6, "00-0c 00-80 06-76 0c-8c"},
    Skeleton{U'F', 6, "00-0c 00-80 06-76"},
    Skeleton{U'G', 8, "82|40>06|4c>89-86-56"},
    Skeleton{U'H', 7, "00-0c 80-8c 06-86"},
    Skeleton{U'I', 1, "40-4c"},
    Skeleton{U'J', 5, "80-89|4c>09"},
    Skeleton{U'K', 7, "00-0c 80-07 35-8c"},
    Skeleton{U'L', 6, "00-0c 0c-8c"},
    Skeleton{U'M', 10, "0c-00-4b-80-8c"},
    Skeleton{U'N', 7, "0c-00-8c-80"},
    Skeleton{U'O', 9, "40>86|4c>06|40"},
    Skeleton{U'P', 7, "00-0c 00-40>83|47-07"},
    Skeleton{U'Q', 9, "40>86|4c>06|40 59-8d"},
    Skeleton{U'R', 7, "00-0c 00-40>83|46-06 46-8c"},
    Skeleton{U'S', 7, "82|40>03|46>89|4c>0a"},
    Skeleton{U'T', 8, "00-80 40-4c"},
    Skeleton{U'U', 7, "00-08|4c>88-80"},
    Skeleton{U'V', 9, "00-4c-80"},
    Skeleton{U'W', 13, "00-2c-41-6c-80"},
    Skeleton{U'X', 8, "00-8c 80-0c"},
    Skeleton{U'Y', 8, "00-47-80 47-4c"},
    Skeleton{U'Z', 7, "00-80-0c-8c"},
    Skeleton{U'[', 3, "80-00-0e-8e"},
    Skeleton{U'\\', 6, "00-8c"},
    Skeleton{U']', 3, "00-80-8e-0e"},
    Skeleton{U'^', 6, "04-40-84"},
    Skeleton{U'`', 2, "00-82"},
    Skeleton{U'a', 6, "14-44>87-8c 87-47>0a|3c-5c>89"},
    Skeleton{U'b', 6, "00-0c 08|44>88|4c>08"},
    Skeleton{U'c', 6, "86|44>08|4c>8a"},
    Skeleton{U'd', 6, "80-8c 88|44>08|4c>88"},
    Skeleton{U'e', 6, "08-88|44>08|4c-7c"},
    Skeleton{U'f', 4, "80>33-3c 04-84"},
    Skeleton{U'g', 6, "84-8d|4g-1g 88|44>08|4c>88"},
    Skeleton{U'h', 6, "00-0c 08|44>87-8c"},
    Skeleton{U'i', 1, "44-4c 41"},
    Skeleton{U'j', 2, "84-8e|0g 81"},
    Skeleton{U'k', 6, "00-0c 74-09 38-8c"},
    Skeleton{U'l', 1, "40-4c"},
    Skeleton{U'm', 10, "04-0c 07|24>47-4c 47|64>87-8c"},
    Skeleton{U'n', 6, "04-0c 08|44>87-8c"},
    Skeleton{U'o', 7, "44>88|4c>08|44"},
    Skeleton{U'p', 6, "04-0g 08|44>88|4c>08"},
    Skeleton{U'q', 6, "84-8g 88|44>08|4c>88"},
    Skeleton{U'r', 4, "04-0c 08|84"},
    Skeleton{U's', 6, "74-44>06|48>8a|4c-1c"},
    Skeleton{U't', 4, "31-3a|8c 04-84"},
    Skeleton{U'u', 6, "04-09|4c>88 84-8c"},
    Skeleton{U'v', 7, "04-4c-84"},
    Skeleton{U'w', 11, "04-2c-45-6c-84"},
    Skeleton{U'x', 7, "04-8c 84-0c"},
    Skeleton{U'y', 7, "04-4c 84-4c-3f|0g"},
    Skeleton{U'z', 6, "04-84-0c-8c"},
    Skeleton{U'{', 4, "80>42-45|07>49-4c|8e"},
    Skeleton{U'|', 1, "40-4e"},
    Skeleton{U'}', 4, "00>42-45|87>49-4c|0e"},
    Skeleton{U'~', 7, "08|26-68>86"},
    Skeleton{U'ı', 1, "44-4c"},
    Skeleton{U'ß', 6, "0c-03|40>73|45>89|4c-3c"},
    Skeleton{U'æ', 10, "14-24>47-4a|2c>0a|28-88|64>47 4a|6c-8c"},
    Skeleton{U'Æ', 11, "0c-30-80 40-4c-8c 46-76 18-48"},
    Skeleton{U'§', 6, "70-40>02|44>87|4a 44>07|4a>8c|4e-1e"},
    Skeleton{U'£', 6, "82|50>23-2a|0c-8c 06-56"},
    Skeleton{U'¤', 7, "44>77|4a>17|44 03-25 83-65 0b-29 8b-69"},
    Skeleton{U'°', 4, "40>82|44>02|40"},
    Skeleton{U'µ', 6, "04-0g 09|4c>88 84-8c"},
    Skeleton{U'¡', 1, "43 46-4f"},
    Skeleton{U'¿', 6, "43 46-49>0c|4f>8c"},
    Skeleton{U'¨', 4, "00 80"},
    Skeleton{U'´', 2, "80-02"},
    Skeleton{U'˝', 5, "30-02 80-52"},
    Skeleton{U'•', 3, "45>87|49>07|45 47"},
    Skeleton{U'¥', 8, "00-46-80 46-4c 17-77 1a-7a"},
    Skeleton{U'₩', 13, "00-2c-41-6c-80 06-86"},
    Skeleton{U'‾', 8, "00-80"},
};

constexpr std::array kFixedWidthSkeletons{
    Skeleton{U'1', 6, "12-40-4c 0c-8c"},    Skeleton{U'I', 6, "00-80 40-4c 0c-8c"},
    Skeleton{U'f', 7, "80-60>33-3c 04-74"}, Skeleton{U'i', 6, "14-44-4c 0c-8c 41"},
    Skeleton{U'j', 5, "34-84-8d|4g-0g 81"}, Skeleton{U'l', 6, "10-40-4c 0c-8c"},
    Skeleton{U'r', 6, "04-0c 08|54>86"},    Skeleton{U't', 7, "31-39|6c-8c 04-74"},
};

constexpr std::string_view kDiaeresis = "21 61";
constexpr std::string_view kAcute = "60-41";
constexpr std::string_view kGrave = "20-41";
constexpr std::string_view kCircumflex = "21-40-61";
constexpr std::string_view kCaron = "20-41-60";
constexpr std::string_view kRing = "40-61-43-21-40";
constexpr std::string_view kTilde = "11-30-51-70";
constexpr std::string_view kCedilla = "4c-5e-3g";

constexpr std::array kMarkedLetters{
    MarkedLetter{U'ä', 'a', kDiaeresis},      MarkedLetter{U'ë', 'e', kDiaeresis},
    MarkedLetter{U'ï', 'i', kDiaeresis},      MarkedLetter{U'ö', 'o', kDiaeresis},
    MarkedLetter{U'ü', 'u', kDiaeresis},      MarkedLetter{U'ÿ', 'y', kDiaeresis},
    MarkedLetter{U'Ä', 'A', kDiaeresis},      MarkedLetter{U'Ë', 'E', kDiaeresis},
    MarkedLetter{U'Ö', 'O', kDiaeresis},      MarkedLetter{U'Ü', 'U', kDiaeresis},
    MarkedLetter{U'á', 'a', kAcute},          MarkedLetter{U'é', 'e', kAcute},
    MarkedLetter{U'í', 'i', kAcute},          MarkedLetter{U'ó', 'o', kAcute},
    MarkedLetter{U'ú', 'u', kAcute},          MarkedLetter{U'Á', 'A', kAcute},
    MarkedLetter{U'É', 'E', kAcute},          MarkedLetter{U'à', 'a', kGrave},
    MarkedLetter{U'è', 'e', kGrave},          MarkedLetter{U'ì', 'i', kGrave},
    MarkedLetter{U'ò', 'o', kGrave},          MarkedLetter{U'ù', 'u', kGrave},
    MarkedLetter{U'À', 'A', kGrave},          MarkedLetter{U'È', 'E', kGrave},
    MarkedLetter{U'â', 'a', kCircumflex},     MarkedLetter{U'ê', 'e', kCircumflex},
    MarkedLetter{U'î', 'i', kCircumflex},     MarkedLetter{U'ô', 'o', kCircumflex},
    MarkedLetter{U'û', 'u', kCircumflex},     MarkedLetter{U'å', 'a', kRing},
    MarkedLetter{U'Å', 'A', kRing},           MarkedLetter{U'ã', 'a', kTilde},
    MarkedLetter{U'ñ', 'n', kTilde},          MarkedLetter{U'õ', 'o', kTilde},
    MarkedLetter{U'Ã', 'A', kTilde},          MarkedLetter{U'Ñ', 'N', kTilde},
    MarkedLetter{U'Õ', 'O', kTilde},          MarkedLetter{U'ć', 'c', kAcute},
    MarkedLetter{U'Ć', 'C', kAcute},          MarkedLetter{U'č', 'c', kCaron},
    MarkedLetter{U'š', 's', kCaron},          MarkedLetter{U'ž', 'z', kCaron},
    MarkedLetter{U'Č', 'C', kCaron},          MarkedLetter{U'Š', 'S', kCaron},
    MarkedLetter{U'Ž', 'Z', kCaron},          MarkedLetter{U'đ', 'd', "42-82", false},
    MarkedLetter{U'Đ', 'D', "06-46", false},  MarkedLetter{U'ç', 'c', kCedilla, false},
    MarkedLetter{U'Ç', 'C', kCedilla, false}, MarkedLetter{U'ø', 'o', "84-0c", false},
    MarkedLetter{U'Ø', 'O', "80-0c", false},
};

template <typename Entry, size_t kCount>
const Entry* entry_for(char32_t character, const std::array<Entry, kCount>& entries) {
  const auto found = std::ranges::find(entries, character, &Entry::character);
  return found == entries.end() ? nullptr : &*found;
}

}  // namespace

const Skeleton* find_skeleton(char32_t character, bool is_fixed_width) {
  const Skeleton* wide = is_fixed_width ? entry_for(character, kFixedWidthSkeletons) : nullptr;
  return wide != nullptr ? wide : entry_for(character, kSkeletons);
}

const MarkedLetter* find_marked_letter(char32_t character) {
  return entry_for(character, kMarkedLetters);
}

}  // namespace relicfs::geos
