#pragma once

// How much memory a value keeps, for the cache's budget. The compiler finds the fields of a plain
// struct, so none can be missed. A class says it with a member `heap_bytes()`; any other type that
// may own memory does not compile.

#include <cstddef>
#include <memory>
#include <optional>
#include <ranges>
#include <string>
#include <type_traits>
#include <utility>
#include <variant>

namespace relicfs {

// The allocations that the values own.
template <typename... Values>
size_t heap_bytes(const Values&... values);

// With the value itself.
template <typename T>
size_t footprint(const T& value) {
  return sizeof value + heap_bytes(value);
}

namespace weighing {

constexpr size_t kAllocationOverhead = 16;
// The links of a map's or list's node.
constexpr size_t kNodeOverhead = 32;

constexpr size_t allocation(size_t bytes) {
  return bytes == 0 ? 0 : bytes + kAllocationOverhead;
}

struct AnyField {
  template <typename T>
  operator T() const;
};

// The most initialisers that T accepts. Were it wrong, the binding below would not compile.
template <typename T, typename... Fields>
consteval size_t count_fields() {
  if constexpr (requires { T{Fields{}..., AnyField{}}; }) {
    return count_fields<T, Fields..., AnyField>();
  } else {
    return sizeof...(Fields);
  }
}

template <typename T>
size_t of_fields(const T& value) {
  constexpr size_t kCount = count_fields<T>();
  if constexpr (kCount == 1) {
    const auto& [a] = value;
    return heap_bytes(a);
  } else if constexpr (kCount == 2) {
    const auto& [a, b] = value;
    return heap_bytes(a, b);
  } else if constexpr (kCount == 3) {
    const auto& [a, b, c] = value;
    return heap_bytes(a, b, c);
  } else if constexpr (kCount == 4) {
    const auto& [a, b, c, d] = value;
    return heap_bytes(a, b, c, d);
  } else if constexpr (kCount == 5) {
    const auto& [a, b, c, d, e] = value;
    return heap_bytes(a, b, c, d, e);
  } else if constexpr (kCount == 6) {
    const auto& [a, b, c, d, e, f] = value;
    return heap_bytes(a, b, c, d, e, f);
  } else if constexpr (kCount == 7) {
    const auto& [a, b, c, d, e, f, g] = value;
    return heap_bytes(a, b, c, d, e, f, g);
  } else if constexpr (kCount == 8) {
    const auto& [a, b, c, d, e, f, g, h] = value;
    return heap_bytes(a, b, c, d, e, f, g, h);
  } else if constexpr (kCount == 9) {
    const auto& [a, b, c, d, e, f, g, h, i] = value;
    return heap_bytes(a, b, c, d, e, f, g, h, i);
  } else if constexpr (kCount == 10) {
    const auto& [a, b, c, d, e, f, g, h, i, j] = value;
    return heap_bytes(a, b, c, d, e, f, g, h, i, j);
  } else if constexpr (kCount == 11) {
    const auto& [a, b, c, d, e, f, g, h, i, j, k] = value;
    return heap_bytes(a, b, c, d, e, f, g, h, i, j, k);
  } else if constexpr (kCount == 12) {
    const auto& [a, b, c, d, e, f, g, h, i, j, k, l] = value;
    return heap_bytes(a, b, c, d, e, f, g, h, i, j, k, l);
  } else if constexpr (kCount == 13) {
    const auto& [a, b, c, d, e, f, g, h, i, j, k, l, m] = value;
    return heap_bytes(a, b, c, d, e, f, g, h, i, j, k, l, m);
  } else if constexpr (kCount == 14) {
    const auto& [a, b, c, d, e, f, g, h, i, j, k, l, m, n] = value;
    return heap_bytes(a, b, c, d, e, f, g, h, i, j, k, l, m, n);
  } else if constexpr (kCount == 15) {
    const auto& [a, b, c, d, e, f, g, h, i, j, k, l, m, n, o] = value;
    return heap_bytes(a, b, c, d, e, f, g, h, i, j, k, l, m, n, o);
  } else if constexpr (kCount == 16) {
    const auto& [a, b, c, d, e, f, g, h, i, j, k, l, m, n, o, p] = value;
    return heap_bytes(a, b, c, d, e, f, g, h, i, j, k, l, m, n, o, p);
  } else {
    static_assert(sizeof(T) == 0, "split this struct, or give it a heap_bytes()");
  }
}

template <typename Container>
size_t of_container(const Container& values) {
  using Element = std::ranges::range_value_t<Container>;
  size_t total = 0;
  if constexpr (requires { values.capacity(); }) {
    total = allocation(values.capacity() * sizeof(Element));
  } else if constexpr (std::ranges::random_access_range<Container>) {
    total = values.size() * sizeof(Element);
  } else {
    total = values.size() * allocation(sizeof(Element) + kNodeOverhead);
  }
  if constexpr (!std::is_trivially_copyable_v<Element>) {
    for (const Element& value : values) {
      total += heap_bytes(value);
    }
  }
  return total;
}

template <typename T>
size_t of(const T& value) {
  if constexpr (requires { value.heap_bytes(); }) {
    return value.heap_bytes();
  } else if constexpr (std::is_trivially_copyable_v<T>) {
    return 0;
  } else if constexpr (std::ranges::range<T>) {
    return of_container(value);
  } else {
    static_assert(std::is_aggregate_v<T>, "give this class a heap_bytes()");
    return of_fields(value);
  }
}

inline size_t of(const std::string& text) {
  return allocation(text.capacity() > std::string().capacity() ? text.capacity() : 0);
}

template <typename T>
size_t of(const std::optional<T>& value) {
  return value ? heap_bytes(*value) : 0;
}

template <typename... Kinds>
size_t of(const std::variant<Kinds...>& value) {
  return std::visit([](const auto& kind) { return heap_bytes(kind); }, value);
}

template <typename First, typename Second>
size_t of(const std::pair<First, Second>& pair) {
  return heap_bytes(pair.first, pair.second);
}

// An interface without heap_bytes() is taken to hold next to nothing.
template <typename T>
size_t of(const std::shared_ptr<T>& shared) {
  if constexpr (std::is_abstract_v<T> && !requires { shared->heap_bytes(); }) {
    return 0;
  } else {
    return shared ? allocation(footprint(*shared)) : 0;
  }
}

template <typename T>
size_t of(const std::unique_ptr<T>& owned) {
  return owned ? allocation(footprint(*owned)) : 0;
}

}  // namespace weighing

template <typename... Values>
size_t heap_bytes(const Values&... values) {
  return (weighing::of(values) + ...);
}

}  // namespace relicfs
