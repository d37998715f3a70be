#include "codecs/uniform/sprite/screen_mode.h"

#include <algorithm>
#include <array>

namespace relicfs::uniform {
namespace {

constexpr PixelSize kFine{2, 2};
constexpr PixelSize kTall{2, 4};
constexpr PixelSize kCoarse{4, 4};
constexpr PixelSize kWide{4, 2};
constexpr PixelSize kNarrow{1, 2};
constexpr ScreenMode kTextOnly{.depth = 0};

// clang-format off
constexpr std::array<ScreenMode, 50> kScreenModes = {{
    {1, kTall},         {2, kCoarse}, {4, kCoarse, true}, kTextOnly,    {1, kTall, true},  // 0
    {2, kCoarse, true}, kTextOnly,    kTextOnly,          {2, kTall},   {4, kCoarse},      // 5
    {8, kCoarse, true}, {2, kTall},   {4, kTall},         {8, kCoarse}, {4, kTall},        // 10
    {8, kTall},         {4, kTall},   {4, kTall},         {1, kFine},   {2, kFine},        // 15
    {4, kFine},         {8, kFine},   {4, kNarrow},       {1, kFine},   {8, kTall},        // 20
    {1, kFine},         {2, kFine},   {4, kFine},         {8, kFine},   {1, kFine},        // 25
    {2, kFine},         {4, kFine},   {8, kFine},         {1, kTall},   {2, kTall},        // 30
    {4, kTall},         {8, kTall},   {1, kTall},         {2, kTall},   {4, kTall},        // 35
    {8, kTall},         {1, kTall},   {2, kTall},         {4, kTall},   {1, kTall},        // 40
    {2, kTall},         {4, kTall},   {8, kCoarse},       {4, kWide},   {8, kWide},        // 45
}};
// clang-format on

}  // namespace

std::optional<ScreenMode> find_screen_mode(uint32_t number) {
  if (number >= kScreenModes.size() || kScreenModes[number].depth == 0) {
    return std::nullopt;
  }
  return kScreenModes[number];
}

void repeat_to_square(Image& image, PixelSize pixel) {
  const int side = std::min(pixel.width, pixel.height);
  image.repeat_x = static_cast<size_t>(pixel.width / side);
  image.repeat_y = static_cast<size_t>(pixel.height / side);
}

}  // namespace relicfs::uniform
