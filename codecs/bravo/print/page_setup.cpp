#include "codecs/bravo/print/page_setup.h"

#include <algorithm>
#include <cmath>
#include <string>

#include "codecs/support/ascii.h"

namespace relicfs::bravo {
namespace {

constexpr int32_t kMostColumns = 16;
constexpr std::string_view kNotOnFirstPage = "not-on-first-page";

struct Quantity {
  double value = 0;
  bool has_point = false;
  // What follows the number.
  std::string_view unit;
};

std::optional<Quantity> read_quantity(std::string_view text) {
  constexpr double kLargestQuantity = 1'000'000;
  // Authors also typed the minus sign of the text fonts.
  const bool is_negative = text.starts_with('-') || text.starts_with('\x18');
  text.remove_prefix(is_negative ? 1 : 0);
  const std::string_view number = text.substr(0, text.find_first_not_of("0123456789."));
  if (std::ranges::none_of(number, ascii::is_digit)) {
    return std::nullopt;
  }
  Quantity quantity{.unit = ascii::trim_left(text.substr(number.size()))};
  double place = 1;
  for (const char digit : number) {
    if (digit == '.') {
      quantity.has_point = true;
    } else if (quantity.has_point) {
      place /= 10;
      quantity.value += (digit - '0') * place;
    } else {
      quantity.value = std::min((quantity.value * 10) + (digit - '0'), kLargestQuantity);
    }
  }
  quantity.value *= is_negative ? -1 : 1;
  return quantity;
}

double inches_of(const Quantity& distance) {
  constexpr double kCentimetresPerInch = 2.54;
  const std::string_view unit = distance.unit;
  if (unit.starts_with("cm")) {
    return distance.value / kCentimetresPerInch;
  }
  const bool is_inches = unit.starts_with('"') || unit.starts_with("''") ||
                         unit.starts_with("in") || (distance.has_point && !unit.starts_with("pt"));
  return is_inches ? distance.value : distance.value / kPointsPerInch;
}

// A line of the profile, whose fields come in any order.
class Fields {
 public:
  explicit Fields(std::string_view line) : line_(ascii::lowered(line)) {}

  bool has(std::string_view word) const { return line_.find(word) != std::string::npos; }
  bool has_after(std::string_view word, std::string_view earlier) const {
    return line_.find(word, has(earlier) ? line_.find(earlier) : 0) != std::string::npos;
  }
  bool says_no() const { return line_.starts_with("no") && !line_.starts_with("not"); }

  // No label means the start of the line.
  std::optional<int32_t> number(std::string_view label = "") const {
    const std::optional<Quantity> found = quantity(label);
    return found && found->value >= 0 ? std::optional(static_cast<int32_t>(found->value))
                                      : std::nullopt;
  }
  std::optional<int32_t> micas(std::string_view label) const {
    return distance(label, kMicasPerInch, kPaperWidthInMicas);
  }
  std::optional<int32_t> points(std::string_view label) const {
    return distance(label, kPointsPerInch, kPaperHeightInPoints);
  }

 private:
  std::optional<Quantity> quantity(std::string_view label) const {
    const size_t at = line_.find(label);
    if (at == std::string::npos) {
      return std::nullopt;
    }
    return read_quantity(ascii::trim_left(std::string_view(line_).substr(at + label.size())));
  }

  std::optional<int32_t> distance(std::string_view label, int32_t per_inch, int32_t most) const {
    const std::optional<Quantity> found = quantity(label);
    if (!found) {
      return std::nullopt;
    }
    return static_cast<int32_t>(
        std::lround(std::clamp<double>(inches_of(*found) * per_inch, -most, most)));
  }

