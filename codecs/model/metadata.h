#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <utility>
#include <variant>
#include <vector>

namespace relicfs {

// Named facts about a source, in the order in which they were first set. Text is UTF-8.
class Metadata {
 public:
  using List = std::vector<std::string>;
  using Table = std::vector<std::pair<std::string, std::string>>;
  using Value = std::variant<std::string, int64_t, bool, List, Table>;
  using Field = std::pair<std::string, Value>;

  void set(std::string_view key, Value value);

  // Null if the key is absent or holds another type.
  template <typename T>
  const T* get(std::string_view key) const {
    for (const auto& [name, value] : fields_) {
      if (name == key) {
        return std::get_if<T>(&value);
      }
    }
    return nullptr;
  }

  const std::vector<Field>& fields() const { return fields_; }
  size_t heap_bytes() const;

 private:
  std::vector<Field> fields_;
};

}  // namespace relicfs
