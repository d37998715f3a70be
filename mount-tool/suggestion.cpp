#include "mount-tool/suggestion.h"

#include <fmt/format.h>

#include <algorithm>
#include <vector>

#include "codecs/support/ascii.h"

namespace relicfs {
namespace {

constexpr size_t kLongestSuggestedFor = 32;
constexpr size_t kShortestBeginning = 3;
// In a shorter word, two slips make another word.
constexpr size_t kShortestWithTwoSlips = 6;

// A slip is a letter that is missing, extra, wrong, or swapped with the next.
size_t slips_between(std::string_view typed, std::string_view name) {
  std::vector slips(typed.size() + 1, std::vector<size_t>(name.size() + 1));
  for (size_t t = 0; t <= typed.size(); ++t) {
    for (size_t n = 0; n <= name.size(); ++n) {
      if (t == 0 || n == 0) {
        slips[t][n] = t + n;
        continue;
      }
      slips[t][n] = std::min({slips[t - 1][n] + 1, slips[t][n - 1] + 1,
                              slips[t - 1][n - 1] + (typed[t - 1] == name[n - 1] ? 0 : 1)});
      if (t > 1 && n > 1 && typed[t - 1] == name[n - 2] && typed[t - 2] == name[n - 1]) {
        slips[t][n] = std::min(slips[t][n], slips[t - 2][n - 2] + 1);
      }
    }
  }
  return slips[typed.size()][name.size()];
}

}  // namespace

std::string suggestion_for(std::string_view typed, std::span<const std::string_view> names,
                           std::string_view prefix) {
  if (typed.size() < 2 || typed.size() > kLongestSuggestedFor) {
    return {};
  }
  const std::string word = ascii::lowered(typed);
  const size_t allowed = word.size() < kShortestWithTwoSlips ? 1 : 2;
  size_t fewest = allowed + 1;
  std::string_view best;
  for (const std::string_view name : names) {
    const bool begins = word.size() >= kShortestBeginning && name.starts_with(word);
    const size_t slips = std::min(slips_between(word, name), begins ? allowed : fewest);
    if (slips < fewest) {
      fewest = slips;
      best = name;
    }
  }
  return best.empty() ? "" : fmt::format("; did you mean {}{}?", prefix, best);
}

}  // namespace relicfs
