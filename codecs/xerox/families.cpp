#include "codecs/xerox/families.h"

#include <algorithm>
#include <array>

#include "codecs/support/ascii.h"

namespace relicfs::xerox {
namespace {

struct KnownFamily {
  std::string_view stored;
  Family family;
};

constexpr Family sans(std::string_view name) {
  return {name, Font::Family::kSans};
}

constexpr Family typewriter(std::string_view name) {
  return {name, Font::Family::kMono, Repertoire::kTypewriter};
}

constexpr Family drawing(std::string_view name) {
  return {.name = name, .is_drawing = true};
}

constexpr auto kKnownFamilies = std::to_array<KnownFamily>({
    {"timesroman", {"Times Roman"}},
    {"timesromand", {"Times Roman"}},
    {"math", {"Math", Font::Family::kSerif, Repertoire::kMath}},
    {"hippo", {"Hippo", Font::Family::kSerif, Repertoire::kGreek}},
    {"helvetica", sans("Helvetica")},
    {"helveticad", sans("Helvetica")},
    {"ohelvetica", sans("Helvetica")},
    {"logo", sans("Logo")},
    {"cream", sans("Cream")},
    {"gacha", typewriter("Gacha")},
    {"sail", typewriter("Sail")},
    {"snail", typewriter("Snail")},
    {"hytype", typewriter("HyType")},
    {"elite", typewriter("Elite")},
    {"lettergothic", typewriter("Letter Gothic")},
    {"lpt", typewriter("LPT")},
    {"telex", typewriter("Telex")},
    {"titan", typewriter("Titan")},
    {"titanlegal", typewriter("Titan Legal")},
    {"gates", drawing("Gates")},
    {"template", drawing("Template")},
    {"arrows", drawing("Arrows")},
    {"arrowstwo", drawing("Arrows")},
});

}  // namespace

Family family_of(std::string_view stored) {
  const auto* known = std::ranges::find_if(
      kKnownFamilies, [&](const KnownFamily& each) { return ascii::iequals(each.stored, stored); });
  return known == kKnownFamilies.end() ? Family() : known->family;
}

}  // namespace relicfs::xerox