  std::string line_;
};

// Below zero, a distance counts from the far edge.
int32_t from_near_edge(int32_t distance, int32_t size) {
  return distance < 0 ? size + distance : distance;
}

void read_page_numbers(const Fields& fields, PageSetup& setup) {
  constexpr std::string_view kFirstPage = "first page:";
  using Numerals = PageNumbers::Numerals;
  PageNumbers& numbers = setup.page_numbers;
  numbers.shown = !fields.says_no();
  numbers.right = from_near_edge(fields.micas("x:").value_or(numbers.right), kPaperWidthInMicas);
  numbers.top = from_near_edge(fields.points("y:").value_or(numbers.top), kPaperHeightInPoints);
  if (const std::optional<int32_t> first = fields.number(kFirstPage)) {
    numbers.first = *first;
    numbers.on_first_page = setup.heads.on_first_page = true;
  }
  numbers.on_first_page &= !fields.has_after(kNotOnFirstPage, kFirstPage);
  if (fields.has("roman")) {
    numbers.numerals = fields.has("uppercase") ? Numerals::kCapitalRoman : Numerals::kRoman;
  }
}

void read_line_numbers(const Fields& fields, LineNumbers& numbers) {
  numbers.shown = !fields.says_no();
  numbers.restart_on_each_page = fields.has("page-relative");
  numbers.modulus = std::max(fields.number("modulus:").value_or(numbers.modulus), 1);
  numbers.first = fields.number("first line:").value_or(numbers.first);
}

void read_columns(const Fields& fields, PageSetup& setup) {
  setup.columns = std::clamp(fields.number().value_or(1), 1, kMostColumns);
  setup.edge = std::max(fields.micas("edge margin:").value_or(setup.edge), 0);
  setup.gutter = std::max(fields.micas("between columns:").value_or(setup.gutter), 0);
  if (setup.column_pitch() <= setup.gutter) {
    setup.columns = 1;
  }
}

void read_margins(const Fields& fields, PageSetup& setup) {
  if (const std::optional<int32_t> top = fields.points("top:")) {
    setup.top = kPaperHeightInPoints - std::max(*top, 0);
  }
  setup.bottom = std::max(fields.points("bottom:").value_or(setup.bottom), 0);
  if (const std::optional<int32_t> binding = fields.micas("binding:")) {
    setup.binding = *binding;
    setup.is_two_sided = true;
  }
}

void read_heading(const ProfileLine& line, const Fields& fields, std::optional<size_t> head,
                  PageSetup& setup) {
  if (line.key != ProfileKey::kEvenHeading) {
    setup.heads.odd = head;
  }
  if (line.key != ProfileKey::kOddHeading) {
    setup.heads.even = head;
  }
  setup.is_two_sided |= line.key != ProfileKey::kHeading;
  setup.heads.on_first_page &= !fields.has(kNotOnFirstPage);
}

void read_setting(const ProfileLine& line, std::optional<size_t> head, PageSetup& setup) {
  const Fields fields(line.fields);
  switch (line.key) {
    case ProfileKey::kPageNumbers:
      return read_page_numbers(fields, setup);
    case ProfileKey::kLineNumbers:
      return read_line_numbers(fields, setup.line_numbers);
    case ProfileKey::kColumns:
      return read_columns(fields, setup);
    case ProfileKey::kMargins:
      return read_margins(fields, setup);
    case ProfileKey::kHeading:
    case ProfileKey::kOddHeading:
    case ProfileKey::kEvenHeading:
      return read_heading(line, fields, head, setup);
    case ProfileKey::kPrivateDataStamp:
      // It was printed only for someone who gave a password.
      return;
  }
}

}  // namespace

PageSetup read_page_setup(const Manuscript& manuscript) {
  PageSetup setup{.edge = static_cast<int32_t>(manuscript.settings.left)};
  const std::vector<ProfilePart>& parts = manuscript.profile.parts;
  for (size_t index = 0; index < parts.size(); ++index) {
    const size_t next = index + 1;
    for (const ProfileLine& line : parts[index].settings) {
      read_setting(line, next < parts.size() ? std::optional(next) : std::nullopt, setup);
    }
  }
  return setup;
}

}  // namespace relicfs::bravo
