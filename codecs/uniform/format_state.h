#pragma once

// The settings in force at a place in the text, and how a negative macro call puts them back.

#include <array>
#include <bitset>
#include <cstdint>

namespace relicfs::uniform {

class FormatState {
 public:
  // Font, spacing and ruler are numbers in the formatter's lists. All start at zero.
  enum Property : uint8_t {
    kBold,
    kItalic,
    kUnderline,
    kAlignment,
    kFont,
    kSpacing,
    kRuler,
    kRise,
    kCount,
  };

  // The state before a macro, and which parts of it the macro set.
  struct Saved {
    std::array<int32_t, kCount> values{};
    std::bitset<kCount> touched;
  };

  int32_t operator[](Property property) const { return now_.values[property]; }

  void set(Property property, int32_t value) {
    now_.values[property] = value;
    now_.touched.set(property);
  }

  template <typename Macro>
  Saved record(const Macro& macro) {
    const Saved outer = now_;
    now_.touched.reset();
    macro();
    const Saved saved{outer.values, now_.touched};
    now_.touched |= outer.touched;
    return saved;
  }

  // Leaves alone what the macro did not set, so that macros may overlap.
  void restore(const Saved& saved) {
    for (uint8_t property = 0; property < kCount; ++property) {
      if (saved.touched[property]) {
        set(static_cast<Property>(property), saved.values[property]);
      }
    }
  }

 private:
  Saved now_;
};

}  // namespace relicfs::uniform
