#include "codecs/writers/csv.h"

#include "codecs/support/ascii.h"
#include "codecs/writers/text.h"

namespace relicfs {
namespace {

// What follows the sign of a number such as -3, +1,200.50, -1.5e-3 or -4%.
bool is_unsigned_number(std::string_view text) {
  constexpr std::string_view kDigits = "0123456789";
  if (text.ends_with('%')) {
    text.remove_suffix(1);
  }
  const size_t mark = text.find_first_of("eE");
  if (mark != std::string_view::npos) {
    std::string_view exponent = text.substr(mark + 1);
    if (exponent.starts_with('+') || exponent.starts_with('-')) {
      exponent.remove_prefix(1);
    }
    if (exponent.empty() || !ascii::trim_left(exponent, kDigits).empty()) {
      return false;
    }
  }
  const std::string_view mantissa = text.substr(0, mark);
  return mantissa.find_first_of(kDigits) != std::string_view::npos &&
         ascii::trim_left(mantissa, "0123456789.,").empty();
}

bool would_run_as_formula(std::string_view cell) {
  // Some spreadsheets skip leading blanks first.
  cell = ascii::trim(cell);
  if (cell.starts_with('+') || cell.starts_with('-')) {
    return cell.size() > 1 && !is_unsigned_number(cell.substr(1));
  }
  return cell.starts_with('=') || cell.starts_with('@');
}

void append_csv_field(std::string& out, std::string_view cell, bool is_alone) {
  // Semicolons and tabs part the fields in some locales, and a blank line would be skipped.
  const bool quoted =
      cell.find_first_of(",\"\n;\t") != std::string_view::npos || (is_alone && cell.empty());
  out += quoted ? "\"" : "";
  out += would_run_as_formula(cell) ? "'" : "";
  for (const char c : cell) {
    out.append(c == '"' ? 2 : 1, c);
  }
  out += quoted ? "\"" : "";
}

}  // namespace

std::string write_csv(const Table& table) {
  std::string out;
  for (const std::vector<Inlines>& row : table.rows) {
    for (const Inlines& cell : row) {
      out += &cell == row.data() ? "" : ",";
      append_csv_field(out, write_inline_text(cell), row.size() == 1);
    }
    out += "\r\n";
  }
  return out;
}

}  // namespace relicfs
