#pragma once

#include <cstdint>

namespace relicfs {

// Who may do what with a file.
struct Access {
  uint32_t permissions = 0;
  uint32_t owner = 0;
  uint32_t group = 0;

  bool operator==(const Access&) const = default;
};

// Whether `now` may keep out someone whom `before` let in.
bool is_narrower(const Access& now, const Access& before);

// `access`, less its rights for each class of users that may hold someone who cannot read `other`.
Access narrowed_to(Access access, const Access& other);

// A folder as narrowed_to() should see it: passing through it stands for reading.
Access as_passage(Access folder);

}  // namespace relicfs
